#include "core/survey/rough_data.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "core/formula/number.hpp"
#include "core/problem/input_error.hpp"
#include "core/survey/landmarks.hpp"
#include "core/survey/smoothing.hpp"
#include "core/text/wording.hpp"

namespace undular {
namespace {

// People put decaying data on a period that cuts off their tails, so a small mismatch there is let through;
// the solver's estimate of its error accounts for it. Fractions of the height and of the steepest slope.
constexpr double tolerated_end_jump = 1e-3;
constexpr double tolerated_end_kink = 2e-2;

/// How the data fail to join up across the ends of the period, if they do.
std::optional<std::string> mismatch_at_ends(const InitialData& data, Interval period) {
    const double h = 1e-7 * period.width();
    const auto slope = [&](double x) { return (data.value(x + h) - data.value(x)) / h; };
    const double first = data.value(period.low + 1e-4 * h);
    const double last = data.value(period.high - 1e-4 * h);
    const double rounding = 1e-13 * std::max(std::abs(data.range.low), std::abs(data.range.high));
    const auto words = [&](std::string_view what, double left, double right) {
        return fmt::format("u₀ is not periodic on {}:{}: {} {} at the left end and {} at the right",
                           format_number(period.low, 6), format_number(period.high, 6), what,
                           format_number(left, 4), format_number(right, 4));
    };
    if (std::abs(last - first) > tolerated_end_jump * data.range.width() + rounding) {
        return words("it jumps, being", data.value(period.low), data.value(period.high));
    }
    double steepest = 0;
    for (std::size_t i = 1; i < data.landmarks.size(); ++i) {
        const Interval step{data.landmarks[i - 1], data.landmarks[i]};
        steepest = std::max(
            steepest, std::abs(data.value(step.high) - data.value(step.low)) / std::max(h, step.width()));
    }
    const double left = slope(period.low + h);
    const double right = slope(period.high - 2 * h);
    if (std::abs(right - left) > tolerated_end_kink * steepest + rounding / h) {
        return words("it has a kink, with the slope", left, right);
    }
    return std::nullopt;
}

/// A round width, small beside the data's extent and the distance from a defect over which they change by
/// half.
double suggested_width(const RoughData& rough) {
    const Interval core = rough.data.core;
    const bool bare_step = core.width() < 1e-9 * std::max(1.0, std::abs(core.centre()));
    double width = bare_step ? 0.5 : core.width() / 10;
    const double least = width / 100;
    for (const Defect& defect : rough.defects) {
        for (const double side : {-1.0, 1.0}) {
            const auto beside = [&](double distance) { return rough.data.value(defect.x + side * distance); };
            while (width > least &&
                   std::abs(beside(3 * width) - beside(least / 10)) > rough.data.range.width() / 2) {
                width /= 2;
            }
        }
    }
    const double decade = std::floor(std::log10(width * 1.001));
    const double leading = width * 1.001 / std::pow(10, decade);
    const int digit = leading >= 5 ? 5 : std::min(static_cast<int>(leading), 2);
    return parse_number(fmt::format("{}e{}", digit, decade)).value_or(width);
}

[[noreturn]] void refuse_roughness(const RoughData& rough, const std::optional<std::string>& mismatch) {
    std::string found;
    for (const Singularity kind : {Singularity::jump, Singularity::cusp, Singularity::kink}) {
        const std::string words = defects_in_words(rough.defects, kind);
        if (!words.empty()) {
            found += (found.empty() ? "u₀ has " : ", and ") + words;
        }
    }
    const double width = suggested_width(rough);
    const std::string message =
        found.empty() ? fmt::format("{}; change the period, or smooth the join over a width of {}",
                                    mismatch.value_or(""), format_number(width))
                      : fmt::format("{}, which no grid can resolve; smooth it over a width of {}", found,
                                    format_number(width));
    throw InputError({{Field::initial_data, message, std::nullopt, SmoothOver{width}}});
}

Profile repeated(Profile profile, Interval period) {
    return [once = std::move(profile), period](double x) {
        const double turns = std::floor((x - period.low) / period.width());
        return once(std::isfinite(x) ? std::clamp(x - turns * period.width(), period.low, period.high)
                                     : period.low);
    };
}

void smooth(RoughData& rough, double width, const std::optional<Interval>& period) {
    std::vector<double> knots = rough.data.landmarks;
    for (const Interval seam : rough.seams) {
        knots.insert(knots.end(), {seam.low, seam.high});
    }
    std::vector<Interval> places = rough.seams;
    if (period) {  // the neighbouring periods reach into this one
        const std::size_t own_knots = knots.size();
        for (const double shift : {-period->width(), period->width()}) {
            for (std::size_t i = 0; i < own_knots; ++i) {
                knots.push_back(knots[i] + shift);
            }
            for (const Interval seam : rough.seams) {
                places.push_back({seam.low + shift, seam.high + shift});
            }
        }
    }
    std::ranges::sort(knots);
    std::ranges::sort(places, {}, &Interval::low);
    const Profile result = smoothed(rough.data.value, places, knots, width);
    rough.data.value = period ? repeated(result, *period) : result;

    std::vector<double>& grid = rough.grid;
    for (const Interval seam : rough.seams) {
        for (int i = 1; i <= 4 * smoothing_reach; ++i) {
            grid.insert(grid.end(), {seam.low - i * width / 4, seam.high + i * width / 4});
        }
    }
    std::erase_if(grid, [&](double x) { return period && !period->contains(x); });
    std::ranges::sort(grid);
    grid.erase(std::unique(grid.begin(), grid.end()), grid.end());
    chart(rough.data, grid, period);
}

}  // namespace

std::string defects_in_words(std::span<const Defect> defects, Singularity kind) {
    constexpr std::size_t most_named = 6;
    std::vector<double> places;
    for (const Defect& defect : defects) {
        if (defect.kind == kind) {
            places.push_back(defect.x);
        }
    }
    std::ranges::stable_sort(places, {}, [](double x) { return std::abs(x); });
    const bool many = places.size() > most_named;
    places.resize(std::min(places.size(), most_named));
    std::ranges::sort(places);
    std::vector<std::string> texts(places.size());
    std::ranges::transform(places, texts.begin(),
                           [](double x) { return format_number(std::abs(x) < 1e-14 ? 0 : x, 6); });
    texts.erase(std::unique(texts.begin(), texts.end()), texts.end());
    if (many) {
        texts.emplace_back("elsewhere");
    }
    if (texts.empty()) {
        return "";
    }
    constexpr std::array<std::string_view, 6> nouns{"", "", "kink", "cusp", "jump", "pole"};
    return fmt::format(fmt::runtime(texts.size() == 1 ? "a {} at x = {}" : "{}s at x = {}"),
                       nouns.at(static_cast<std::size_t>(kind)),
                       listed(std::vector<std::string_view>(texts.begin(), texts.end()), "and"));
}

InitialData finished(RoughData rough, const SurveyOptions& options) {
    std::optional<std::string> mismatch;
    if (const auto& period = options.period) {
        mismatch = mismatch_at_ends(rough.data, *period);
        rough.data.value = repeated(rough.data.value, *period);
        rough.seams.insert(rough.seams.end(), {{period->low, period->low}, {period->high, period->high}});
    }
    if (options.smoothing && !rough.seams.empty()) {
        smooth(rough, *options.smoothing, options.period);
    } else if (mismatch || !rough.defects.empty()) {
        refuse_roughness(rough, mismatch);
    }
    return std::move(rough.data);
}

}  // namespace undular
