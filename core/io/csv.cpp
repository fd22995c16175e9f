#include "core/io/csv.hpp"

#include <algorithm>
#include <cmath>

#include "core/formula/number.hpp"

namespace undular {
namespace {

std::string csv_title(std::string title) {
    const std::size_t first = title.find_first_not_of(" \t\r\n");
    if (first != std::string::npos && std::string_view("=+-@").find(title[first]) != std::string_view::npos) {
        title.insert(0, "'");  // a spreadsheet then takes the cell for text
    }
    if (title.find_first_of(",;\"\t\r\n") == std::string::npos) {
        return title;
    }
    std::string cell = "\"";
    for (const char character : title) {
        cell.append(character == '"' ? 2 : 1, character);
    }
    return cell + '"';
}

}  // namespace

std::string csv_text(std::span<const Column> columns) {
    std::string text;
    std::size_t rows = 0;
    const auto end_cell = [&](const Column& column) { text += &column == &columns.back() ? '\n' : ','; };
    for (const Column& column : columns) {
        rows = std::max(rows, column.values.size());
        text += csv_title(column.title);
        end_cell(column);
    }
    for (std::size_t row = 0; row < rows; ++row) {
        for (const Column& column : columns) {
            if (row < column.values.size() && std::isfinite(column.values[row])) {
                text += format_number(column.values[row]);
            }
            end_cell(column);
        }
    }
    return text;
}

}  // namespace undular
