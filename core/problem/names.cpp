#include "core/problem/names.hpp"

#include <array>

namespace undular {

template <>
std::span<const std::string_view> names_of<Method>() {
    static constexpr auto names = std::to_array<std::string_view>({"chebyshev", "dense", "fourier"});
    return names;
}

template <>
std::span<const std::string_view> names_of<Scheme>() {
    static constexpr auto names = std::to_array<std::string_view>({"irk4", "irk8"});
    return names;
}

template <>
std::span<const std::string_view> names_of<Overlay>() {
    static constexpr auto names = std::to_array<std::string_view>(
        {"initial-data", "hopf", "envelope", "fitted-solitons", "predicted-solitons", "exact", "nodes"});
    return names;
}

template <>
std::span<const std::string_view> names_of<EvolutionPlot>() {
    static constexpr auto names = std::to_array<std::string_view>({"waterfall", "map", "both"});
    return names;
}

template <>
std::span<const std::string_view> names_of<Status>() {
    static constexpr auto names =
        std::to_array<std::string_view>({"finished", "blow-up", "unresolved", "stopped"});
    return names;
}

}  // namespace undular
