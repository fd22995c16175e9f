#include "ui/plots/plot_widget.hpp"

#include <gtest/gtest.h>
#include <QApplication>
#include <QContextMenuEvent>
#include <QTest>
#include <QWheelEvent>
#include <array>

#include "tests/ui/plots/scenes.hpp"
#include "ui/theme/colour_map.hpp"

namespace undular::ui {
namespace {

constexpr std::array all_plot_kinds{PlotKind::profile, PlotKind::waterfall, PlotKind::map, PlotKind::spectrum,
                                    PlotKind::conservation};

/// A plot on the screen, with the gestures of a person.
class ShownPlot : public PlotWidget {
public:
    explicit ShownPlot(PlotKind kind, const Scene& scene, QSize size = {640, 400}) : PlotWidget(kind) {
        resize(size);
        show();
        EXPECT_TRUE(QTest::qWaitForWindowExposed(this));
        display(scene);
    }

    void display(const Scene& scene) {
        set_scene(scene);
        settle();
    }
    /// The picture, once the event loop has finished it.
    QImage settle() {
        repaint();
        EXPECT_TRUE(QTest::qWaitFor([this] { return pane().progress() == Progress::complete; }, 60000));
        return grab().toImage();
    }
    [[nodiscard]] QPoint at(double x, double u) const { return pixel_at({x, u}).toPoint(); }
    [[nodiscard]] Interval across() const { return pane().chart().horizontal.range; }

