#pragma once

#include <disjunctive/solve.hh>

#include <optional>

#include "engine/checkpoint.hh"
#include "engine/errand.hh"
#include "engine/instance_problem.hh"
#include "engine/team.hh"

namespace Disjunctive {

/// Looks after what outlives a call of `solve`: its checkpoint and its certificate. To save, it has
/// all holders give back their subtrees for a moment, so the tree goes on where it was.
class Keeper : public Errand {
 public:
  /// Reads the checkpoint, and opens the certificate. Throws `InputError`, and changes no file, if
  /// the two do not suit this run, whose largest cost of interest is `limit`. Keeps the references.
  Keeper(const SolveOptions& options, const InstanceProblem& shop, Time limit, Team& team);

  [[nodiscard]] const Checkpoint& saved() const { return saved_; }
  /// Gives the team's new proofs what the earlier runs did.
  void resume_proofs();

  void attend(Worker& worker) override;
  void finish(Worker& worker) override;

 private:
  void keep_unfinished_proof(const Units& units, Time limit);
  void open_certificate(const InstanceProblem& shop);
  /// False while a subtree is held.
  [[nodiscard]] bool save(const Worker& worker);

  const SolveOptions& options_;
  Team& team_;
  Checkpoint saved_;
  std::optional<CertificateFile> certificate_;
  Stop::Clock::time_point next_save_ = {};
};

}  // namespace Disjunctive
