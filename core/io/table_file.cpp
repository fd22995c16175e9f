#include "core/io/table_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "core/formula/number.hpp"
#include "core/io/table_cells.hpp"
#include "core/io/table_layout.hpp"
#include "core/io/text_file.hpp"
#include "core/problem/limits.hpp"
#include "core/text/unicode.hpp"
#include "core/text/wording.hpp"

namespace undular {
namespace {

constexpr auto x_titles = std::to_array<std::string_view>({"x", "position", "distance"});
constexpr auto u_titles =
    std::to_array<std::string_view>({"u", "u0", "u₀", "eta", "η", "y", "f", "height", "value"});

/// "X [m]" and "u_0(x)" become "x" and "u0".
std::string bare_title(std::string_view title) {
    std::string bare = lower_case(title.substr(0, title.find_first_of("([/,")));
    std::erase_if(bare, [](char c) { return c == ' ' || c == '_' || c == '$'; });
    return bare;
}

struct ColumnChoice {
    std::optional<std::size_t> x{};
    std::optional<std::size_t> u{};
    std::size_t width = 0;  ///< The most cells that a row may have.
};

/// Whether the column holds numbers that only rise or only fall.
bool is_monotone(std::span<const TableRow> rows, std::size_t column) {
    std::vector<double> values;
    for (const TableRow& row : rows) {
        const auto numeral = column < row.cells.size() ? read_numeral(row.cells[column]) : std::nullopt;
        if (!numeral) {
            return false;
        }
        values.push_back(numeral->value);
    }
    return std::ranges::adjacent_find(values, std::greater_equal()) == values.end() ||
           std::ranges::adjacent_find(values, std::less_equal()) == values.end();
}

/// pandas heads columns with their numbers, and some programs with the table's size. Either looks like a row.
void check_first_row(const TableLayout& layout, std::string_view source) {
    const TableRow& first = layout.rows[0];
    const auto rest = std::span(layout.rows).subspan(1);
    const bool heading = first.cells == std::vector<std::string>{"0", "1"} ||
                         first.cells == std::vector<std::string>{std::to_string(rest.size()), "2"};
    if (heading && rest.size() >= limits::min_table_rows && is_monotone(rest, 0) &&
        !is_monotone(layout.rows, 0)) {
        refuse_line(
            source, first.line,
            "this could be a header or a point out of order; name the columns x and u, or sort the rows");
    }
}

/// The columns that the header names, if there is one.
ColumnChoice named_columns(const TableLayout& layout) {
    const std::size_t width = layout.rows[0].cells.size();
    for (auto row = layout.preamble.rbegin(); row != layout.preamble.rend(); ++row) {
        std::vector<std::string> titles(row->cells.size());
        std::ranges::transform(row->cells, titles.begin(), bare_title);
        if (layout.separator == ' ') {  // units, set off by a space
            std::erase(titles, "");
        }
        const auto column = [&](std::span<const std::string_view> names) -> std::optional<std::size_t> {
            for (const std::string_view name : names) {
                if (std::ranges::count(titles, name) == 1) {
                    return static_cast<std::size_t>(std::ranges::find(titles, name) - titles.begin());
                }
            }
            return std::nullopt;
        };
        if (titles.size() > 2 && row->cells[0] == "x" && row->cells[1] == "u") {  // whatever the others are
            return {0, 1, titles.size()};
        }
        const ColumnChoice named{column(x_titles), column(u_titles), titles.size()};
        const bool prose = layout.separator == ' ' && titles.size() > width;
        // One familiar word, as in "Initial position", may be a title's, and must not swap two good columns.
        const bool plain_x = named.x && titles[*named.x] == "x" && row == layout.preamble.rbegin();
        const bool one_word_swaps = named.x ? !named.u && *named.x > 0 : named.u == 0U;
        const bool doubtful = width == 2 && one_word_swaps && !plain_x && is_monotone(layout.rows, 0);
        if ((named.x || named.u) && titles.size() >= 2 && !prose && !doubtful) {
            return named;
        }
    }
    return {.width = width};
}

/// Whether the column numbers the rows, in any order.
bool is_index(std::span<const TableRow> rows, std::size_t column) {
    std::set<std::string_view> seen;
    return std::ranges::all_of(rows, [&](const TableRow& row) {
        return column < row.cells.size() &&
               row.cells[column].find_first_not_of("0123456789") == std::string::npos &&
               seen.insert(row.cells[column]).second;
    });
}

ColumnChoice choose_columns(const TableLayout& layout, std::string_view source) {
    const TableRow& first = layout.rows[0];
    ColumnChoice choice = named_columns(layout);
    const bool last_is_constant = std::ranges::all_of(
        layout.rows, [&first](const TableRow& row) { return row.cells.back() == first.cells.back(); });
    const bool indexed = first.cells.size() > 2 && is_index(layout.rows, 0) && !last_is_constant;
    if (indexed && choice.width + 1 == first.cells.size()) {  // R gives its row names no title
        choice = {choice.x ? std::optional(*choice.x + 1) : std::nullopt,
                  choice.u ? std::optional(*choice.u + 1) : std::nullopt, choice.width + 1};
    }
    std::vector<std::size_t> others;
    for (std::size_t column = 0; column < std::max<std::size_t>(first.cells.size(), 2); ++column) {
        const bool numeric = first.cells.size() <= 2 || read_numeral(first.cells[column]);
        if (numeric && column != choice.x && column != choice.u) {
            others.push_back(column);
        }
    }
    const std::size_t wanted = (choice.x ? 0U : 1U) + (choice.u ? 0U : 1U);
    if (indexed && others.size() == wanted + 1 && others[0] == 0) {
        others.erase(others.begin());
    }
    if (wanted > 0 && others.size() != wanted) {
        refuse_line(source, first.line,
                    fmt::format("there are {} columns, and it is not clear which are x and u; keep two, or "
                                "name them x and u in a header{}",
                                first.cells.size(),
                                layout.separator == ','
                                    ? ". If the commas are decimal ones, separate the columns with semicolons"
                                    : ""));
    }
    choice.x = choice.x ? choice.x : others.front();
    choice.u = choice.u ? choice.u : others.back();
    choice.width = std::max<std::size_t>(choice.width, 2);
    return choice;
}

struct TablePoint {
    std::array<Numeral, 2> numerals;  ///< x and u.
    std::size_t line = 0;

