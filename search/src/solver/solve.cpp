#include <disjunctive/solve.hh>

#include <disjunctive/bounds.hh>
#include <disjunctive/check.hh>
#include <disjunctive/list_schedule.hh>

#include <exception>
#include <thread>

#include "solver/worker.hh"

namespace Disjunctive {
namespace {

/// Tree search keeps a table of the pairs on each machine. Past these sizes it proves nothing that
/// propagation alone does not.
bool suits_tree_search(const ShopProblem& problem) {
  std::size_t pairs = 0;
  for (const auto& machine : problem.resources) pairs += machine.size() * machine.size() / 2;
  return problem.size() <= 4000 && pairs <= 1'000'000;
}

/// Calls `work(thread)` on so many threads, this one included. The first exception closes the
/// board, and is thrown again once all have returned.
template <class Work>
void run_on_threads(int threads, Board& board, Work work) {
  std::exception_ptr failure;
  std::once_flag failed;
  const auto guarded = [&](auto call) {
    try {
      call();
    } catch (...) {
      std::call_once(failed, [&] { failure = std::current_exception(); });
      board.close();
    }
  };
  std::vector<std::thread> others;
  guarded([&] {
    for (int thread = 1; thread < threads; ++thread) {
      others.emplace_back([&, thread] { guarded([&] { work(thread); }); });
    }
    work(0);
  });
  board.close();
  for (std::thread& other : others) other.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace

Result solve(const Instance& instance, const SolveOptions& options) {
  if (options.threads < 1) throw InputError("the number of threads must be at least 1");
  Board board(instance, options);
  const Time first_bound = preemptive_bound(instance);  // validates the instance
  if (options.initial) {
    if (const auto faults = check(instance, *options.initial); !faults.empty()) {
      throw InputError("the initial schedule is not valid: " + faults.front());
    }
  }
  board.raise_lower_bound(first_bound);

  const ShopProblem problem = to_shop_problem(instance);
  ElitePool pool(problem);
  const auto start_from = [&](const std::vector<Time>& starts) {
    board.offer(starts, makespan_of(problem, starts));
    pool.offer(starts);
  };
  if (options.initial) start_from(to_task_starts(*options.initial));
  start_from(first_schedule(problem));
  if (board.stop().reached()) return board.result();

  std::optional<Proofs> proofs;
  if (suits_tree_search(problem)) proofs.emplace(board, problem, options.threads);
  run_on_threads(options.threads, board, [&](int thread) {
    Worker(instance, problem, options, board, pool, proofs ? &*proofs : nullptr, thread).run();
  });
  return board.result();
}

}  // namespace Disjunctive
