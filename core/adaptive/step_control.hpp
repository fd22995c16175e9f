#pragma once

namespace undular {

/// The largest step that divides `distance` evenly and is at most `wanted`. The `current` step is kept if it
/// does so to rounding, since a new one costs a factorisation.
double even_step(double distance, double wanted, double current);

/// Chooses the time step from occasional measurements of its error.
class StepControl {
public:
    StepControl(int order, double first_step) : order_(order), wanted_(first_step) {}

    [[nodiscard]] double wanted() const { return wanted_; }
    [[nodiscard]] bool measurement_due() const { return steps_to_measurement_ <= 0; }

    /// Takes the error of a step as a multiple of what is allowed. False if the step must be done again.
    bool judge(double step, double excess);
    void note_success(double step, int iterations);
    void note_failure(double step);

private:
    int order_;
    double wanted_;
    double ceiling_ = 0;  ///< The iteration is slow or fails above this step. Zero if none is known.
    int steps_to_measurement_ = 0;
};

}  // namespace undular
