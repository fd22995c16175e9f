#include "core/spectral/fft.hpp"

#include <fftw3.h>

#include <cstdint>
#include <map>
#include <mutex>
#include <utility>

namespace undular {
namespace {

enum class PlanKind : std::uint8_t { to_modes, to_values };

fftw_complex* as_complex(double* data) {
    return reinterpret_cast<fftw_complex*>(data);
}

/// FFTW's planner is not thread-safe, so plans are made under a lock, shared, and kept for good. They are
/// estimated, never measured: measuring takes longer than most runs and makes the rounding vary between them.
fftw_plan shared_plan(PlanKind kind, int length, double* input, double* output) {
    struct Shelf {
        std::mutex mutex;
        std::map<std::pair<PlanKind, int>, fftw_plan> plans;
    };
    static auto* const shelf = new Shelf;
    const std::scoped_lock lock(shelf->mutex);
    fftw_plan& plan = shelf->plans[{kind, length}];
    if (plan != nullptr) {
        return plan;
    }
    constexpr unsigned flags = FFTW_ESTIMATE | FFTW_DESTROY_INPUT;
    plan = kind == PlanKind::to_modes ? fftw_plan_dft_r2c_1d(length, input, as_complex(output), flags)
                                      : fftw_plan_dft_c2r_1d(length, as_complex(input), output, flags);
    return plan;
}

}  // namespace

int fast_size(double n) {
    constexpr int largest_unit = 1 << 26;
    for (int unit = 8; unit < largest_unit; unit *= 2) {
        for (const int factor : {8, 9, 10, 11, 12, 13, 14, 15}) {
            if (unit * factor >= n) {
                return unit * factor;
            }
        }
    }
    return 8 * largest_unit;
}

RealFft::RealFft(int length) : values_(length), modes_(2 * (values_.size() / 2 + 1)) {}

void RealFft::to_modes() {
    if (forward_ == nullptr) {
        const int length = static_cast<int>(values_.size());
        forward_ = shared_plan(PlanKind::to_modes, length, values_.data(), modes_.data());
    }
    fftw_execute_dft_r2c(forward_, values_.data(), as_complex(modes_.data()));
}

void RealFft::to_values() {
    if (backward_ == nullptr) {
        const int length = static_cast<int>(values_.size());
        backward_ = shared_plan(PlanKind::to_values, length, modes_.data(), values_.data());
    }
    fftw_execute_dft_c2r(backward_, as_complex(modes_.data()), values_.data());
}

}  // namespace undular
