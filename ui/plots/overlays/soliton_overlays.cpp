#include "ui/plots/number_text.hpp"
#include "ui/plots/overlays/overlay_drawing.hpp"

namespace undular::ui {
namespace {

class FittedSolitonsOverlay : public OverlayDrawing {
public:
    void on_profile(const ProfileStage& stage, Chart& chart) const override {
        const Stroke stroke{Ink::fitted, 1.5};
        const Scene& scene = stage.scene;
        int number = 0;
        for (const FittedSoliton& fit : scene.theory->fitter->fit(*scene.frame, scene.run->info.window)) {
            chart.marks.emplace_back(
                LineMark{stage.abscissa.place(fit.curve()), stroke, "soliton " + QString::number(++number)});
        }
        chart.legend.push_back({stroke, "fitted solitons"});
    }
};

class PredictedSolitonsOverlay : public OverlayDrawing {
public:
    [[nodiscard]] bool in_background() const override { return true; }

    [[nodiscard]] std::optional<double> reach(const Scene& scene) const override {
        const Scattering& scattering = *scene.theory->scattering;
        if (scattering.solitons.empty()) {
            return std::nullopt;
        }
        return scattering.background + scattering.solitons.front().height;
    }

    void on_profile(const ProfileStage& stage, Chart& chart) const override {
        // More lines than this would shade the plot rather than mark heights in it.
        constexpr std::size_t most_lines = 12;
        const Stroke stroke{Ink::predicted, 1.1, Dash::dotted};
        const Scattering& scattering = *stage.scene.theory->scattering;
        Curve heights;
        for (const PredictedSoliton& soliton : scattering.solitons) {
            const double u = scattering.background + soliton.height;
            heights.push_back({stage.shown.high - 1e-9 * stage.shown.width(), u});
            if (heights.size() <= most_lines) {
                chart.marks.emplace_back(LineMark{{{stage.shown.low, u}, {stage.shown.high, u}}, stroke});
            }
        }
        chart.marks.emplace_back(
            PointsMark{heights, {Ink::predicted, Glyph::pointer, 3.5}, "predicted crests"});
        if (heights.empty()) {
            chart.legend.push_back({stroke, "no solitons predicted"});
        } else {
            chart.legend.push_back(
                {stroke, "predicted heights",
                 scattering.more_below_cutoff ? " above " + number_text(scattering.cutoff, 2) : QString()});
        }
    }
};

}  // namespace

const OverlayDrawing& fitted_solitons_overlay() {
    static const FittedSolitonsOverlay overlay;
    return overlay;
}

const OverlayDrawing& predicted_solitons_overlay() {
    static const PredictedSolitonsOverlay overlay;
    return overlay;
}

}  // namespace undular::ui
