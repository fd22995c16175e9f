#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace undular {

struct TableRow {
    std::size_t line = 0;  ///< From 1.
    std::vector<std::string> cells;
};

/// The text of a table, cut into rows of data and what stands above them.
struct TableLayout {
    char separator = ',';            ///< A space stands for any run of blanks.
    std::vector<TableRow> preamble;  ///< Titles, comments and the header.
    std::vector<TableRow> rows;      ///< Never empty.
    std::size_t footer_lines = 0;    ///< Of text, after the last row.
};

/// Throws InputError, naming `source`, if there are no rows of numbers or too many.
TableLayout lay_out_table(std::string_view text, std::string_view source);

/// Throws InputError with "SOURCE, line LINE: CAUSE".
[[noreturn]] void refuse_line(std::string_view source, std::size_t line, std::string_view cause);

}  // namespace undular
