#include "engine/seeker.hh"

#include <algorithm>

namespace Disjunctive {

Seeker::Seeker(Team& team, NodeModel& model, int thread, double node_work)
    : team_(team), model_(model), seed_(Random(team.seed).next() + thread), node_work_(node_work) {
  if (team.surrogate) local_ = team.surrogate->team().make_worker(seed_);
  if (team.root) dives_.emplace(*team.root, model, seed_);
  if (team.surrogate && team.surrogate->is_exact()) trust_ = 1;
}

Neighbourhoods& Seeker::neighbourhoods() {
  if (!neighbourhoods_)
    neighbourhoods_.emplace(*team_.root, model_, team_.aim, team_.side_constraints, seed_);
  return *neighbourhoods_;
}

void Seeker::report(const Solution& solution) {
  if (team_.board.offer(solution) && team_.surrogate) team_.surrogate->offer(solution);
}

bool Seeker::is_ready_for_proofs() const {
  return !team_.side_constraints || team_.board.has_solution() || dives_->has_tried_enough();
}

double Seeker::local_share() const {
  if (!team_.root) return 1;
  if (!local_) return 0;
  if (!team_.board.has_solution()) return 0.3;
  // The local search of a plain shop has neighbourhoods of its own.
  const double most = team_.surrogate->team().is_plain() ? 0.97 : 0.8;
  return std::clamp(2 * trust_ - 0.6, 0.05, most);
}

double Seeker::run(double work) {
  const double share = local_share();
  const bool locally = share == 1 || (share > 0 && local_lead_ <= 0);
  const double done = locally ? search_locally(work) : search_in_model();
  local_lead_ += locally ? (1 - share) * done : -share * done;
  return done;
}

double Seeker::search_locally(double work) {
  Surrogate& surrogate = *team_.surrogate;
  Board& board = team_.board;
  const auto take_news = [&] {
    const std::optional<Solution> news = surrogate.team().take_news();
    if (!news) return;
    if (surrogate.is_exact()) return void(board.offer(*news));
    if (!team_.root) return;
    const FindResult result =
        neighbourhoods().realise(surrogate.translate(*news), board.target(), board.stop());
    work += static_cast<double>(result.nodes + 5) * node_work_;
    trust_ += ((result.best ? 1 : 0) - trust_) / 5;
    if (result.best) report(*result.best);
  };
  take_news();
  local_->run(static_cast<std::uint64_t>(work),
              surrogate.is_exact() ? board.lower_bound() : surrogate.lower_bound(), board.stop());
  take_news();
  return work;
}

/// Gives the neighbourhoods a member of the pool, and the pool what they made of the last one.
void Seeker::change_polished() {
  Surrogate& surrogate = *team_.surrogate;
  const std::optional<Solution> member = local_->member_to_polish();
  if (!member) return;
  const FindResult found =
      neighbourhoods().realise(surrogate.translate(*member), unlimited_cost, team_.board.stop());
  if (!found.best) return;
  report(*found.best);
  if (const std::optional<Solution> polished = neighbourhoods().turn_to(*found.best))
    surrogate.offer(*polished);
}

double Seeker::search_in_model() {
  Board& board = team_.board;
  if (const std::shared_ptr<const Solution> best = board.best()) {
    if (local_ && trust_ > 0.5 && neighbourhoods().is_idle()) change_polished();
    const auto on_solution = [&](const Solution& solution) { report(solution); };
    return static_cast<double>(neighbourhoods().improve(best, board.stop(), on_solution)) *
           node_work_;
  }
  const Time target = board.target();
  const FindResult result = dives_->dive(target, board.stop());
  if (result.best) report(*result.best);
  if (result.exhausted && !team_.certificate) board.raise_lower_bound(target + 1);
  return static_cast<double>(result.nodes) * node_work_;
}

}  // namespace Disjunctive
