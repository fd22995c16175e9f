#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "core/problem/scenario.hpp"

namespace undular {

/// The text of a scenario file (docs/files.md). parse_scenario() reads it back as an equal scenario.
std::string scenario_text(const Scenario& scenario);

/// Throws InputError, naming `source` and the line of each unknown key or wrong value. The formula is not
/// checked, so that a set-up saved with a mistake in it still opens.
Scenario parse_scenario(std::string_view text, std::string_view source = "scenario");

/// Reads a file in any usual encoding. Throws InputError.
Scenario load_scenario(const std::filesystem::path& path);

/// Throws WriteError.
void save_scenario(const Scenario& scenario, const std::filesystem::path& path);

}  // namespace undular
