#pragma once

#include "core/solver/job.hpp"

namespace undular {

/// Solves to the tolerance with numerics of its own choice.
///
/// A pilot on a second thread finds the grids and the steps. This thread follows it with finer ones, and the
/// difference between the two is the error estimate. Frames are delivered once it is known to be small
/// enough; if it is not, both start again with a tighter tolerance.
Ending run_automatically(const Job& job);

}  // namespace undular
