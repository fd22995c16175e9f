#pragma once

#include <optional>

#include "core/display/graph.hpp"
#include "core/solver/history.hpp"

namespace undular {

/// A run at a time that need not be that of a frame.
struct Instant {
    Graph graph;
    double uncertainty = 0;  ///< A generous estimate of the error due to interpolation; 0 at a frame.
};

/// The frame at `time` or else the cubic in time through the four nearest. Empty if they do not surround it,
/// or lie so far apart that the error could be seen in `shown`.
std::optional<Instant> instant_of(const History& history, double time, const Abscissa& abscissa,
                                  Interval shown);

}  // namespace undular
