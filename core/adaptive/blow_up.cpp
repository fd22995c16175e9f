#include "core/adaptive/blow_up.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace undular {
namespace {

constexpr int critical_power = 5;
constexpr double record_growth = 1.1;

struct Crest {
    double place = 0;
    double value = 0;
    double curvature = 0;
};

/// The parabola through the node of largest |u| and its neighbours, which are evenly spaced near enough.
Crest crest_at(const Grid& grid, std::span<const double> values, std::size_t node) {
    const std::size_t count = values.size();
    const double before = values[(node + count - 1) % count];
    const double after = values[(node + 1) % count];
    const double bend = before - 2 * values[node] + after;
    const double angle = std::numbers::pi * static_cast<double>(node) / grid.top_mode();
    Crest crest{0, values[node] - (bend == 0 ? 0 : (after - before) * (after - before) / (8 * bend)), 0};
    double wavenumber = grid.top_wavenumber();
    if (const auto* map = std::get_if<TangentMap>(&grid.domain)) {
        crest.place = map->x_at_angle(angle);
        wavenumber = grid.n * map->wavenumber_at(crest.place);
    } else {
        crest.place = std::get<Interval>(grid.domain).low + angle * grid.top_mode() / wavenumber;
    }
    crest.curvature = bend * std::pow(wavenumber / std::numbers::pi, 2);
    return crest;
}

/// At the peak of every soliton, -B u_xx = A u^p (p-1)/(p(p+1)).
bool is_soliton_shaped(const Equation& equation, const Crest& crest) {
    const double p = equation.power;
    const double expected = equation.speed(crest.value) * crest.value * (p - 1) / (p * (p + 1));
    const double ratio = -equation.dispersion * crest.curvature / expected;
    return ratio > 0.6 && ratio < 1.4;
}

}  // namespace

BlowUpWatch::BlowUpWatch(const Equation& equation, double initial_peak)
    : equation_(equation), next_peak_(record_growth * initial_peak), last_peak_(initial_peak) {}

bool BlowUpWatch::observe(double time, const Grid& grid, std::span<const double> values) {
    const auto highest = std::max_element(values.begin(), values.end(),
                                          [](double a, double b) { return std::abs(a) < std::abs(b); });
    const Crest crest = crest_at(grid, values, highest - values.begin());
    const double peak = std::abs(crest.value);
    const bool grown = equation_.power >= critical_power && peak >= next_peak_;
    while (grown && peak >= next_peak_) {
        const double when = std::lerp(last_time_, time, (next_peak_ - last_peak_) / (peak - last_peak_));
        records_.push_back({when, is_soliton_shaped(equation_, crest)});
        next_peak_ *= record_growth;
    }
    last_time_ = time;
    last_peak_ = peak;
    last_place_ = crest.place;
    return grown;
}

// A soliton's width goes as its height to the power -(p-1)/2.
double BlowUpWatch::narrowing() const {
    return std::pow(record_growth, static_cast<double>(records_.size()) * (equation_.power - 1) / 2);
}

bool BlowUpWatch::surging() const {
    return narrowing() > 2;
}

std::optional<BlowUp> BlowUpWatch::forecast(double now) const {
    constexpr double convincing_narrowing = 8;
    constexpr std::size_t fewest_records = 3;
    const std::size_t count = records_.size();
    if (count < fewest_records || narrowing() < convincing_narrowing || !records_.back().soliton_shaped) {
        return std::nullopt;
    }
    // If the times between records shrink geometrically, their sum is the time that remains.
    const std::size_t stride = count >= 5 ? 2 : 1;
    const double last_time = records_[count - 1].time;
    const double last_gap = last_time - records_[count - 1 - stride].time;
    const double ratio = last_gap / (last_time - last_gap - records_[count - 1 - 2 * stride].time);
    const double remaining = last_gap * ratio / (1 - ratio);
    if (ratio > 0.9 || remaining > last_time / 3 || now > last_time + remaining) {
        return std::nullopt;
    }
    return BlowUp{last_time + remaining, last_place_, narrowing()};
}

}  // namespace undular
