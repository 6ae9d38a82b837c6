#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "engine/board.hh"
#include "engine/prover.hh"
#include "engine/rising_bound.hh"
#include "improve/improver.hh"

namespace Disjunctive {

/// What the threads share in order to prove bounds by tree search.
struct Proofs {
  Proofs(const Board& board, const ShopProblem& problem, int thread_count);

  const int threads;
  const ShopState shop;
  /// Refutes the board's target, or finds a schedule that meets it.
  const std::shared_ptr<Proof> closing;
  RisingBound rising;
  LessonExchange lessons;
};

/// One thread of the solver. It takes turns at local search, the closing proof and the rising
/// bound, in slices of counted work, and gives most to whatever looks likely to pay.
class Worker {
 public:
  /// Keeps the references. Without `proofs` there is no tree search.
  Worker(const Instance& instance, const ShopProblem& problem, const SolveOptions& options,
         Board& board, ElitePool& pool, Proofs* proofs, int thread);

  /// Returns once the board says stop.
  void run();

 private:
  enum Activity { improving, closing, rising };

  struct TreeSearch {
    TreeSearch(Board& board, ElitePool& pool, Proofs& proofs, const SolveOptions& options,
               int thread);
    PairRatings ratings;
    Prover closing;
    Prover rising;
  };

  /// By `Activity`: its share of the work from now on.
  [[nodiscard]] std::array<double, 3> shares() const;
  /// Each returns the work done, in units of about a nanosecond.
  double improve(double work);
  double prove(Activity activity, double work);
  void run_without_tree();

  const Instance& instance_;
  const SolveOptions& options_;
  Board& board_;
  ElitePool& pool_;
  Proofs* proofs_;
  const int thread_;
  const double node_work_;
  Improver improver_;
  std::optional<TreeSearch> tree_;
  double work_ = 0;
  double work_at_last_schedule_ = 0;
};

}  // namespace Disjunctive
