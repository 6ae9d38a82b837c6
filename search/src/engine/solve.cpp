#include <disjunctive/solve.hh>

#include <disjunctive/bounds.hh>
#include <disjunctive/check.hh>
#include <disjunctive/list_schedule.hh>

#include "engine/worker.hh"
#include "support/arguments.hh"
#include "support/compact_problem.hh"
#include "support/threads.hh"

namespace Disjunctive {
namespace {

/// Tree search keeps a table of the pairs on each machine, and scans all of it at each node.
bool suits_tree_search(const ShopProblem& problem) {
  std::size_t pairs = 0;
  for (const auto& machine : problem.resources) pairs += machine.size() * machine.size() / 2;
  return problem.size() <= 4000 && pairs <= 1'000'000;
}

}  // namespace

Result solve(const Instance& instance, const SolveOptions& options) {
  validate_threads(options.threads);
  Board board(instance, options);
  const Time first_bound = preemptive_bound(instance);  // validates the instance
  if (options.initial) validate_initial(instance, *options.initial);
  board.raise_lower_bound(first_bound);

  const ShopProblem problem = to_compact_problem(instance);
  ElitePool pool(problem);
  const auto start_from = [&](const std::vector<Time>& starts) {
    board.offer(starts, makespan_of(problem, starts));
    pool.offer(starts);
  };
  if (options.initial) start_from(to_task_starts(*options.initial));
  start_from(first_schedule(problem));
  if (board.stop().reached()) return board.result();

  const int threads = useful_threads(options.threads, problem.size());
  std::optional<Proofs> proofs;
  if (suits_tree_search(problem)) proofs.emplace(board, problem, threads);
  const auto work = [&](int thread) {
    Worker(instance, problem, options, board, pool, proofs ? &*proofs : nullptr, thread).run();
    board.close();
  };
  run_on_threads(threads, work, [&] { board.close(); });
  return board.result();
}

}  // namespace Disjunctive
