#pragma once

#include <disjunctive/shop.hh>

#include <cstdint>
#include <optional>

#include "proof/condition.hh"

// Conditions on a posted `shop`, for the branchers.

namespace Disjunctive {

[[nodiscard]] Gecode::ExecStatus impose(Gecode::Space& home, Shop& shop,
                                        const Condition& condition);
[[nodiscard]] Gecode::NGL* no_good_literal(Gecode::Space& home, const Shop& shop,
                                           const Condition& condition);
/// Changes whenever the shop's variables shrink, or it gains an arc.
[[nodiscard]] std::uint64_t size_of(const Shop& shop);

}  // namespace Disjunctive
