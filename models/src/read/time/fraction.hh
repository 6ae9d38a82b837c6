#pragma once

#include <cstdint>
#include <numeric>
#include <stdexcept>

namespace Disjunctive {

/// An exact number in lowest terms. Arithmetic throws `std::overflow_error`; it never wraps.
struct Fraction {
  std::int64_t top = 0;
  std::int64_t bottom = 1;  ///< positive

  [[nodiscard]] static std::int64_t product(std::int64_t left, std::int64_t right) {
    constexpr std::int64_t most = std::int64_t{1} << 61;
    std::int64_t result = 0;
    if (__builtin_mul_overflow(left, right, &result) || result > most || result < -most) {
      throw std::overflow_error("too large, or too fine");
    }
    return result;
  }
  [[nodiscard]] static Fraction reduced(std::int64_t top, std::int64_t bottom) {
    const std::int64_t common = bottom == 1 ? 1 : std::gcd(top, bottom);
    return {top / common, bottom / common};
  }

  friend Fraction operator+(Fraction left, Fraction right) {
    return reduced(product(left.top, right.bottom) + product(right.top, left.bottom),
                   product(left.bottom, right.bottom));
  }
  friend Fraction operator-(Fraction left, Fraction right) {
    return left + Fraction{-right.top, right.bottom};
  }
  friend Fraction operator*(Fraction left, Fraction right) {
    const Fraction first = reduced(left.top, right.bottom);
    const Fraction second = reduced(right.top, left.bottom);
    return {product(first.top, second.top), product(first.bottom, second.bottom)};
  }
};

}  // namespace Disjunctive