    void turn_wheel(QPoint where, int notches, Qt::KeyboardModifiers keys = {}) {
        QWheelEvent event(where, mapToGlobal(where), {}, {0, 120 * notches}, {}, keys, Qt::NoScrollPhase,
                          false);
        QApplication::sendEvent(this, &event);
        settle();
    }
    void drag(QPoint from, QPoint to) {
        QTest::mousePress(this, Qt::LeftButton, {}, from);
        QTest::mouseMove(this, (from + to) / 2);
        QTest::mouseMove(this, to);
        QTest::mouseRelease(this, Qt::LeftButton, {}, to);
        settle();
    }
};

TEST(PlotWidget, PutsTheCurveWhereTheAxesSay) {
    ShownPlot plot(PlotKind::profile, scene_at(6));
    const QImage image = plot.settle();
    for (const double x : {-5.0, 6.0, 15.0}) {
        const QPoint pixel = plot.at(x, unit_soliton(x, 6));
        EXPECT_GT(
            pixels_like(image.copy(QRect(pixel, pixel) + (QMargins() + 1)), Theme{}.colour(Ink::solution)),
            0);
    }
}

TEST(PlotWidget, TheWheelZoomsAboutThePointerAndADoubleClickResets) {
    ShownPlot plot(PlotKind::profile, scene_at(6));
    const QPoint crest = plot.at(6, 3);
    plot.turn_wheel(crest, 4);
    EXPECT_LT(plot.across().width(), 15);
    EXPECT_LE((plot.at(6, 3) - crest).manhattanLength(), 2);
    EXPECT_FALSE(plot.zoom().vertical);
    plot.turn_wheel(crest, 2, Qt::ControlModifier);
    EXPECT_LT(plot.pane().chart().vertical.range.width(), 3);

    plot.display(scene_at(7));
    EXPECT_LT(plot.across().width(), 15);
    QTest::mouseDClick(&plot, Qt::LeftButton, {}, crest);
    plot.settle();
    EXPECT_EQ(plot.across(), (Interval{-10, 20}));
}

TEST(PlotWidget, ADragPansAndPicksNoTime) {
    ShownPlot plot(PlotKind::map, scene_at(6));
    QObject::connect(&plot, &PlotWidget::time_picked, [] { ADD_FAILURE(); });
    plot.drag(plot.at(10, 6), plot.at(5, 8));
    EXPECT_NEAR(plot.across().low, -5, 0.1);
    EXPECT_EQ(plot.pane().chart().vertical.range, (Interval{0, 12}));
}

TEST(PlotWidget, TheReadoutGivesTheSolutionUnderThePointer) {
    ShownPlot plot(PlotKind::profile, scene_at(6));
    QString readout;
    QObject::connect(&plot, &PlotWidget::cursor_moved, [&](const QString& text) { readout = text; });
    QTest::mouseMove(plot.windowHandle(), plot.at(6, 1));
    EXPECT_NEAR(readout.section(',', 0, 0).mid(4).toDouble(), 6, 0.05);
    EXPECT_TRUE(readout.endsWith("u = 3.000")) << readout.toStdString();
    QTest::mouseMove(plot.windowHandle(), {2, 2});
    EXPECT_EQ(readout, "");
}

TEST(PlotWidget, AClickPicksTheTimeUnderIt) {
    double picked = -1;
    const auto pick = [&](ShownPlot& plot, QPoint pixel) {
        QObject::connect(&plot, &PlotWidget::time_picked, [&](double time) { picked = time; });
        QTest::mouseClick(&plot, Qt::LeftButton, {}, pixel);
        return picked;
    };
    ShownPlot map(PlotKind::map, scene_at(6));
    EXPECT_NEAR(pick(map, map.at(0, 9)), 9, 0.05);
    ShownPlot conservation(PlotKind::conservation, scene_at(6));
    EXPECT_NEAR(pick(conservation, conservation.at(2, -8)), 2, 0.05);
    for (const double now : {12.0, 3.0}) {
        ShownPlot waterfall(PlotKind::waterfall, scene_at(now));
        const Chart& chart = waterfall.pane().chart();
        const double half_way = chart.vertical.spare() / 2;
        EXPECT_NEAR(pick(waterfall, waterfall.at(-8, half_way)), 6, 0.6) << now;
    }
}

TEST(PlotWidget, DraggingAHandleMovesItsShapeAndNotTheAxes) {
    const Scene scene = scene_at(0);
    ShownPlot plot(PlotKind::profile, scene);
    plot.set_shapes({{Outline::sech_squared, 0, 3, 2}}, scene.run->problem.initial.value, {});
    Shape moved;
    int finished = 0;
    QObject::connect(&plot, &PlotWidget::shape_dragged,
                     [&](std::size_t, const Shape& shape) { moved = shape; });
    QObject::connect(&plot, &PlotWidget::shape_drag_finished, [&] { ++finished; });
    plot.drag(plot.at(0, 3), plot.at(5, 2));
    EXPECT_NEAR(moved.position, 5, 0.15);
    EXPECT_NEAR(moved.height, 2, 0.05);
    EXPECT_EQ(finished, 1);
    EXPECT_EQ(plot.zoom(), Zoom{});
}

TEST(PlotWidget, AContextMenuRequestNamesThePointAndTheShape) {
    const Scene scene = scene_at(0);
    ShownPlot plot(PlotKind::profile, scene);
    plot.set_shapes({{Outline::sech_squared, 0, 3, 2}}, scene.run->problem.initial.value, {});
    QPointF point;
    std::optional<std::size_t> shape;
    QObject::connect(&plot, &PlotWidget::menu_requested,
                     [&](QPoint, QPointF where, std::optional<std::size_t> which) {
                         point = where;
                         shape = which;
                     });
    for (const double x : {0.0, 12.0}) {
        QContextMenuEvent event(QContextMenuEvent::Mouse, plot.at(x, 3), plot.mapToGlobal(plot.at(x, 3)));
        QApplication::sendEvent(&plot, &event);
        EXPECT_NEAR(point.x(), x, 0.05);
        EXPECT_EQ(shape.has_value(), x == 0);
    }
}

TEST(PlotWidget, AHiddenPlotDoesNoWork) {
    PlotWidget plot(PlotKind::map);
    plot.set_scene(scene_at(6));
    QApplication::processEvents();
    EXPECT_FALSE(plot.pane().has_axes());
}

TEST(PlotWidget, ThePictureDoesNotDependOnHowItWasReached) {
    const auto whole = exact_run();
    const auto other = exact_run("sech(x)", [](double x, double t) { return unit_soliton(x, -t); });
    for (const PlotKind kind : all_plot_kinds) {
        ShownPlot plot(kind, scene_at(12, whole));
        plot.display(scene_at(12, other));
        const auto growing = std::make_shared<undular::Run>(*whole);
        growing->history.clear();
        growing->summary.reset();
        for (const FramePtr& frame : whole->history.frames()) {
            growing->history.add(frame);
            plot.set_scene(scene_at(frame->time, growing));
            plot.repaint();
        }
        growing->summary.emplace();
        plot.display(scene_at(5, growing));
        EXPECT_TRUE(plot.settle() == ShownPlot(kind, scene_at(5, whole)).settle()) << static_cast<int>(kind);
    }
}

TEST(PlotWidget, TheMapColoursEachPointByItsValue) {
    ShownPlot plot(PlotKind::map, scene_at(12));
    const QImage image = plot.settle();
    EXPECT_TRUE(looks_like(image.pixel(plot.at(9, 9)), colour_map().back()));
    EXPECT_TRUE(looks_like(image.pixel(plot.at(-5, 9)), colour_map().front()));
}

TEST(PlotWidget, EveryPlotSurvivesEmptyScenesAndTinySizes) {
    const auto started = exact_run();
    const FramePtr first = started->history.at(0);
    started->history.clear();
    started->history.add(first);
    for (const PlotKind kind : all_plot_kinds) {
        ShownPlot plot(kind, {});
        plot.turn_wheel({100, 100}, 1);
        EXPECT_FALSE(plot.pane().has_axes());
        for (const QSize size : {QSize(1, 1), QSize(40, 900), QSize(900, 30)}) {
            plot.resize(size);
            plot.display(scene_at(0, started));
            plot.display(scene_at(6));
            EXPECT_TRUE(plot.pane().has_axes());
        }
    }
}

TEST(PlotWidget, NothingReachesTheEdgeOfASmallPaneEvenWithLargeType) {
    const auto run = exact_run();
    run->scenario.view.overlays = {Overlay::hopf, Overlay::exact, Overlay::fitted_solitons, Overlay::nodes};
    for (const PlotKind kind : all_plot_kinds) {
        for (const QSize size : {QSize(300, 170), QSize(900, 500)}) {
            ShownPlot plot(kind, scene_at(6, run), size);
            const Theme theme{Appearance::dark, Theme::presenter_scale};
            plot.set_theme(theme);
            const QImage image = plot.settle();
            const QColor paper = theme.colour(Ink::paper);
            const QImage inner = image.copy(image.rect() - (QMargins() + 1));
            EXPECT_EQ(pixels_like(image, paper) - pixels_like(inner, paper),
                      2 * (size.width() + size.height()) - 4);
            EXPECT_GT(plot.pane().viewport().area.height(), 0.45 * size.height());
        }
    }
}

TEST(Pane, PastItsDeadlineItStillMakesHeadwayAndEndsWithTheSamePicture) {
    const Scene scene = scene_at(12);
    for (const PlotKind kind : {PlotKind::waterfall, PlotKind::map}) {
        QImage image(400, 250, QImage::Format_RGB32);
        const auto paint = [&](Pane& pane, QDeadlineTimer deadline) {
            image.fill(Qt::white);
            return pane.paint(Sheet(image, Medium::raster), image.rect(), scene, {}, deadline);
        };
        Pane hurried(kind);
        int paints = 1;
        while (paint(hurried, QDeadlineTimer(0)) == Progress::unfinished) {
            ASSERT_LT(++paints, 250);
        }
        EXPECT_GT(paints, 10);
        const QImage by_steps = image.copy();
        Pane leisurely(kind);
        EXPECT_EQ(paint(leisurely, QDeadlineTimer::Forever), Progress::complete);
        EXPECT_TRUE(image == by_steps);
    }
}

}  // namespace
}  // namespace undular::ui
