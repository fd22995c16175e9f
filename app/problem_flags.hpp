#pragma once

#include "app/arguments.hpp"
#include "app/command.hpp"
#include "core/problem/scenario.hpp"
#include "core/solver/run.hpp"

namespace undular {

FlagGroup problem_flags();
FlagGroup numerics_flags();

/// Whether there is a file, `--preset`, `--u0` or `--u0-file`.
bool names_a_problem(const Arguments& arguments);

/// The scenario of the file (a scenario, a run or a table) or the preset, with the flags applied over it.
/// Throws InputError with all the mistakes found.
Scenario scenario_from(const Arguments& arguments);

/// The run that the arguments ask for, with its frames: a saved run, continued if `--t-end` is later than its
/// end, or else scenario_from() solved. Shows progress on a terminal. Throws on bad input or Ctrl-C.
Run run_from(const Arguments& arguments);

/// Prints any warning or reason for an early end on standard error, and gives the matching exit status.
ExitStatus report_outcome(const Summary& summary);

}  // namespace undular
