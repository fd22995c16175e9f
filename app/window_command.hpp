#pragma once

#include "app/command.hpp"

namespace undular {

/// `undular` with no subcommand: the window.
Command window_command();

}  // namespace undular
