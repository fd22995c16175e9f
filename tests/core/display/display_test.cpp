#include <gtest/gtest.h>
#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <random>

#include "core/display/decades.hpp"
#include "core/display/graph.hpp"
#include "core/display/polyline.hpp"
#include "core/display/ranges.hpp"
#include "core/display/space_time_grid.hpp"
#include "core/display/waterfall.hpp"
#include "core/spectral/resample.hpp"

namespace undular {
namespace {

double sech_squared(double x) {
    return std::pow(1 / std::cosh(x), 2);
}

FramePtr frame_of(const Profile& u, double time, int n = 1024) {
    auto frame = std::make_shared<Frame>();
    frame->time = time;
    frame->u = interpolate(u, {TangentMap{0, 5}, n});
    return frame;
}

double distance_to_line(CurvePoint point, const Curve& line) {
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t i = 1; i < line.size(); ++i) {
        const CurvePoint step{line[i].x - line[i - 1].x, line[i].u - line[i - 1].u};
        const double along = ((point.x - line[i - 1].x) * step.x + (point.u - line[i - 1].u) * step.u) /
                             (step.x * step.x + step.u * step.u);
        const CurvePoint foot = between(line[i - 1], line[i], std::clamp(along, 0.0, 1.0));
        least = std::min(least, std::hypot(point.x - foot.x, point.u - foot.u));
    }
    return least;
}

TEST(Graph, LiesOnTheFunctionBetweenTheNodes) {
    const auto lorentzian = [](double x) { return 1 / (1 + x * x); };
    const Curve trace = Graph(interpolate(lorentzian, {TangentMap{0, 1}, 24}), {}).trace({-3, 3}, 500);
    ASSERT_EQ(trace.size(), 1000U);
    EXPECT_EQ(trace.front().x, -3);
    EXPECT_EQ(trace.back().x, 3);
    for (const CurvePoint point : trace) {
        ASSERT_NEAR(point.u, lorentzian(point.x), 1e-7);
    }
}

TEST(Graph, FindsTheCrestOfASolitonNarrowerThanAColumn) {
    const FramePtr frame = frame_of([](double x) { return sech_squared((x - 0.123) * 10); }, 0, 4096);
    for (const int columns : {7, 50, 301}) {
        EXPECT_NEAR(range_of(Graph(frame->u, {}).trace({-200, 200}, columns)).high, 1, 1e-5) << columns;
    }
}

TEST(Graph, GivesTheEnvelopeWhereOscillationsOutnumberTheColumns) {
    const Series wave =
        interpolate([](double x) { return std::sin(500 * x); }, {Interval{0, 2 * std::numbers::pi}, 2048});
    // Three periods, of which two lie outside the one that the series is given on.
    const Curve trace = Graph(wave, {}).trace({-6, 12}, 200);
    for (std::size_t i = 0; i < trace.size(); i += 2) {
        ASSERT_NEAR(std::abs(trace[i].u - trace[i + 1].u), 2, 1e-3);
    }
}

TEST(Graph, FollowsAMovingFrameAndReachesInfinityWhenCompactified) {
    const FramePtr frame = frame_of([](double x) { return std::tanh(x - 3); }, 0);
    EXPECT_NEAR(Graph(frame->u, {.shift = 3})(0), 0, 1e-9);
    const Curve trace = Graph(frame->u, {.map = TangentMap{0, 5}}).trace({-1, 1}, 100);
    EXPECT_NEAR(trace.front().u, -1, 1e-9);
    EXPECT_NEAR(trace.back().u, 1, 1e-9);
}

TEST(Graph, MeasuresTheLargestDifferenceOnTheFinerGrid) {
    const Graph flat(frame_of([](double) { return 1.0; }, 0, 16)->u, {});
    const Graph dented(frame_of([](double x) { return 1 - sech_squared(20 * x - 1) / 4; }, 0, 8192)->u, {});
    EXPECT_NEAR(largest_difference(flat, dented, {-500, 500}), 0.25, 1e-5);
}

TEST(Polyline, ClippingKeepsWhatIsInsideAndBreaksAtGaps) {
    const Box box{{0, 10}, {0, 10}};
    const double nan = std::numeric_limits<double>::quiet_NaN();
    const std::vector<Curve> expected{{{0, 5}, {2, 5}, {3, 10}}, {{5, 10}, {6, 5}}, {{8, 1}, {9, 1}}};
    EXPECT_EQ(clip_line({{-2, 5}, {2, 5}, {4, 15}, {6, 5}, {7, nan}, {8, 1}, {9, 1}}, box), expected);
    EXPECT_TRUE(clip_line({{-1, 1}, {-1, 9}}, box).empty());
    for (const CurvePoint corner : clip_polygon({{-5, 5}, {5, -5}, {15, 5}, {5, 30}}, box)) {
        EXPECT_TRUE(box.contains(corner));
    }
}

TEST(Polyline, SimplifyingStaysCloseAndDropsMostPointsOfASmoothCurve) {
    std::mt19937 random(7);
    std::uniform_real_distribution<double> uniform(0, 1);
    for (int trial = 0; trial < 10; ++trial) {
        const double height = 300 * uniform(random);
        const double wavenumber = 0.1 * uniform(random);
        Curve curve;
        for (const double x : linspace({0, 500}, 1001)) {
            curve.push_back({x, height * std::pow(std::sin(wavenumber * x), 4)});
        }
        const Curve line = simplified(curve, 0.4);
        EXPECT_LT(line.size(), curve.size() / 2);
        for (const CurvePoint point : curve) {
            ASSERT_LT(distance_to_line(point, line), 0.4) << trial;
        }
    }
}

TEST(Polyline, OnlyOscillationsTooCloseToSeeBecomeABand) {
    Curve curve;
    for (int i = 0; i < 40; ++i) {
        curve.push_back({i < 20 ? 5.0 * i : 90 + 0.5 * i, i % 2 == 0 ? 1.0 : -1.0});
    }
    const LinesAndBands parts = merge_oscillations(curve, 2);
    ASSERT_EQ(parts.bands.size(), 1U);
    EXPECT_EQ(parts.bands[0].front().x, 100);
    EXPECT_EQ(range_of(parts.bands[0]), (Interval{-1, 1}));
    EXPECT_EQ(parts.lines.front(), Curve(curve.begin(), curve.begin() + 21));
}

TEST(SteadyRange, ChangesAFewTimesWhileTheDataTreble) {
    SteadyRange steady(0.07);
    Interval last;
    int changes = 0;
    for (const double top : linspace({1, 3}, 240)) {
        const Interval range = steady.follow({0, top}, SteadyRange::Data::growing);
        ASSERT_TRUE(range.contains(0) && range.contains(top));
        changes += range != last ? 1 : 0;
        last = range;
    }
    EXPECT_LE(changes, 6);
    EXPECT_EQ(steady.follow({0, 1}, SteadyRange::Data::growing), last);
    EXPECT_LT(steady.follow({0, 1}, SteadyRange::Data::complete).high, 1.1);
}

TEST(SteadyRange, HasAWidthForConstantData) {
    for (const double level : {0.0, -3.0, 1e-30}) {
        const Interval range = SteadyRange(0).follow({level, level}, SteadyRange::Data::complete);
        EXPECT_LT(range.low, level);
        EXPECT_GT(range.high, level);
    }
}

TEST(Zoom, StopsBeforeDoublesRunOut) {
    for (const double factor : {10.0, 0.1}) {
        Interval range{1, 2};
        for (int turn = 0; turn < 400; ++turn) {
            range = zoomed(range, 1.5, factor);
        }
        EXPECT_GT(range.width(), 1e-10);
        EXPECT_TRUE(std::isfinite(range.width()));
    }
}

TEST(TimeSpan, DoublesInAnOpenEndedRunAndShrinksToAnEarlyEnd) {
    undular::Run run;
    run.problem.final_time = 2;
    run.history.add(frame_of(sech_squared, 0.5, 16));
    EXPECT_EQ(time_span(run), 2);
    run.summary.emplace();
    EXPECT_EQ(time_span(run), 0.5);
    run.summary.reset();
    run.history.add(frame_of(sech_squared, 4.5, 16));
    EXPECT_EQ(time_span(run), 8);
}

TEST(Waterfall, HidesExactlyWhatIsBehindACrest) {
    Waterfall waterfall({.shown = {-5, 5}, .time_span = 1, .depth = {-1, 0.5}, .columns = 1000});
    waterfall.add(*frame_of(sech_squared, 0));
    waterfall.add(*frame_of([](double) { return 0.0; }, 1));
    EXPECT_EQ(waterfall.rows()[0].visible.size(), 1U);
    const std::vector<Curve>& behind = waterfall.rows()[1].visible;
    ASSERT_EQ(behind.size(), 2U);
    const double half_width = std::acosh(std::numbers::sqrt2);
    EXPECT_NEAR(behind[0].front().x, -6, 1e-12);
    EXPECT_NEAR(behind[0].back().x, -half_width, 0.01);
    EXPECT_NEAR(behind[1].front().x, half_width, 0.01);
    EXPECT_NEAR(behind[1].back().x, 4, 1e-12);
    EXPECT_EQ(waterfall.time_at({0, 0.9}), 0);
    EXPECT_EQ(waterfall.time_at({3, 0.4}), 1);
}

TEST(SpaceTimeGrid, CarriesAFastSolitonBetweenFramesWithoutBeads) {
    for (const double height : {1.0, -1.0}) {
        // It moves by ten times its width from one frame to the next.
        const auto soliton = [height](double x, double t) {
            return height * sech_squared(5 * (x + 4 - 2 * t));
        };
        History history;
        for (const double time : linspace({0, 4}, 5)) {
            history.add(frame_of([&](double x) { return soliton(x, time); }, time, 2048));
        }
        SpaceTimeGrid grid({.shown = {-10, 10}, .times = {0, 4}, .columns = 1000, .rows = 40});
        while (grid.can_extend(history)) {
            grid.extend(history);
        }
        ASSERT_EQ(grid.filled_rows(), 40);
        for (const double time : linspace({0.05, 3.95}, 40)) {
            for (const double x : linspace({-9.99, 9.99}, 1000)) {
                ASSERT_NEAR(grid.value_at(x, time).value_or(9), soliton(x, time), 0.06) << x << " " << time;
            }
        }
    }
}

TEST(Morph, DoesNotMistakeANewCrestForOneThatHasFaded) {
    // Beside a high step, one ripple sinks just below notice while another rises just above it.
    std::vector<double> before;
    std::vector<double> after;
    for (const double x : linspace({-10, 10}, 201)) {
        before.push_back(std::tanh(x) + 0.081 * sech_squared(2 * x - 10) + 0.079 * sech_squared(2 * x - 16));
        after.push_back(std::tanh(x) + 0.079 * sech_squared(2 * x - 10) + 0.081 * sech_squared(2 * x - 16));
    }
    std::vector<float> half_way(before.size());
    Morph(before, after).write(0.5, half_way);
    for (std::size_t i = 0; i < before.size(); ++i) {
        ASSERT_NEAR(half_way[i], before[i], 0.005) << i;
    }
}

TEST(Morph, LeavesNoStreaksWhereWavesPassThroughEachOther) {
    // Crests are born and vanish all the time, and each step is short enough for a plain blend to be close.
    const auto waves = [](double time) {
        std::vector<double> values;
        for (const double x : linspace({0, 20}, 800)) {
            values.push_back(std::sin(2 * x - time) + 0.6 * std::sin(3.3 * x + 2 * time) +
                             0.3 * std::sin(5.1 * x + 3 * time));
        }
        return values;
    };
    std::vector<float> half_way(800);
    for (const double time : linspace({0, 20}, 201)) {
        Morph(waves(time - 0.05), waves(time + 0.05)).write(0.5, half_way);
        const std::vector<double> exact = waves(time);
        for (std::size_t i = 0; i < exact.size(); ++i) {
            ASSERT_NEAR(half_way[i], exact[i], 0.04) << time << " " << i;
        }
    }
}

TEST(SpaceTimeGrid, FillsOnlyWhatHasBeenComputed) {
    History history;
    history.add(frame_of(sech_squared, 0));
    history.add(frame_of(sech_squared, 1));
    SpaceTimeGrid grid({.shown = {-5, 5}, .times = {0, 4}, .columns = 101, .rows = 40});
    while (grid.can_extend(history)) {
        grid.extend(history);
    }
    EXPECT_NEAR(grid.value_at(0, 0.95).value_or(0), 1, 0.01);
    EXPECT_FALSE(grid.value_at(0, 1.05));
}

TEST(Decades, ZerosOfEvenDataDrawNoSpikes) {
    const std::vector<double> sizes{1, 0, 0.1, 0, 0.01, 0, 0, 0, 0};
    const Curve expected{{0, 0}, {2, -1}, {4, -2}, {6, -17}};
    EXPECT_EQ(decade_curve(mode_curve(sizes), 2, -17), expected);
}

}  // namespace
}  // namespace undular
