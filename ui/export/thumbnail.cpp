#include "ui/export/thumbnail.hpp"

#include "core/display/ranges.hpp"
#include "core/display/waterfall.hpp"
#include "ui/plots/drawing/canvas.hpp"
#include "ui/theme/colour_map.hpp"

namespace undular::ui {
namespace {

QImage thumbnail_tile() {
    QImage image(thumbnail_size, QImage::Format_RGB32);
    image.fill(QColor(0x14, 0x22, 0x3d));
    return image;
}

}  // namespace

QImage draw_thumbnail(const Run& run) {
    constexpr int intervals = 12;
    constexpr int border = 10;
    QImage image = thumbnail_tile();
    if (run.history.empty()) {
        return image;
    }
    const Interval x = run.info.window;
    const Interval u = SteadyRange(0.02).follow(run.history.range(), SteadyRange::Data::complete);
    const double span = time_span(run);
    const double speed = run.scenario.view.frame_speed;
    const CurvePoint depth{-0.1 * x.width(), 0.8 * u.width()};
    Waterfall waterfall({x, speed, span, depth, image.width()});
    const Viewport viewport{
        image.rect() - (QMargins() + border), {x.low + depth.x, x.high}, {u.low, u.high + depth.u}};
    const Sheet sheet(image, Medium::raster);
    Canvas canvas(sheet, viewport, {});
    for (const FramePtr& frame : evenly_spaced_frames(run.history, span, intervals)) {
        waterfall.add(*frame);
        const auto place = static_cast<std::size_t>(110 + 145 * frame->time / span);
        for (const Curve& piece : waterfall.rows().back().visible) {
            canvas.stroke(piece,
                          QPen(QColor(colour_map()[place]), 1.6, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        }
    }
    return image;
}

QImage preset_thumbnail(const QString& name) {
    const QImage image(":/thumbnails/" + name + ".png");
    return image.isNull() ? thumbnail_tile() : image;
}

}  // namespace undular::ui
