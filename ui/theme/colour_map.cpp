#include "ui/theme/colour_map.hpp"

#include <algorithm>
#include <cmath>

namespace undular::ui {

const std::array<QRgb, 256>& colour_map() {
    static const std::array<QRgb, 256> colours = [] {
        constexpr std::array<QRgb, 17> stops{0x440154, 0x48186a, 0x472d7b, 0x424086, 0x3b528b, 0x33638d,
                                             0x2c728e, 0x26828e, 0x21918c, 0x1fa088, 0x28ae80, 0x3fbc73,
                                             0x5ec962, 0x84d44b, 0xaddc30, 0xd8e219, 0xfde725};
        std::array<QRgb, 256> result{};
        for (std::size_t i = 0; i < result.size(); ++i) {
            const double place = static_cast<double>(i * (stops.size() - 1)) / (result.size() - 1);
            const std::size_t stop = std::min(static_cast<std::size_t>(place), stops.size() - 2);
            result[i] = mixed(stops[stop], stops[stop + 1], place - static_cast<double>(stop)).rgb();
        }
        return result;
    }();
    return colours;
}

QColor mixed(const QColor& from, const QColor& to, double fraction) {
    const auto mix = [fraction](int one, int other) {
        return static_cast<int>(std::lround(one + fraction * (other - one)));
    };
    return {mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue())};
}

}  // namespace undular::ui
