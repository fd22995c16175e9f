#include <QSlider>
#include <QTest>
#include <array>
#include <random>
#include <set>

#include "core/presets/presets.hpp"
#include "core/spectral/sampler.hpp"
#include "tests/ui/window/window_fixture.hpp"
#include "ui/stage/timeline.hpp"

namespace undular::ui {
namespace {

using Playing = WindowTest;

constexpr double quick_frame_interval = 2.0 / frames_per_run;

TEST_F(Playing, TheFirstStartShowsADispersiveShockWithNoClick) {
    launch({});
    EXPECT_EQ(scenario(), find_preset("tanh-dsw").scenario);
    wait_until([&] { return drawn_time() > 0; }, "it plays");
    EXPECT_TRUE(session().playback().playing());
    EXPECT_NEAR(find<Timeline>("time line").marks().breaking.value_or(0), 2, 1e-6);
}

TEST_F(Playing, FramesAreDrawnBeforeTheRunEndsAndEveryPlotShowsTheSameInstant) {
    launch({slow_scenario()});
    wait_until([&] { return drawn_time() > 0; }, "a later frame is drawn");
    EXPECT_TRUE(session().simulation().computing());
    for (const PlotWidget* plot : window().findChildren<PlotWidget*>()) {
        EXPECT_EQ(plot->scene().frame, drawn().frame);
    }
    const Timeline::Marks marks = find<Timeline>("time line").marks();
    EXPECT_GT(marks.computed, 0);
    EXPECT_LT(marks.computed, marks.end);
}

TEST_F(Playing, ChangingAValueInMidRunCancelsItAndPlaysTheNewOne) {
    launch({slow_scenario()});
    wait_until([&] { return drawn_time() > 0; }, "a later frame is drawn");
    for (const char* value : {"0.9", "0.8", "0.7"}) {
        enter("ε", value);
    }
    EXPECT_EQ(session().playback().time(), 0);
    wait_until([&] { return drawn().run->scenario.epsilon == 0.7 && drawn_time() > 0; }, "the new run plays");
    EXPECT_EQ(drawn().run->history.frames().front()->time, 0);
}

TEST_F(Playing, ClosingInMidRunStopsTheSolver) {
    launch({slow_scenario()});
    wait_until([&] { return drawn_time() > 0; }, "a later frame is drawn");
    press(Qt::Key_Q, Qt::ControlModifier);
    EXPECT_FALSE(window().isVisible());
    wait_until([&] { return !session().simulation().computing(); }, "the solver stops");
    EXPECT_EQ(session().simulation().shown()->run()->summary->status, Status::stopped);
}

TEST_F(Playing, StopKeepsTheFramesAndPlayTakesTheRunUpAgain) {
    launch({slow_scenario()});
    wait_until([&] { return drawn_time() > 0; }, "a later frame is drawn");
    click("Stop button");
    wait_for_run();
    const std::vector<FramePtr> kept = drawn().run->history.frames();
    EXPECT_EQ(drawn().run->summary->status, Status::stopped);
    EXPECT_FALSE(session().playback().playing());

    click("Play or pause button");
    wait_until([&] { return drawn_time() > kept.back()->time; }, "it goes on");
    EXPECT_EQ(drawn().run->history.frames()[1], kept[1]);
}

TEST_F(Playing, KeysStepAndTheTimeLineScrubs) {
    launch_paused();
    press(Qt::Key_Right);
    wait_for_time(quick_frame_interval);
    press(Qt::Key_Right, Qt::ShiftModifier);
    press(Qt::Key_Left);
    wait_for_time(10 * quick_frame_interval);
    press(Qt::Key_End);
    wait_for_time(2);
    EXPECT_TRUE(text_in("time").startsWith("t = 2.0"));

    auto& timeline = find<Timeline>("time line");
    QTest::mousePress(&timeline, Qt::LeftButton, {}, QPoint(qRound(timeline.x_at(1.5)), 10));
    drag_to(timeline, {qRound(timeline.x_at(0.5)), 10});
    QTest::mouseRelease(&timeline, Qt::LeftButton);
    wait_until([&] { return std::abs(drawn_time() - 0.5) < 0.02; }, "the scrubbed instant is drawn");
    EXPECT_FALSE(session().playback().playing());
}

TEST_F(Playing, ARunPausesAtItsEndUnlessItLoops) {
    launch_paused();
    select("speed", "8×");
    press(Qt::Key_Space);
    wait_for_time(2);
    wait_until([&] { return !session().playback().playing(); }, "it pauses");

    press(Qt::Key_L);
    press(Qt::Key_Left);
    press(Qt::Key_Space);
    wait_until([&] { return session().playback().time() < 1; }, "it starts again");
    EXPECT_TRUE(session().playback().playing());
}

TEST_F(Playing, ContinuingKeepsTheFramesAndFollowsTheSolitonOn) {
    launch_paused();
    const FramePtr early = drawn().run->history.frames()[5];
    click("Continue to twice the time button");
    EXPECT_EQ(scenario().final_time, 4);
    wait_for_run();
    press(Qt::Key_End);
    wait_for_time(4);
    EXPECT_EQ(drawn().run->history.frames()[5], early);
    EXPECT_NEAR(Sampler(drawn().frame->u)(4.0), 3, 1e-3);
}

TEST_F(Playing, ARunWithNoFinalTimeGoesOnInBoundedMemoryAndRestsWhenPaused) {
    launch_paused();
    select("speed", "fastest");
    press(Qt::Key_O);
    wait_until([&] { return drawn_time() > 12; }, "it is far past the final time");
    EXPECT_LE(drawn().run->history.frames().size(), History::max_frames);

    press(Qt::Key_Space);
    const double paused_at = session().simulation().progress();
    QTest::qWait(300);
    // Only what was in the mailbox, or is needed to play on smoothly, may follow.
    EXPECT_LT(session().simulation().progress(), paused_at + 70 * quick_frame_interval);
    EXPECT_TRUE(session().simulation().computing());
    press(Qt::Key_O);
    wait_until([&] { return !session().simulation().computing(); }, "the solver stops");
}

TEST_F(Playing, DraggingASliderWhilePausedShowsTheSameInstantThroughout) {
    launch_paused();
    press(Qt::Key_End);
    wait_for_time(2);
    std::set<double> values_drawn;
    const QObject watcher;
    QObject::connect(&session(), &Session::refreshed, &watcher, [&] {
        EXPECT_DOUBLE_EQ(drawn_time(), 2);
        values_drawn.insert(drawn().run->scenario.epsilon);
    });

    // The pointer never rests, so every picture comes from a job that a newer value has already overtaken.
    auto& slider = find<QSlider>("ε slider");
    const QPoint middle = slider.rect().center();
    QTest::mousePress(&slider, Qt::LeftButton, {}, middle);
    int moves = 0;
    wait_until(
        [&] {
            drag_to(slider, middle + QPoint(3 + ++moves % 23, 0));
            return values_drawn.size() >= 4;
        },
        "pictures keep arriving");
    QTest::mouseRelease(&slider, Qt::LeftButton);
    wait_for_run();
    EXPECT_GT(scenario().epsilon, 1);
    EXPECT_EQ(drawn().run->scenario.epsilon, scenario().epsilon);
    EXPECT_FALSE(session().playback().playing());

    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(scenario().epsilon, 1);
}

TEST_F(Playing, SpaceAndArrowsBelongToAFieldOnlyWhileItIsTypedIn) {
    launch_paused();
    type("initial data", "2 sech(x)");
    press(Qt::Key_Right);
    EXPECT_FALSE(session().playback().playing());
    EXPECT_EQ(session().playback().time(), 0);
    press(Qt::Key_Return);
    EXPECT_EQ(scenario().formula, "2 sech(x)");
    EXPECT_TRUE(session().playback().playing());
    press(Qt::Key_Space);
    EXPECT_FALSE(session().playback().playing());
}

TEST_F(Playing, AControlReachedByTabTakesItsOwnKeys) {
    launch_paused();
    click("p");
    press(Qt::Key_Tab);
    ASSERT_EQ(window().focusWidget(), &find("ε slider"));
    press(Qt::Key_Right);
    EXPECT_GT(scenario().epsilon, 1);
    EXPECT_EQ(session().playback().time(), 0);

    find("Dispersionless").setFocus(Qt::TabFocusReason);
    press(Qt::Key_Space);
    EXPECT_TRUE(scenario().view.overlays.contains(Overlay::hopf));
    EXPECT_FALSE(session().playback().playing());
}

TEST_F(Playing, AfterAnyFlurryOfKeysAndEditsThePictureIsThatOfTheScenario) {
    constexpr std::array keys{Qt::Key_Space, Qt::Key_S,   Qt::Key_Left, Qt::Key_Right,
                              Qt::Key_Home,  Qt::Key_End, Qt::Key_L,    Qt::Key_O,
                              Qt::Key_P,     Qt::Key_F5,  Qt::Key_Plus, Qt::Key_C};
    constexpr std::array<std::pair<const char*, const char*>, 6> entries{{{"ε", "0.8"},
                                                                          {"ε", "-1"},
                                                                          {"ε", "1.2"},
                                                                          {"initial data", "sech(x"},
                                                                          {"initial data", "a sech(x/2)"},
                                                                          {"final time", "1"}}};
    launch({quick_scenario()});
    std::mt19937 random(7);
    for (int i = 0; i < 200; ++i) {
        const auto choice = random() % 20;
        if (choice < keys.size()) {
            press(keys.at(choice));
        } else if (choice < 15) {
            const auto& [field, text] = entries.at(random() % entries.size());
            enter(field, text);
            window().setFocus();
        } else if (choice < 17) {
            press(choice == 15 ? Qt::Key_Z : Qt::Key_Y, Qt::ControlModifier);
        } else {
            QTest::qWait(static_cast<int>(random() % 30));
        }
        ASSERT_EQ(computation_of(session().simulation().scenario()), computation_of(scenario()));
        if (session().simulation().up_to_date() && !session().simulation().computing()) {
            ASSERT_EQ(session().scene().run->scenario.equation(), scenario().equation());
            ASSERT_EQ(session().scene().run->scenario.formula, scenario().formula);
        }
    }
    press(Qt::Key_N, Qt::ControlModifier);
    wait_for_run();
    EXPECT_EQ(drawn().run->scenario, scenario());
    EXPECT_EQ(drawn().run->summary->status, Status::finished);
}

}  // namespace
}  // namespace undular::ui
