#include <disjunctive/shaving.hh>

#include "shaving/shave_state.hh"

namespace Disjunctive {

bool shave(ShopState& state, const Effort& effort, std::uint64_t* probes) {
  BareState subject(std::move(state), effort.stop);
  const bool alive = subject.propagate() && shave_state(subject, effort, probes);
  state = std::move(subject.state());
  return alive;
}

}  // namespace Disjunctive
