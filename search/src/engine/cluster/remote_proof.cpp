#include "engine/cluster/remote_proof.hh"

#include <stdexcept>
#include <utility>

namespace Disjunctive {

std::optional<Subtree> RemoteProof::take() {
  const std::lock_guard lock(mutex_);
  if (!granted_ && !std::exchange(has_asked_, true)) post_(message(Topic::request));
  return std::exchange(granted_, {});
}

bool RemoteProof::prepare_root(NodeModel&, const Stop&, std::uint64_t, std::uint64_t&) {
  throw std::logic_error("only the host's threads restart a proof");
}

void RemoteProof::share(Path path) {
  wants_subtree_ = false;
  post_(message(Topic::share, path));
}

std::optional<Time> RemoteProof::refute(Path path) {
  post_(message(Topic::refute, path));
  return std::nullopt;
}

void RemoteProof::take_notice(const Notice& notice) {
  restarts_ = notice.restarts;
  restart_due_ = notice.restart_due;
  wants_subtree_ = notice.wants_subtree;
}

void RemoteProof::accept(Unpacker& grant, NodeModel& model) {
  const std::lock_guard lock(mutex_);
  has_asked_ = false;
  granted_ = grant.get<Subtree>();
  const auto limit = grant.get<Time>();
  auto no_goods = grant.get<std::vector<Path>>();
  // The host's root changes only while nobody holds a subtree, so no thread reads this one now.
  if (limit == root_.cost_limit && no_goods.empty()) return;
  root_.cost_limit = limit;
  for (Path& path : no_goods) add_to_root(std::move(path));
  if (SearchNode propagated = root_; propagated.propagate(model, {})) root_ = std::move(propagated);
}

void RemoteProof::decline() {
  const std::lock_guard lock(mutex_);
  if (granted_) park(*std::exchange(granted_, {}));
}

}  // namespace Disjunctive
