#include <chrono>
#include <csignal>
#include <set>
#include <thread>

#include "tests/app/program.hpp"

namespace undular {
namespace {

class Render : public Program {
protected:
    Outcome render(std::vector<std::string> words) { return run(with_soliton(std::move(words))); }

    static std::vector<std::string> with_soliton(std::vector<std::string> words) {
        words.insert(words.begin(),
                     {"render", "--u0", "3*sech(x/2)^2", "--t-end", "2", "--window", "-10:10"});
        return words;
    }
    [[nodiscard]] std::string file(const std::string& name) const { return contents_of(folder / name); }

    /// The width and the height in the header of a PNG file.
    [[nodiscard]] std::pair<int, int> png_size(const std::string& name) const {
        const std::string bytes = file(name);
        const auto number = [&](std::size_t at) {
            return 256 * static_cast<unsigned char>(bytes.at(at)) +
                   static_cast<unsigned char>(bytes.at(at + 1));
        };
        return {number(18), number(22)};
    }
    /// Whether the program refused a movie for want of ffmpeg, on a machine that has none.
    static bool lacks_ffmpeg(const Outcome& outcome) {
        return outcome.err.find("was not found") != std::string::npos;
    }
};

TEST_F(Render, DrawsEachPlotDifferentlyWithNoDisplayAndSaysNothing) {
    std::set<std::string> pictures;
    for (const std::string plot : {"profile", "waterfall", "map", "spectrum", "conservation", "all"}) {
        const Outcome outcome = render({"--plot", plot, "--size=480x300", "--out", "-plot.png"});
        EXPECT_EQ(outcome.status, 0);
        EXPECT_EQ(outcome.out + outcome.err, "");
        EXPECT_EQ(png_size("-plot.png"), std::pair(480, 300));
        pictures.insert(file("-plot.png"));
    }
    EXPECT_EQ(pictures.size(), 6U);
}

TEST_F(Render, TheFlagsChooseTheInstantTheOverlaysAndTheTheme) {
    const Outcome outcome = render({"--time", "1", "--overlay", "exact,envelope", "--theme", "dark",
                                    "--frame-speed", "1", "--out", "a.svg"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_TRUE(mentions(outcome.err, "envelope is left out"));
    for (const char* words : {"t = 1.000", "exact, largest error", "accuracy not kept", "#15181d"}) {
        EXPECT_TRUE(mentions(file("a.svg"), words));
    }
}

TEST_F(Render, ASavedRunGivesTheSamePictureAsItsProblem) {
    ASSERT_EQ(run({"solve", "--preset", "soliton", "--out", "run.h5"}).status, 0);
    ASSERT_EQ(run({"render", "run.h5", "--plot", "waterfall", "--out", "saved.svg"}).status, 0);
    ASSERT_EQ(run({"render", "--preset", "soliton", "--plot", "waterfall", "--out", "fresh.svg"}).status, 0);
    EXPECT_TRUE(file("saved.svg") == file("fresh.svg"));
}

TEST_F(Render, WritesPdfAndTheNumbersOfAPlot) {
    ASSERT_EQ(render({"--out", "a.pdf"}).status, 0);
    EXPECT_TRUE(file("a.pdf").starts_with("%PDF"));
    ASSERT_EQ(render({"--out", "a.csv"}).status, 0);
    const std::string table = file("a.csv");
    EXPECT_TRUE(table.starts_with("x,u\n-10,"));
    EXPECT_NEAR(std::stod(table.substr(table.find("\n2,") + 3)), 3, 1e-3);
}

TEST_F(Render, ARunThatFailsIsDrawnWithItsWarning) {
    const Outcome outcome = run({"render", "--u0", "20*sech(x)^2", "--eps", "0.05", "--window", "-5:5", "--n",
                                 "32", "--map-scale", "2", "--steps", "2", "--out", "a.svg"});
    EXPECT_EQ(outcome.status, 3);
    EXPECT_TRUE(mentions(file("a.svg"), "Warning: "));
}

TEST_F(Render, BadFlagsAreNamedAndNothingIsWritten) {
    const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
        {{}, "--out is missing"},
        {{"--out", "a.jpg"}, "a.jpg"},
        {{"--out", "a.png", "--plot", "pie"}, "pie"},
        {{"--out", "a.png", "--size", "big"}, "--size"},
        {{"--out", "a.png", "--size", "99999x400"}, "8192"},
        {{"--out", "a.png", "--overlay", "hops"}, "hopf"},
        {{"--out", "a.png", "--time", "3"}, "--time"},
        {{"--out", "a.png", "--frame-speed", "1e300"}, "frame"},
        {{"--out", "a.png", "--fps", "10"}, "--fps"},
        {{"--out", "a.png", "--frames", "--duration", "1e6"}, "300"},
        {{"--out", "a.csv", "--plot", "all"}, "one plot"},
    };
    for (const auto& [words, cause] : cases) {
        const Outcome outcome = render(words);
        EXPECT_EQ(outcome.status, 2) << cause;
        EXPECT_TRUE(mentions(outcome.err, cause));
    }
    EXPECT_EQ(render({"--out", "missing/a.png"}).status, 1);
    EXPECT_EQ(folder.names().size(), 0U);
}

TEST_F(Render, WritesAMovieAsNumberedFrames) {
    ASSERT_EQ(render({"--frames", "--fps", "2", "--duration", "1.5", "--out", "wave.png"}).status, 0);
    EXPECT_EQ(folder.names().size(), 3U);
    EXPECT_EQ(png_size("wave-0003.png"), std::pair(1280, 720));
    ASSERT_EQ(render({"--frames", "--fps", "2", "--duration", "1", "--out", "wave.png"}).status, 0);
    EXPECT_EQ(folder.names(), (std::set<std::string>{"wave-0001.png", "wave-0002.png"}));
}

TEST_F(Render, DoesNotOverwriteItsInput) {
    const std::string table = "-2,0\n-1,0.5\n0,1\n1,0.5\n2,0\n";
    folder.write("d.csv", table);
    EXPECT_EQ(run({"render", "--u0-file", "d.csv", "--out", "./d.csv"}).status, 2);
    EXPECT_EQ(run({"render", "d.csv", "--out", "d.csv"}).status, 2);
    EXPECT_EQ(file("d.csv"), table);
}

TEST_F(Render, AFullDiskOrCtrlCLeavesTheOldMovieWhole) {
    const Outcome first = render({"--size", "320x200", "--duration", "0.5", "--out", "pipe:1.gif"});
    if (lacks_ffmpeg(first)) {
        GTEST_SKIP() << "needs ffmpeg";
    }
    ASSERT_EQ(first.status, 0) << first.err;
    const std::string old = file("pipe:1.gif");
    EXPECT_TRUE(old.starts_with("GIF89a"));

    const pid_t child = start(with_soliton({"--duration", "300", "--out", "pipe:1.gif"}));
    for (int wait = 0; wait < 6000 && folder.names().size() < 2; ++wait) {
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(500));
    kill(child, SIGINT);
    EXPECT_EQ(finish(child).status, 1);

    max_file_bytes = 4000;
    const Outcome full = render({"--size", "320x200", "--duration", "1", "--out", "pipe:1.gif"});
    EXPECT_EQ(full.status, 1);
    EXPECT_TRUE(mentions(full.err, "cannot write pipe:1.gif"));
    EXPECT_EQ(folder.names().size(), 1U);
    EXPECT_TRUE(file("pipe:1.gif") == old);
}

}  // namespace
}  // namespace undular
