#pragma once

#include <cstdint>

namespace Disjunctive {

/// A point or a length of time. Wider than Gecode's integers, so that sums of them never overflow.
using Time = std::int64_t;

/// The largest value of a Gecode integer variable, `Gecode::Int::Limits::max`.
inline constexpr Time max_time = 2'147'483'646;

}  // namespace Disjunctive
