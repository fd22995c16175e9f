#include <fmt/core.h>

#include "core/formula/calls.hpp"
#include "core/formula/tokens.hpp"
#include "core/text/wording.hpp"

namespace undular {
namespace {

bool ends_a_value(const Token& token) {
    return token.closes() || token.is_number() || (token.is_name() && !is_function_name(token.text));
}

/// As in `sech(x) (3.1)`. In `sech^2 (3)` the bracket would be an argument, but then there is no x.
void refuse_equation_number(const std::vector<Token>& tokens) {
    if (tokens.size() < 5) {
        return;
    }
    const auto bracket = tokens.end() - 4;
    const bool exponent = tokens.size() > 6 && bracket[-2].is("^") && is_function_name(bracket[-3].text);
    if (bracket->is("(") && bracket->spaced && bracket[1].is_number() && bracket[2].is(")") &&
        ends_a_value(bracket[-1]) && !exponent) {
        refuse_formula(bracket->position,
                       "this looks like the number of an equation; remove it, or write * before it");
    }
}

}  // namespace

void refuse_misleading(const std::vector<Token>& tokens) {
    refuse_equation_number(tokens);
    for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
        const Token& token = tokens[at];
        const bool in_filler = at > 1 && (tokens[at - 2].is_name("ones") || tokens[at - 2].is_name("zeros"));
        if ((token.is_name("size") || token.is_name("len")) && tokens[at + 1].opens() && !in_filler) {
            refuse_formula(token.position,
                           fmt::format("{} has no meaning here, since x is a number and not an array",
                                       in_quotes(token.text)));
        }
        if (token.is_name("eps") && token.dialect == Dialect::matlab && at > 0 && tokens[at - 1].is("+") &&
            tokens[at + 1].closes()) {
            refuse_formula(token.position,
                           "eps is the equation's ε here, not MATLAB's tiny number; leave it out, since 0/0 "
                           "is filled in, or write epsilon");
        }
    }
}

}  // namespace undular
