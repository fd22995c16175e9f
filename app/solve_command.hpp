#pragma once

#include "app/command.hpp"

namespace undular {

/// `undular solve`: a run, written to files.
Command solve_command();

}  // namespace undular
