#pragma once

#include <string_view>

namespace undular {

/// Of scenarios, playlists and runs alike.
inline constexpr int format_version = 1;

/// Throws InputError, naming `source`, unless a file of this version can be read.
void check_format_version(double version, std::string_view source);

}  // namespace undular
