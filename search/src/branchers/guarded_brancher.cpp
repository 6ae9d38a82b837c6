#include "branchers/guarded_brancher.hh"

#include <ostream>
#include <typeinfo>

namespace Disjunctive {
namespace {

/// A fence's first alternative is the whole tree, and its second leads to a dead end. That second
/// one cannot simply fail, since the engine may also commit it on the master.
class Marker final : public Gecode::Choice {
 public:
  Marker(const Gecode::Brancher& brancher, ChoiceKind which)
      : Choice(brancher, which == ChoiceKind::fence ? 2 : 1), kind(which) {}

  [[nodiscard]] static const Marker* from(const Gecode::Choice& choice) {
    return typeid(choice) == typeid(Marker) ? static_cast<const Marker*>(&choice) : nullptr;
  }
  void archive(Gecode::Archive& archive) const override {
    Choice::archive(archive);
    archive << static_cast<int>(kind);
  }

  ChoiceKind kind;
};

}  // namespace

GuardedBrancher::GuardedBrancher(Gecode::Home& home)
    : Brancher(home), is_first_(Gecode::BrancherGroup::all.size(home) == 1) {}

GuardedBrancher::GuardedBrancher(Gecode::Space& home, GuardedBrancher& other)
    : Brancher(home, other), is_first_(other.is_first_) {
  if (!is_first_) return;
  size_at_birth_ = other.size();
  if (other.clonings_ == 0) other.size_at_first_cloning_ = *size_at_birth_;
  if (other.clonings_ < 2) ++other.clonings_;
}

const Gecode::Choice* GuardedBrancher::choice(Gecode::Space&) {
  const bool was_master = clonings_ == 2;
  if (has_left_fence_ && !was_master) return new Marker(*this, ChoiceKind::dead_end);
  const bool begins_run = is_first_ && (was_master || !has_committed_);
  const auto whole_size = was_master ? size_at_first_cloning_ : size_at_birth_;
  if (begins_run && whole_size && *whole_size != size())
    return new Marker(*this, ChoiceKind::fence);
  return choose(begins_run);
}

const Gecode::Choice* GuardedBrancher::choice(const Gecode::Space&, Gecode::Archive& archive) {
  int number = 0;
  archive >> number;
  const auto kind = static_cast<ChoiceKind>(number);
  if (kind == ChoiceKind::fence || kind == ChoiceKind::dead_end) return new Marker(*this, kind);
  return read(kind, archive);
}

Gecode::ExecStatus GuardedBrancher::commit(Gecode::Space& home, const Gecode::Choice& choice,
                                           unsigned alternative) {
  has_committed_ = true;
  clonings_ = 0;
  const Marker* const marker = Marker::from(choice);
  has_left_fence_ = marker != nullptr && alternative == 1;
  if (marker == nullptr) return apply(home, choice, alternative);
  return marker->kind == ChoiceKind::fence ? Gecode::ES_OK : Gecode::ES_FAILED;
}

Gecode::NGL* GuardedBrancher::ngl(Gecode::Space& home, const Gecode::Choice& choice,
                                  unsigned alternative) const {
  return Marker::from(choice) != nullptr ? nullptr : literal(home, choice, alternative);
}

void GuardedBrancher::print(const Gecode::Space&, const Gecode::Choice& choice,
                            unsigned alternative, std::ostream& out) const {
  const Marker* const marker = Marker::from(choice);
  if (marker == nullptr) return describe(choice, alternative, out);
  out << (marker->kind == ChoiceKind::fence && alternative == 0 ? "neighbourhood" : "nothing else");
}

}  // namespace Disjunctive
