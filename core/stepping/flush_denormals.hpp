#pragma once

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

namespace undular {

/// While it lives, this thread treats denormal numbers as zero. The band solve makes many, as its solution
/// dies away along the band, and some x86 processors take a hundred times longer over each.
class [[maybe_unused]] FlushDenormals {
public:
    FlushDenormals(const FlushDenormals&) = delete;
    FlushDenormals& operator=(const FlushDenormals&) = delete;
#ifdef __x86_64__
    FlushDenormals() {
        _mm_setcsr(saved_ | flush_bits);
    }
    ~FlushDenormals() {
        _mm_setcsr(saved_);
    }

private:
    static constexpr unsigned flush_bits = 0x8040;
    unsigned saved_ = _mm_getcsr();
#else
    FlushDenormals() = default;
    ~FlushDenormals() = default;
#endif
};

}  // namespace undular