    [[nodiscard]] double x() const { return numerals[0].value; }
    [[nodiscard]] double u() const { return numerals[1].value; }
};

TablePoint point_in(const TableRow& row, const ColumnChoice& columns, std::string_view source) {
    if (row.cells.size() > columns.width && read_numeral(row.cells[columns.width])) {
        refuse_line(
            source, row.line,
            fmt::format(
                "there are {} cells where {} are expected; a decimal comma cannot also separate the columns",
                row.cells.size(), columns.width));
    }
    const auto numeral = [&](std::string_view name, std::size_t column) {
        if (column >= row.cells.size() || row.cells[column].empty()) {
            refuse_line(source, row.line, fmt::format("the value of {} is missing", name));
        }
        const std::optional<Numeral> read = read_numeral(row.cells[column]);
        if (!read || std::abs(read->value) > limits::max_magnitude) {
            refuse_line(source, row.line,
                        fmt::format("{} is {}, but must be a number no larger than {}", name,
                                    in_quotes(row.cells[column]), format_number(limits::max_magnitude)));
        }
        return *read;
    };
    return {{numeral("x", columns.x.value_or(0)), numeral("u", columns.u.value_or(1))}, row.line};
}

/// Whether the second of two cells has leading zeros, as the decimals of 3,0500 have.
bool is_one_decimal_number(const TableRow& row) {
    const std::string& last = row.cells.back();
    return row.cells.size() == 2 && last.size() > 1 && last[0] == '0' &&
           last.find_first_not_of("0123456789") == std::string::npos;
}

/// Decides what marks like that in 1,234 mean from the table's other numbers. Returns whether any is a
/// decimal comma.
bool settle_marks(std::vector<TablePoint>& points, std::string_view source) {
    std::set<char> decimal;
    std::set<char> grouping;
    for (const TablePoint& point : points) {
        for (const Numeral& numeral : point.numerals) {
            decimal.insert(numeral.decimal_mark);
            grouping.insert(numeral.group_mark);
        }
    }
    for (TablePoint& point : points) {
        for (Numeral& numeral : point.numerals) {
            const char mark = numeral.doubtful_mark;
            if (mark == '\0' || (decimal.contains(mark) && !grouping.contains(mark))) {
                continue;
            }
            if (grouping.contains(mark) && !decimal.contains(mark)) {
                numeral.value = std::round(1000 * numeral.value);
            } else if (mark == ',' || decimal.contains(',') || grouping.contains(mark)) {
                refuse_line(
                    source, point.line,
                    fmt::format("a number could be {} or {}; save the table with no separator for thousands",
                                format_number(numeral.value),
                                format_number(std::round(1000 * numeral.value))));
            }
        }
    }
    return decimal.contains(',');
}

Table sorted_table(std::vector<TablePoint> points, std::string_view source) {
    std::ranges::stable_sort(points, {}, &TablePoint::x);
    Table table;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (i == 0 || points[i].x() != points[i - 1].x()) {
            table.x.push_back(points[i].x());
            table.u.push_back(points[i].u());
        } else if (points[i].u() != points[i - 1].u()) {
            refuse_line(source, points[i].line,
                        fmt::format("x = {} is also on line {}, with another value of u",
                                    format_number(points[i].x()), points[i - 1].line));
        }
    }
    if (table.x.size() < limits::min_table_rows || table.x.size() > limits::max_table_rows) {
        refuse_file(source, fmt::format("the table has {} rows, but must have from {} to {}", table.x.size(),
                                        limits::min_table_rows, limits::max_table_rows));
    }
    return table;
}

std::string_view separator_in_words(char separator) {
    constexpr std::array<std::string_view, 6> words{"commas", "semicolons", "tabs",
                                                    "spaces", "bars",       "a mark of its own"};
    return words.at(std::min(std::string_view(",;\t |").find(separator), words.size() - 1));
}

}  // namespace

