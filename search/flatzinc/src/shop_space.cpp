#include "shop_space.hh"

#include "recognise/extract_shop.hh"

#include <algorithm>
#include <unordered_set>

namespace Disjunctive::FlatZinc {

ShopSpace::ShopSpace(Gecode::Rnd& random)
    : FlatZincSpace(random), gatherer_(std::make_unique<Gatherer>(*this)), constant_(*this, 0, 0) {}

ShopSpace::ShopSpace(ShopSpace& other) : FlatZincSpace(other) {
  shop_.update(*this, other.shop_);
  constant_.update(*this, other.constant_);
}

Gatherer* ShopSpace::gatherer_of(FlatZincSpace& space) {
  auto* const own = dynamic_cast<ShopSpace*>(&space);
  return own != nullptr ? own->gatherer_.get() : nullptr;
}

Findings ShopSpace::post_shop(std::string_view text, const Gecode::FlatZinc::Printer& printer) {
  const std::unique_ptr<Gatherer> gatherer = std::move(gatherer_);
  if (failed()) return {};
  ExtractedShop found = extract_shop(gatherer->finish(text, printer));
  if (found.infeasible) fail();
  const int replaced = gatherer->release(found.replaces_call, found.replaces_resource);
  for (const Literal unused : found.unused) {
    Gecode::rel(*this, gatherer->boolean(unused), Gecode::IRT_EQ, 0);
  }
  Findings findings;
  findings.statistics = {{"shopTasks", found.tasks.size()},
                         {"shopResources", found.problem.resources.size()},
                         {"shopPrecedences", found.problem.precedences.size()},
                         {"shopModes", found.problem.modes.size()},
                         {"shopOptionalTasks", found.problem.optional.size()},
                         {"shopSetups", found.problem.setups.size()},
                         {"shopMakespan", found.makespan ? 1 : 0},
                         {"shopDisjunctions", found.disjunctions},
                         {"shopReplacedConstraints", replaced}};
  if (failed() || found.tasks.empty()) return findings;

  std::unordered_set<const void*> introduced;
  std::size_t decisions = 0;
  for (int variable = 0; variable < iv.size(); ++variable) {
    if (iv_introduced[2 * variable]) {
      introduced.insert(iv[variable].varimp());
    } else if (!iv[variable].assigned()) {
      ++decisions;
    }
  }
  constexpr std::size_t most_decisions_per_task = 5;
  findings.is_marginal = decisions > most_decisions_per_task * found.tasks.size();
  Gecode::IntVarArgs start;
  ShopChoices choices;
  Time horizon = -max_time;
  for (const Task& task : found.tasks) {
    const Gecode::IntVar variable = gatherer->integer(task.start);
    start << variable;
    horizon = std::max(horizon, Time{variable.max()} + task.longest());
    findings.has_introduced_start |= introduced.contains(variable.varimp());
    for (const Task::Way& way : task.ways) {
      if (task.has_modes()) choices.modes << gatherer->boolean(way.when);
      if (task.is_optional()) choices.present << gatherer->boolean(way.when);
    }
  }
  // A makespan that is not the model's is a constant: a free one would multiply the solutions.
  const int end = static_cast<int>(std::min(horizon, max_time));
  const Gecode::IntVar makespan =
      found.makespan ? gatherer->integer(*found.makespan) : Gecode::IntVar(*this, end, end);
  shop_ = Disjunctive::shop(*this, start, choices, std::move(found.problem), makespan);
  findings.has_shop = !failed();
  return findings;
}

}  // namespace Disjunctive::FlatZinc
