#pragma once

#include <span>
#include <string>
#include <vector>

namespace undular {

struct Column {
    std::string title;
    std::vector<double> values;
};

/// A header line and the rows at full precision. Cells are empty where a column has ended or is not finite.
/// Titles are quoted as needed and never read as spreadsheet formulas.
std::string csv_text(std::span<const Column> columns);

}  // namespace undular
