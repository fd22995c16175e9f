#pragma once

#include <array>
#include <string_view>

namespace undular {

struct GreekLetter {
    char32_t letter;
    std::string_view name;
};

/// A Greek letter and its name are the same symbol in a formula.
inline constexpr auto greek_letters = std::to_array<GreekLetter>({
    {U'α', "alpha"},  {U'β', "beta"},  {U'γ', "gamma"}, {U'δ', "delta"},  {U'ε', "eps"},   {U'ζ', "zeta"},
    {U'η', "eta"},    {U'θ', "theta"}, {U'κ', "kappa"}, {U'λ', "lambda"}, {U'μ', "mu"},    {U'ν', "nu"},
    {U'ξ', "xi"},     {U'π', "pi"},    {U'ρ', "rho"},   {U'σ', "sigma"},  {U'τ', "tau"},   {U'φ', "phi"},
    {U'χ', "chi"},    {U'ψ', "psi"},   {U'ω', "omega"}, {U'Γ', "Gamma"},  {U'Δ', "Delta"}, {U'Θ', "Theta"},
    {U'Λ', "Lambda"}, {U'Σ', "Sigma"}, {U'Φ', "Phi"},   {U'Ψ', "Psi"},    {U'Ω', "Omega"},
});

}  // namespace undular
