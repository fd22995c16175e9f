#include "ui/plots/drawing/sheet.hpp"

#include <qcustomplot.h>

namespace undular::ui {

Sheet::Sheet(QPaintDevice& device, Medium medium)
    : painter_(std::make_unique<QCPPainter>(&device)), medium_(medium) {
    // Otherwise QCustomPlot shifts antialiased lines by half a pixel against the marks.
    painter_->setMode(QCPPainter::pmVectorized);
}

Sheet::~Sheet() = default;

QPainter& Sheet::painter() const {
    return *painter_;
}

double Sheet::ratio() const {
    return painter_->deviceTransform().m11();
}

}  // namespace undular::ui
