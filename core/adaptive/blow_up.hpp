#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/problem/equation.hpp"
#include "core/spectral/grid.hpp"

namespace undular {

/// A singularity that the solution is heading for.
struct BlowUp {
    double time = 0;       ///< Extrapolated.
    double place = 0;      ///< Of the peak when it was last seen.
    double narrowing = 0;  ///< How many times narrower the peak has become.
};

/// Watches the peak of a resolved solution for the marks of blow-up: it keeps the shape of a soliton, grows
/// far beyond the data, and takes ever less time over each further tenth. It sees none for p ≤ 4, where
/// solutions exist for all time.
class BlowUpWatch {
public:
    BlowUpWatch(const Equation& equation, double initial_peak);

    /// Takes u on the nodes after a step. True if the peak has grown by another tenth.
    bool observe(double time, const Grid& grid, std::span<const double> values);
    /// The peak has grown enough to be worth following further.
    [[nodiscard]] bool surging() const;
    [[nodiscard]] std::optional<BlowUp> forecast(double now) const;

private:
    struct Record {
        double time;
        bool soliton_shaped;
    };

    [[nodiscard]] double narrowing() const;

    Equation equation_;
    double next_peak_;
    double last_time_ = 0;
    double last_peak_;
    double last_place_ = 0;
    std::vector<Record> records_;
};

}  // namespace undular
