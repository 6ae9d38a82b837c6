#pragma once

#include <gecode/int.hh>

namespace Disjunctive {

/// The no-good literal `view >= value` or `view <= value`.
class BoundLiteral : public Gecode::ViewValNGL<Gecode::Int::IntView, int, Gecode::Int::PC_INT_BND> {
 public:
  enum class Kind { at_least, at_most };

  BoundLiteral(Gecode::Space& home, Gecode::Int::IntView view, Kind kind, int value)
      : ViewValNGL(home, view, value), kind_(kind) {}
  BoundLiteral(Gecode::Space& home, BoundLiteral& other)
      : ViewValNGL(home, other), kind_(other.kind_) {}

  NGL* copy(Gecode::Space& home) override { return new (home) BoundLiteral(home, *this); }
  std::size_t dispose(Gecode::Space& home) override {
    (void)ViewValNGL::dispose(home);
    return sizeof(*this);
  }

  [[nodiscard]] Status status(const Gecode::Space&) const override {
    if (kind_ == Kind::at_least) return x.min() >= n ? SUBSUMED : x.max() < n ? FAILED : NONE;
    return x.max() <= n ? SUBSUMED : x.min() > n ? FAILED : NONE;
  }
  Gecode::ExecStatus prune(Gecode::Space& home) override {
    GECODE_ME_CHECK(kind_ == Kind::at_least ? x.le(home, n) : x.gr(home, n));
    return Gecode::ES_OK;
  }

 private:
  Kind kind_;
};

}  // namespace Disjunctive
