#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "core/problem/scenario.hpp"

namespace undular {

struct TableReading {
    Table table;
    /// What was read and how, as a sentence: "401 points from x = -10 to 10, separated by semicolons, …".
    std::string account;
};

/// Reads two columns x, u from UTF-8 text, laid out in any of the ways in docs/files.md. Throws InputError,
/// naming `source`, the line and the cause.
TableReading parse_table(std::string_view text, std::string_view source);

/// Reads a file in any usual encoding. Throws InputError.
TableReading load_table(const std::filesystem::path& path);

}  // namespace undular
