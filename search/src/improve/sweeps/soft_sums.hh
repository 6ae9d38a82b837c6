#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

namespace Disjunctive::LocalSearch {

/// The soft length of a set of paths: s log Σ exp(length / s), in 256ths of the softness s. The
/// sums themselves would overflow any floating-point type.
using Soft = std::int64_t;

/// Arithmetic on soft lengths, by tables.
class SoftSums {
 public:
  static constexpr double units_per_softness = 256;
  /// It adds nothing to a length that is not negative.
  static constexpr Soft no_path = -1599;

  SoftSums() {
    const auto share_at = [](int shortfall) { return std::exp(-shortfall / units_per_softness); };
    for (int apart = 0; apart < std::ssize(surpluses_); ++apart) {
      surpluses_[apart] =
          static_cast<std::uint8_t>(std::lround(units_per_softness * std::log1p(share_at(apart))));
    }
    for (int index = 0; index < std::ssize(shares_); ++index) {
      shares_[index] = static_cast<float>(share_at(index - most_excess));
    }
  }

  /// Of the union of two sets.
  [[nodiscard]] Soft add(Soft one, Soft other) const {
    return std::max(one, other) + surpluses_[std::min(std::abs(one - other), -no_path)];
  }
  /// The ratio of two sums, kept between e⁻¹⁰ and e².
  [[nodiscard]] float share(Soft part, Soft whole) const {
    return shares_[std::clamp<Soft>(whole - part + most_excess, 0, std::ssize(shares_) - 1)];
  }

 private:
  static constexpr int most_excess = 512;

  std::array<std::uint8_t, 1 - no_path> surpluses_{};
  std::array<float, 3072> shares_{};
};

}  // namespace Disjunctive::LocalSearch