TableReading parse_table(std::string_view text, std::string_view source) {
    const TableLayout layout = lay_out_table(text, source);
    check_first_row(layout, source);
    const ColumnChoice columns = choose_columns(layout, source);
    std::vector<TablePoint> points;
    points.reserve(layout.rows.size());
    for (const TableRow& row : layout.rows) {
        points.push_back(point_in(row, columns, source));
        if (layout.separator == ',' && is_one_decimal_number(row)) {
            refuse_line(source, row.line,
                        "this looks like one number with a decimal comma; a table has the columns x and u");
        }
    }
    const bool decimal_commas = settle_marks(points, source);
    TableReading reading{sorted_table(points, source), ""};
    Table& table = reading.table;
    table.source = std::filesystem::path(source).filename().string();

    const auto [least, greatest] = std::ranges::minmax(table.u);
    std::string& account = reading.account;
    account = fmt::format("{} points from x = {} to {}, with u from {} to {}, separated by {}",
                          table.x.size(), format_number(table.x.front(), 6), format_number(table.x.back(), 6),
                          format_number(least, 4), format_number(greatest, 4),
                          separator_in_words(layout.separator));
    account += decimal_commas ? ", with decimal commas" : "";
    if (columns.x != 0U || columns.u != 1U || columns.width > 2) {
        account += fmt::format("; x is column {} and u is column {}", columns.x.value_or(0) + 1,
                               columns.u.value_or(1) + 1);
    }
    account += std::ranges::is_sorted(points, {}, &TablePoint::x) ? "" : "; sorted by x";
    account += table.x.size() < points.size() ? "; repeated rows dropped" : "";
    account += layout.footer_lines > 0 ? "; text after the last row ignored." : ".";
    return reading;
}

TableReading load_table(const std::filesystem::path& path) {
    return parse_table(read_text_file(path, LegacyText::accept), path.string());
}

}  // namespace undular
