#pragma once

#include <cstdint>

namespace undular {

/// Judges a fixed-point iteration by the sizes of its corrections.
class Convergence {
public:
    enum class Verdict : std::uint8_t { go_on, converged, failed };

    /// `magnitude` is the size of the unknowns, which sets the rounding level.
    explicit Convergence(double magnitude) : magnitude_(magnitude) {}

    /// Begins an iteration that may leave an error of `slack`.
    void start(double slack);
    Verdict judge(double correction);
    [[nodiscard]] int iterations() const { return iterations_; }

private:
    double magnitude_;
    double slack_ = 0;
    double last_correction_ = 0;
    double least_correction_ = 0;
    int iterations_ = 0;
    int least_at_ = 0;
};

}  // namespace undular
