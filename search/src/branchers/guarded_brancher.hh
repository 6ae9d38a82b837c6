#pragma once

#include <gecode/int.hh>

#include <cstdint>
#include <iosfwd>
#include <optional>

namespace Disjunctive {

/// Follows the brancher's number in an archive.
enum class ChoiceKind { decision, trial, step, fence, dead_end };

/// A brancher whose no-goods are safe under neighbourhood search by `Gecode::RBS`.
///
/// That engine posts the no-goods of each run on its master Space, also when `slave` has narrowed
/// the run to a neighbourhood. So if the Space has shrunk between its parting from the master and
/// its first choice, this opens the tree with a *fence*: a choice that has no literal, behind which
/// Gecode collects nothing. That works only for the first brancher of a Space, and only sees what
/// `size` counts.
///
/// The first run is on a clone of the master. Each later one is on the old master itself, on which
/// no-goods may have been committed, and its clone is the new master. The run clones its root once
/// more before the first choice. No other node is cloned twice between a commit and a choice.
class GuardedBrancher : public Gecode::Brancher {
 public:
  const Gecode::Choice* choice(Gecode::Space& home) final;
  const Gecode::Choice* choice(const Gecode::Space& home, Gecode::Archive& archive) final;
  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice,
                            unsigned alternative) final;
  Gecode::NGL* ngl(Gecode::Space& home, const Gecode::Choice& choice,
                   unsigned alternative) const final;
  void print(const Gecode::Space& home, const Gecode::Choice& choice, unsigned alternative,
             std::ostream& out) const final;

 protected:
  explicit GuardedBrancher(Gecode::Home& home);
  GuardedBrancher(Gecode::Space& home, GuardedBrancher& other);

  /// A number that changes whenever the brancher's variables shrink.
  [[nodiscard]] virtual std::uint64_t size() const = 0;
  /// `begins_run` says that the Space is the root of a search, or of a run between restarts.
  [[nodiscard]] virtual const Gecode::Choice* choose(bool begins_run) = 0;
  /// Reads what follows the kind in an archive.
  [[nodiscard]] virtual const Gecode::Choice* read(ChoiceKind kind, Gecode::Archive& archive) = 0;
  [[nodiscard]] virtual Gecode::ExecStatus apply(Gecode::Space& home, const Gecode::Choice& choice,
                                                 unsigned alternative) = 0;
  [[nodiscard]] virtual Gecode::NGL* literal(Gecode::Space& home, const Gecode::Choice& choice,
                                             unsigned alternative) const = 0;
  virtual void describe(const Gecode::Choice& choice, unsigned alternative,
                        std::ostream& out) const = 0;

 private:
  bool is_first_;
  // A clone inherits none of these.
  std::optional<std::uint64_t> size_at_birth_;
  int clonings_ = 0;  ///< of this Space since its last commit, up to two
  std::uint64_t size_at_first_cloning_ = 0;
  bool has_committed_ = false;
  bool has_left_fence_ = false;
};

}  // namespace Disjunctive
