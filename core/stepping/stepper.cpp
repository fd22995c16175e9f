#include "core/stepping/stepper.hpp"

#include "core/stepping/banded_stepper.hpp"
#include "core/stepping/dense_stepper.hpp"
#include "core/stepping/fourier_stepper.hpp"

namespace undular {

std::unique_ptr<Stepper> make_stepper(const StepperSettings& settings, const Series& u) {
    if (u.periodic()) {
        return make_fourier_stepper(settings, u);
    }
    return settings.method == Method::dense ? make_dense_stepper(settings, u)
                                            : make_banded_stepper(settings, u);
}

}  // namespace undular
