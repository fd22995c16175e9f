#include "core/problem/parameters.hpp"

#include <algorithm>
#include <cmath>

#include "core/formula/formula.hpp"

namespace undular {

std::vector<std::string> update_parameters(Scenario& scenario) {
    std::vector<std::string> used;
    bool readable = true;
    for (const std::string& text :
         {scenario.table ? "0" : scenario.formula, scenario.exact.empty() ? "0" : scenario.exact}) {
        try {
            const std::vector<std::string> names = Formula(text).parameters();
            used.insert(used.end(), names.begin(), names.end());
        } catch (const InputError&) {
            readable = false;
        }
    }
    if (readable) {
        std::erase_if(scenario.parameters, [&](const Parameter& parameter) {
            return std::ranges::find(used, parameter.name) == used.end();
        });
    }
    std::vector<std::string> added;
    for (const std::string& name : used) {
        if (std::ranges::find(scenario.parameters, name, &Parameter::name) == scenario.parameters.end()) {
            scenario.parameters.push_back({name});
            added.push_back(name);
        }
    }
    return added;
}

std::string parameter_name(std::string_view typed) {
    try {
        const Formula formula(typed);
        const std::vector<std::string> names = formula.parameters();
        return names.size() == 1 && names[0] == formula.text() ? names[0] : std::string(typed);
    } catch (const InputError&) {
        return std::string(typed);
    }
}

Interval slider_range(const Parameter& parameter) {
    const double value = parameter.value;
    if (parameter.range) {
        return parameter.range->hull({value, value});
    }
    if (value == 0 || !std::isfinite(value)) {
        return {-5, 5};
    }
    // The range stops short of 0, where a width would make no sense.
    const double decade = std::pow(10, std::floor(std::log10(2 * std::abs(value))));
    const Interval sizes{parameter.integer ? 1 : decade / 10,
                         (std::abs(value) < 3 * decade ? 5 : 10) * decade};
    return (value > 0 ? sizes : Interval{-sizes.high, -sizes.low}).hull({value, value});
}

}  // namespace undular
