#include "engine/keeper.hh"

#include <disjunctive/check.hh>
#include <disjunctive/units.hh>

#include <stdexcept>

#include "engine/worker.hh"

namespace Disjunctive {

Keeper::Keeper(const SolveOptions& options, const InstanceProblem& shop, Time limit, Team& team)
    : options_(options), team_(team) {
  if (options.checkpoints.resume_from) {
    saved_ = decode_checkpoint(*options.checkpoints.resume_from, shop.problem, shop.cost);
    keep_unfinished_proof(shop.instance.units, limit);
  } else if (options.checkpoints.save) {
    saved_.problem = digest(shop.problem, shop.cost);
  }
  if (limit >= saved_.lower_bound) saved_.limit = limit;
  team.earlier_nodes = saved_.nodes;
  team.first_ratings = saved_.ratings;
  open_certificate(shop);
}

/// No-goods hold only up to their limit, and a lower one would spoil them for it.
void Keeper::keep_unfinished_proof(const Units& units, Time limit) {
  if (saved_.limit < saved_.lower_bound) {
    saved_.closing.reset();
    saved_.nodes = 0;
    return;
  }
  const bool is_makespan = options_.objective == Objective::makespan;
  const Time unlimited = saved_.best   ? saved_.best->cost - 1
                         : is_makespan ? max_time
                                       : unlimited_cost;
  if (saved_.limit >= unlimited || saved_.limit == limit) return;
  throw InputError("the checkpoint holds an unfinished proof about values up to " +
                   value_text(units, options_.objective, saved_.limit) +
                   "; give that limit again, or name another checkpoint");
}

void Keeper::open_certificate(const InstanceProblem& shop) {
  const bool resumes = options_.checkpoints.resume_from.has_value();
  if (resumes && saved_.certificate.has_value() == options_.certificate.empty()) {
    throw InputError(saved_.certificate
                         ? "the checkpoint was made with a certificate; name that file again"
                         : "the checkpoint was made without a certificate, so none can span the "
                           "runs; name another checkpoint");
  }
  if (options_.certificate.empty()) return;
  if (resumes) {
    certificate_.emplace(options_.certificate, *saved_.certificate);
  } else {
    certificate_.emplace(options_.certificate, shop.order_against_symmetry());
  }
  team_.certificate = [this](std::string_view lines) { certificate_->append(lines); };
}

void Keeper::resume_proofs() {
  if (saved_.closing) team_.proofs->hosted->restore(*saved_.closing);
  team_.proofs->rising.restore(saved_.rising);
}

void Keeper::attend(Worker& worker) {
  if (!options_.checkpoints.save || Stop::Clock::now() < next_save_) return;
  team_.pausing = true;
  worker.give_back_subtrees();
  if (!save(worker)) return;
  team_.pausing = false;
  next_save_ = Stop::Clock::now() + options_.checkpoints.interval;
}

void Keeper::finish(Worker& worker) {
  if (options_.checkpoints.save && !save(worker)) {
    throw std::logic_error("a subtree is still held at the end of the search");
  }
  if (certificate_) certificate_->claim(team_.board.lower_bound());
}

bool Keeper::save(const Worker& worker) {
  const Board& board = team_.board;
  if (team_.proofs) {
    std::optional<ProofRecord> closing = team_.proofs->hosted->record();
    std::optional<RisingBound::Record> rising = team_.proofs->rising.record();
    // A lower target than the board's comes from a schedule that has not been reported yet.
    if (!closing || !rising || closing->target < board.target()) return false;
    saved_.closing = std::move(closing);
    saved_.rising = std::move(*rising);
    saved_.ratings = worker.ratings();
  }
  if (const auto best = board.best()) saved_.best = *best;
  saved_.lower_bound = board.lower_bound();
  saved_.nodes = team_.earlier_nodes + board.nodes();
  // Last, so that it covers all of the above.
  if (certificate_) saved_.certificate = certificate_->mark();
  options_.checkpoints.save(encode(saved_));
  return true;
}

}  // namespace Disjunctive
