#include "engine/rising_bound.hh"

#include <algorithm>
#include <cmath>

namespace Disjunctive {
namespace {

/// On the classic shops, a proof's size doubles as its target rises by about this share.
constexpr double doubling_share = 0.004;
/// Other costs have no such scale. Their proofs double about this often from first bound to
/// optimum.
constexpr double doublings = 30;
/// A proof this small tells nothing about the next.
constexpr std::uint64_t few_nodes = 1000;
/// A proof this many times larger than any before it was aimed too high.
constexpr std::uint64_t overshoot = 12;
/// A cost that gains from late starts may meet each new target by just one. Across a wider gap than
/// this there is always a proof that aims lower, so that its solutions keep the search from
/// creeping.
constexpr Time wide_gap = 500;

}  // namespace

double RisingBound::doubling() const {
  const Time bound = board_.lower_bound();
  return std::max(
      1.0, cost_is_makespan_
               ? doubling_share * std::abs(static_cast<double>(bound))
               : static_cast<double>(board_.target() - first_bound_.value_or(bound)) / doublings);
}

std::shared_ptr<Proof> RisingBound::proof() {
  const std::lock_guard lock(mutex_);
  const Time bound = board_.lower_bound();
  const Time target = board_.target();
  if (!first_bound_) first_bound_ = bound;
  const Time usual_step = std::llround(doubling());
  const std::uint64_t expected = std::max(hardest_nodes_, few_nodes);
  if (step_ == 0) step_ = 4 * usual_step;
  if (proof_ && proof_->target() < bound) {
    const Time next_step = nodes_ < expected       ? 2 * step_
                           : nodes_ > 4 * expected ? step_ / 2
                                                   : step_;
    step_ = std::clamp<Time>(next_step, 1, (nodes_ < few_nodes ? 4 : 2) * usual_step);
    hardest_nodes_ = std::max(hardest_nodes_, nodes_);
  } else if (proof_ && proof_->target() > bound && nodes_ > overshoot * expected) {
    step_ = std::max<Time>(1, (proof_->target() - bound + 1) / 3);
    hardest_nodes_ = 2 * expected;
  } else if (proof_ && proof_->target() < target) {
    return proof_;
  }
  nodes_ = 0;
  if (target - bound > wide_gap) step_ = std::min(step_, (target - bound) / 2);
  // Within half a step of the end, the closing proof is as good.
  const Time next_target = bound + step_ - 1;
  proof_ = next_target + step_ / 2 < target
               ? std::make_shared<HostedProof>(SearchNode{shop_}, next_target, certificate_)
               : nullptr;
  return proof_;
}

void RisingBound::spend(std::uint64_t nodes) {
  const std::lock_guard lock(mutex_);
  nodes_ += nodes;
}

std::optional<RisingBound::Record> RisingBound::record() const {
  const std::lock_guard lock(mutex_);
  Record record{proof_ ? proof_->record() : std::nullopt, first_bound_, step_, nodes_,
                hardest_nodes_};
  if (proof_ && !record.proof) return std::nullopt;
  return record;
}

void RisingBound::restore(const Record& record) {
  first_bound_ = record.first_bound;
  step_ = record.step;
  nodes_ = record.nodes;
  hardest_nodes_ = record.hardest_nodes;
  if (!record.proof) return;
  proof_ = std::make_shared<HostedProof>(SearchNode{shop_}, record.proof->target, certificate_);
  proof_->restore(*record.proof);
}

double RisingBound::nodes_to_close() const {
  const std::lock_guard lock(mutex_);
  const auto bound = static_cast<double>(board_.lower_bound());
  const double gap = static_cast<double>(board_.target()) + 1 - bound;
  return std::max<double>(few_nodes, static_cast<double>(hardest_nodes_)) *
         std::exp2(std::min(60.0, gap / doubling()));
}

}  // namespace Disjunctive
