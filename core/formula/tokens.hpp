#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace undular {

/// The language that a name or a formula shows signs of, where that changes a function's meaning.
enum class Dialect : std::uint8_t { plain, python, matlab, typeset };

struct Token {
    enum class Kind : std::uint8_t { number, name, symbol, end };

    Kind kind = Kind::end;
    std::string text{};  ///< A symbol is in its plainest form: ^ for ** and .^, <= for ≤ and \le.
    double value = 0;
    std::size_t position = 0;  ///< In characters.
    bool spaced = false;       ///< Whether a blank comes before it.
    /// Python for a name with a module's prefix, typeset for a Greek letter, matlab for every other name in a
    /// formula that has MATLAB's operators.
    Dialect dialect = Dialect::plain;

    [[nodiscard]] bool is(std::string_view symbol) const { return kind == Kind::symbol && text == symbol; }
    [[nodiscard]] bool is_name() const { return kind == Kind::name; }
    [[nodiscard]] bool is_name(std::string_view name) const { return is_name() && text == name; }
    [[nodiscard]] bool is_number() const { return kind == Kind::number; }
    [[nodiscard]] bool is_end() const { return kind == Kind::end; }
    [[nodiscard]] bool opens() const { return is("(") || is("[") || is("{"); }
    [[nodiscard]] bool closes() const { return is(")") || is("]") || is("}"); }
};

/// Throws InputError for the initial data, with the message and the position.
[[noreturn]] void refuse_formula(std::size_t position, std::string_view message);

/// The tokens of a formula in any notation. The last is of kind `end`. Throws InputError.
std::vector<Token> tokenize(std::string_view text);

/// Removes what surrounds the formula itself, such as `u(x, 0) =`, `@(x)`, `lambda x:` and a final `;`.
void remove_framing(std::vector<Token>& tokens);

/// Refuses what would parse, but hardly as it was meant, such as a pasted equation number.
void refuse_misleading(const std::vector<Token>& tokens);

/// Splits names that were run together, as in `2pix`, `Asech(kx)` and `sech2(x)`.
void split_names(std::vector<Token>& tokens);

}  // namespace undular
