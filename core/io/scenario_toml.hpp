#pragma once

#include <string>
#include <string_view>

#include "core/io/scenario_file.hpp"

/// The keys of one scenario, which are the same in a scenario file and in a slide of a playlist.
namespace undular {

class TomlReader;

/// Mistakes are noted in the reader's document.
Scenario read_scenario_keys(TomlReader& reader, Scrutiny scrutiny);

/// `prefix` goes before the name of each section.
std::string scenario_keys_text(const Scenario& scenario, std::string_view prefix);

/// A TOML string.
std::string toml_string(std::string_view text);

}  // namespace undular
