#include "core/theory/search.hpp"

#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <cstdint>
#include <limits>

namespace undular {

double zero_between(const std::function<double(double)>& function, Interval bracket, double at_low,
                    double at_high) {
    const bool crosses = (at_low < 0 && at_high > 0) || (at_low > 0 && at_high < 0);
    if (!crosses || !(bracket.low < bracket.high)) {
        return std::abs(at_low) <= std::abs(at_high) ? bracket.low : bracket.high;
    }
    std::uintmax_t evaluations = 120;
    const auto [low, high] =
        boost::math::tools::toms748_solve(std::cref(function), bracket.low, bracket.high, at_low, at_high,
                                          boost::math::tools::eps_tolerance<double>(48), evaluations);
    return (low + high) / 2;
}

double zero_between(const std::function<double(double)>& function, Interval bracket) {
    return zero_between(function, bracket, function(bracket.low), function(bracket.high));
}

double maximum_between(const std::function<double(double)>& function, Interval bracket) {
    // Brent's tolerance is relative to the abscissa, so the search runs on the unit interval.
    const auto place = [&](double s) { return std::lerp(bracket.low, bracket.high, s); };
    std::uintmax_t evaluations = 60;
    return place(boost::math::tools::brent_find_minima([&](double s) { return -function(place(s)); }, 0.0,
                                                       1.0, std::numeric_limits<double>::digits / 2,
                                                       evaluations)
                     .first);
}

}  // namespace undular
