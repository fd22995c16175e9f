#pragma once

#include "app/command.hpp"

namespace undular {

/// `undular render`: a figure or a movie, with no display.
Command render_command();

}  // namespace undular
