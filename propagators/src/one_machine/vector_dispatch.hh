// Picks an instruction set at run time. Highway's own dispatch would link its shared library, which
// in version 1.0 calibrates a timer as it loads: 3 ms, or as long as a small shop's whole proof.
#pragma once

#include <hwy/highway.h>

#include <cstddef>

namespace Disjunctive::OneMachine {

/// The place of the target in use in a table that is laid out as Highway's.
[[nodiscard]] std::size_t vector_target_place();

}  // namespace Disjunctive::OneMachine

/// A pointer to the version of `function` for the target in use.
#if (HWY_TARGETS & (HWY_TARGETS - 1)) == 0
#define DISJUNCTIVE_DISPATCH(function) (&HWY_STATIC_DISPATCH(function))
#else
#define DISJUNCTIVE_DISPATCH(function)                                             \
  [] {                                                                             \
    static constexpr decltype(&HWY_STATIC_DISPATCH(function)) table[] = {          \
        nullptr, HWY_CHOOSE_TARGET_LIST(function), HWY_CHOOSE_FALLBACK(function)}; \
    return table[::Disjunctive::OneMachine::vector_target_place()];                \
  }()
#endif
