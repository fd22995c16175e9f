#pragma once

#include <cstdint>
#include <optional>

#include "core/solver/run.hpp"

namespace undular {

/// The range of an axis that changes as seldom as it can while the data change.
class SteadyRange {
public:
    enum class Data : std::uint8_t { complete, growing };

    /// `margin` is left free at each end, as a fraction of what the data need.
    explicit SteadyRange(double margin) : margin_(margin) {}

    /// The last range if `needed` still fits it well. Otherwise a new one, with room to grow if need be.
    /// Its width is never zero.
    Interval follow(Interval needed, Data data);

private:
    double margin_;
    std::optional<Interval> range_;
};

/// Whether more frames may come.
inline SteadyRange::Data growth_of(const Run& run) {
    return run.summary ? SteadyRange::Data::complete : SteadyRange::Data::growing;
}

/// The end of the time axis: the time that the run ended at or is to reach. In a run that goes on past its
/// final time it doubles whenever it is passed.
double time_span(const Run& run);

/// The part of the line on which a run keeps its accuracy; empty if that is all of it.
std::optional<Interval> accurate_part(const Run& run);

/// `range` magnified by `factor` about `fixed`, unless doubles could no longer draw it.
Interval zoomed(Interval range, double fixed, double factor);

/// `range` moved, and if need be shrunk, to lie within `bounds`.
Interval confined(Interval range, Interval bounds);

}  // namespace undular
