#pragma once

namespace undular {

/// A closed interval; either end may be infinite where a function says so.
struct Interval {
    double low = 0;
    double high = 0;

    [[nodiscard]] double width() const { return high - low; }
    [[nodiscard]] double centre() const { return (low + high) / 2; }
    [[nodiscard]] bool contains(double x) const { return low <= x && x <= high; }
    /// The smallest interval that holds this one and `other`.
    [[nodiscard]] Interval hull(Interval other) const {
        return {other.low < low ? other.low : low, other.high > high ? other.high : high};
    }
    [[nodiscard]] Interval widened(double margin) const { return {low - margin, high + margin}; }
    bool operator==(const Interval&) const = default;
};

}  // namespace undular
