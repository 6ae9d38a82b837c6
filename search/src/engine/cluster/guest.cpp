#include "engine/cluster/guest.hh"

#include <disjunctive/input_error.hh>

#include <stdexcept>
#include <utility>

#include "engine/worker.hh"

namespace Disjunctive {

Guest::Guest(Cluster& cluster, Team& team, const Cost& cost, std::uint64_t problem_digest)
    : cluster_(cluster), team_(team), model_(cost) {
  std::optional<Cluster::Message> welcome;
  while (!(welcome = cluster.receive())) doze();
  Unpacker content(welcome->bytes);
  if (content.get<Topic>() != Topic::welcome || content.get<std::uint64_t>() != problem_digest) {
    throw InputError("process " + std::to_string(cluster.rank()) +
                     " has another instance or objective than process 0");
  }
  if (content.get<bool>()) {
    team.certificate = [this](std::string_view lines) { post(message(Topic::trace, lines)); };
  }
  team.first_ratings = content.get<std::vector<float>>();
}

std::shared_ptr<Proof> Guest::join_proof(const ShopState& root) {
  proof_ = std::make_shared<RemoteProof>(SearchNode{root}, team_.certificate,
                                         [this](std::string bytes) { post(std::move(bytes)); });
  return proof_;
}

void Guest::post(std::string bytes) {
  const std::lock_guard lock(mutex_);
  outbox_.push_back(std::move(bytes));
}

void Guest::attend(Worker& worker) {
  if (const auto now = Stop::Clock::now(); now >= next_report_) {
    next_report_ = now + report_period(cluster_.size());
    report();
  }
  send_posted();
  receive(worker);
  if (team_.pausing && proof_) proof_->decline();
}

void Guest::finish(Worker& worker) {
  report();
  // A guest whose board is settled has only heard so from the host, or is about to tell it.
  if (!host_has_closed_ && !team_.board.is_settled()) post(message(Topic::quit));
  for (; !host_has_closed_; doze()) {
    receive(worker);
    if (proof_) proof_->decline();
    send_posted();
  }
  if (proof_) proof_->decline();
  post(message(Topic::closed, team_.idle_time.load(), team_.total_time.load()));
  send_posted();
}

void Guest::receive(Worker& worker) {
  while (const std::optional<Cluster::Message> next = cluster_.receive()) {
    Unpacker content(next->bytes);
    const auto topic = content.get<Topic>();
    if (topic == Topic::notice) {
      const auto notice = content.get<Notice>();
      if (proof_) proof_->take_notice(notice);
      team_.pausing = notice.pausing;
      team_.board.raise_lower_bound(notice.lower_bound);
    } else if (topic == Topic::grant) {
      proof_->accept(content, model_);
    } else if (topic == Topic::solution) {
      const auto solution = content.get<Solution>();
      known_cost_ = std::min(known_cost_, solution.cost);
      worker.report(solution);
    } else if (topic == Topic::lessons) {
      if (proof_) team_.proofs->lessons.send(team_.threads, content.get<std::vector<Lesson>>());
    } else if (topic == Topic::close) {
      host_has_closed_ = true;
      return team_.board.close();
    } else {
      throw std::logic_error("the host sent what only a guest may");
    }
  }
}

void Guest::report() {
  const Board& board = team_.board;
  if (const auto best = board.best(); best && best->cost < known_cost_) {
    known_cost_ = best->cost;
    post(message(Topic::solution, *best));
  }
  const std::uint64_t nodes = board.nodes() - counted_nodes_;
  const std::uint64_t failures = board.failures() - counted_failures_;
  counted_nodes_ += nodes;
  counted_failures_ += failures;
  if (nodes > 0 || failures > 0) post(message(Topic::count, nodes, failures));
  if (!proof_) return;
  const auto lessons = lessons_to_send(team_.proofs->lessons, team_.threads, cluster_.size());
  if (!lessons.empty()) post(message(Topic::lessons, lessons));
}

void Guest::send_posted() {
  std::unique_lock lock(mutex_);
  std::vector<std::string> posted = std::exchange(outbox_, {});
  lock.unlock();
  for (std::string& bytes : posted) cluster_.send(0, std::move(bytes));
}

}  // namespace Disjunctive
