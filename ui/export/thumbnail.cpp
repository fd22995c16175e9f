#include "ui/export/thumbnail.hpp"

#include <algorithm>

#include "core/display/ranges.hpp"
#include "core/display/waterfall.hpp"
#include "ui/plots/drawing/canvas.hpp"
#include "ui/theme/colour_map.hpp"

namespace undular::ui {
namespace {

constexpr QRgb thumbnail_paper = 0xff14223d;
constexpr int thumbnail_intervals = 12;

QImage thumbnail_tile() {
    QImage image(thumbnail_size, QImage::Format_RGB32);
    image.fill(thumbnail_paper);
    return image;
}

QColor thumbnail_ink(double depth) {
    return colour_map()[static_cast<std::size_t>(110 + 145 * std::min(depth, 1.0))];
}

/// A few shades of each ink make files a third of the size.
QList<QRgb> thumbnail_palette() {
    constexpr int shades = 5;
    QList<QRgb> palette{thumbnail_paper};
    for (int row = 0; row <= thumbnail_intervals; ++row) {
        for (int shade = 1; shade <= shades; ++shade) {
            palette.append(
                mixed(thumbnail_paper, thumbnail_ink(1.0 * row / thumbnail_intervals), 1.0 * shade / shades)
                    .rgb());
        }
    }
    return palette;
}

}  // namespace

QImage draw_thumbnail(const Run& run) {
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
    for (const FramePtr& frame : evenly_spaced_frames(run.history, span, thumbnail_intervals)) {
        waterfall.add(*frame);

        for (const Curve& piece : waterfall.rows().back().visible) {
            canvas.stroke(piece, QPen(thumbnail_ink(frame->time / span), 1.6, Qt::SolidLine, Qt::RoundCap,
                                      Qt::RoundJoin));
        }
    }
    return image.convertToFormat(QImage::Format_Indexed8, thumbnail_palette());
}

QImage preset_thumbnail(const QString& name) {
    const QImage image(":/thumbnails/" + name + ".png");
    return image.isNull() ? thumbnail_tile() : image;
}

}  // namespace undular::ui
