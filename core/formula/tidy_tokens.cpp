#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <set>
#include <span>

#include "core/formula/calls.hpp"
#include "core/formula/tokens.hpp"
#include "core/text/unicode.hpp"

namespace undular {
namespace {

/// A head such as `f(s) =`: how many tokens it takes, and the name that it gives to x.
struct FormulaHead {
    std::size_t length = 0;
    std::string variable{};
};

/// The index after the bracket that closes the one at `open`, or that of the end.
std::size_t past_brackets(std::span<const Token> tokens, std::size_t open) {
    int depth = 0;
    std::size_t at = open;
    while (!tokens[at].is_end() && (at == open || depth > 0)) {
        depth += static_cast<int>(tokens[at].opens()) - static_cast<int>(tokens[at].closes());
        ++at;
    }
    return at;
}

std::string first_argument(std::span<const Token> tokens, std::size_t open) {
    const bool alone = tokens[open + 1].is_name() && (tokens[open + 2].closes() || tokens[open + 2].is(","));
    return alone ? tokens[open + 1].text : "";
}

/// `@(x)`, `@.`, `lambda x:`, `x ->` or `return`.
std::optional<FormulaHead> anonymous_head(std::span<const Token> tokens) {
    if (tokens[0].is("@") && tokens[1].opens()) {
        return FormulaHead{past_brackets(tokens, 1), first_argument(tokens, 1)};
    }
    if (tokens[0].is("@") && tokens[1].is(".")) {
        return FormulaHead{2};
    }
    if (tokens[0].is_name("lambda") && tokens[1].is_name()) {
        const std::size_t colon = tokens[2].is(",") && tokens[3].is_name() ? 4 : 2;
        return tokens[colon].is(":") ? std::optional(FormulaHead{colon + 1, tokens[1].text}) : std::nullopt;
    }
    if (tokens[0].is_name() && tokens[1].is("->")) {
        return FormulaHead{2, tokens[0].text};
    }
    return tokens[0].is_name("return") ? std::optional(FormulaHead{1}) : std::nullopt;
}

/// `u0 =`, `u(x, 0) =`, `u[x, 0] ==` or `def u0(x):`.
std::optional<FormulaHead> named_head(std::span<const Token> tokens) {
    if (tokens[0].is_name("def") && tokens[1].is_name() && tokens[2].opens()) {
        const std::size_t colon = past_brackets(tokens, 2);
        return tokens[colon].is(":") ? std::optional(FormulaHead{colon + 1, first_argument(tokens, 2)})
                                     : std::nullopt;
    }
    if (!tokens[0].is_name() || lower_case(tokens[0].text) == "x" || is_function_name(tokens[0].text)) {
        return std::nullopt;
    }
    if (tokens[1].opens()) {
        const std::size_t sign = past_brackets(tokens, 1);
        const bool defines = tokens[sign].is("=") || (tokens[sign].is("==") && tokens[1].is("["));
        return defines ? std::optional(FormulaHead{sign + 1, first_argument(tokens, 1)}) : std::nullopt;
    }
    // In "a = 0 ? 1 : 2" a comparison was meant, which the parser will say.
    const bool defines = tokens[1].is("=") && (tokens[2].is_end() || !tokens[3].is("?"));
    return defines ? std::optional(FormulaHead{2}) : std::nullopt;
}

/// A power that has lost its height in copying, as in sech2(x).
bool is_flattened_power(std::string_view name) {
    return name.back() >= '2' && name.back() <= '9' && !is_function_name(name) &&
           takes_bare_argument(name.substr(0, name.size() - 1));
}

/// sech2x is a power to all who write it, but cos2x may be cos(2x).
void check_flattened_power(const Token& name, const Token& next) {
    const std::string function = name.text.substr(0, name.text.size() - 1);
    if (next.is_name() && !next.spaced && lower_case(function) != "sech") {
        refuse_formula(name.position,
                       fmt::format("{0}{1} could be a power or a multiple; write {0}^{1}(…) or {0}({1}…)",
                                   function, name.text.back()));
    }
}

using NameSet = std::set<std::string, std::less<>>;

/// Where to cut a name that is two run together, or 0 to leave it whole. `names` are those in the formula.
std::size_t cut_in_name(std::string_view name, const Token& next, bool after_sign, const NameSet& names) {
    if (name.size() < 2) {
        return 0;
    }
    const bool capital = name[0] >= 'A' && name[0] <= 'Z';
    const std::string_view tail = name.substr(1);
    // "Asin(x)" is an amplitude times a sine, although case does not otherwise matter in functions.
    const bool factor_first = (capital && (name[0] == 'A' || !is_function_name(name))) || name[0] == 'x';
    if ((factor_first && tail == lower_case(tail) && takes_bare_argument(tail)) ||
        (tail == "e" && next.is("^"))) {
        return 1;
    }
    if (is_function_name(name)) {
        return 0;
    }
    const std::string_view stem = name.substr(0, name.size() - 1);
    if (name.back() == 'x' &&
        (lower_case(stem) == "pi" || takes_bare_argument(stem) || is_flattened_power(stem))) {
        return stem.size();
    }
    // kx and the ct of x - ct are products, but dx, Lx and cx may well be names.
    const bool wavenumber = stem.find_first_of("abkqK") == 0;
    const bool speed = after_sign && stem.find_first_of("csuvwCUV") == 0;
    const bool product =
        (name.back() == 'x' && (wavenumber || !names.contains("x") || names.contains(stem))) ||
        (name.back() == 't' && (speed || names.contains(stem)));
    return product && stem.size() == 1 ? 1 : 0;
}

}  // namespace

void remove_framing(std::vector<Token>& tokens) {
    while (tokens.size() > 1 &&
           (tokens.end()[-2].is(";") || tokens.end()[-2].is(",") || tokens.end()[-2].is("."))) {
        tokens.erase(tokens.end() - 2);
    }
    bool named = false;
    while (true) {
        std::optional<FormulaHead> head = anonymous_head(tokens);
        // A second name must have arguments, so that "a = b = 1" is not taken for a formula.
        if (!head && (!named || (tokens[0].is_name() && tokens[1].opens()))) {
            head = named_head(tokens);
            named = true;
        }
        if (!head) {
            return;
        }
        tokens.erase(tokens.begin(), tokens.begin() + static_cast<std::ptrdiff_t>(head->length));
        if (std::ranges::none_of(tokens, [](const Token& token) { return token.is_name("x"); })) {
            for (Token& token : tokens) {
                token.text = token.is_name(head->variable) ? "x" : token.text;
            }
        }
    }
}

void split_names(std::vector<Token>& tokens) {
    NameSet names;
    for (const Token& token : tokens) {
        if (token.is_name()) {
            names.insert(token.text == "X" ? "x" : token.text);
        }
    }
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const Token token = tokens[at];
        if (!token.is_name() || token.dialect == Dialect::python || token.dialect == Dialect::typeset) {
            continue;
        }
        const auto after = [&] { return tokens.begin() + static_cast<std::ptrdiff_t>(at) + 1; };
        const bool after_sign = at > 0 && (tokens[at - 1].is("-") || tokens[at - 1].is("+"));
        if (const std::size_t cut = cut_in_name(token.text, *after(), after_sign, names); cut > 0) {
            tokens[at].text.resize(cut);
            tokens.insert(after(), Token{Token::Kind::name, token.text.substr(cut), 0, token.position + cut});
        }
        if (is_flattened_power(tokens[at].text)) {
            check_flattened_power(tokens[at], *after());
            const char digit = tokens[at].text.back();
            tokens[at].text.pop_back();
            const std::size_t position = token.position + tokens[at].text.size();
            tokens.insert(after(),
                          {Token{Token::Kind::symbol, "^", 0, position},
                           Token{Token::Kind::number, {digit}, static_cast<double>(digit - '0'), position}});
        }
    }
}

}  // namespace undular
