#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "core/problem/numerics.hpp"
#include "core/problem/view.hpp"
#include "core/solver/solve.hpp"

namespace undular {

/// How files and the command line spell each value of an enumeration, in the order of its values.
template <typename Enum>
std::span<const std::string_view> names_of();

template <>
std::span<const std::string_view> names_of<Method>();
template <>
std::span<const std::string_view> names_of<Scheme>();
template <>
std::span<const std::string_view> names_of<Overlay>();
template <>
std::span<const std::string_view> names_of<EvolutionPlot>();
template <>
std::span<const std::string_view> names_of<Status>();

template <typename Enum>
std::string_view name_of(Enum value) {
    return names_of<Enum>()[static_cast<std::size_t>(value)];
}

template <typename Enum>
std::optional<Enum> from_name(std::string_view name) {
    const auto names = names_of<Enum>();
    const auto found = std::ranges::find(names, name);
    return found == names.end() ? std::nullopt : std::optional(static_cast<Enum>(found - names.begin()));
}

}  // namespace undular
