#pragma once

#include <disjunctive/shop.hh>

#include <gecode/minimodel.hh>
#include <gecode/search.hh>

#include <cstdint>
#include <functional>
#include <memory>
#include <type_traits>

namespace Disjunctive {

/// `ShopSearch` for a Space whose type, or whose direction of search, is known only at run time.
class ShopEngine {
 public:
  /// How to read any clone of the model. The functions may be called on several threads at once.
  struct Access {
    std::function<Shop(Gecode::Space&)> shop;
    std::function<Gecode::IntVar(Gecode::Space&)> cost;
    bool maximise = false;
  };

  ShopEngine(Gecode::Space* model, Access access, const Gecode::Search::Options& options,
             std::uint64_t seed = 1);
  ~ShopEngine();

  [[nodiscard]] Gecode::Space* next();
  [[nodiscard]] bool stopped() const;
  [[nodiscard]] Gecode::Search::Statistics statistics() const;
  [[nodiscard]] int bound() const;
  /// Tells the engine of a solution found elsewhere: a solved clone of the model, which is only
  /// read. From then on `next` returns only better ones, and looks for them near this one.
  void offer(Gecode::Space& solution);

 private:
  class Search;
  std::unique_ptr<Search> search_;
};

/// A best-solution search engine for any model with a `shop`, used as `Gecode::BAB` is. It combines
/// dives, local search, neighbourhoods and a complete failure-directed search.
///
/// `Model` has `Gecode::IntVar cost() const`, which is maximised if it is a
/// `Gecode::IntMaximizeSpace` and otherwise minimised; its `constrain` is not called. It needs no
/// brancher. The engine assigns the shop's variables and the cost, and the model's own branchers
/// assign the rest.
///
/// Of the options it honours `threads`, `stop` and `clone`. One thread and one seed repeat a run.
/// Threads run only inside `next`.
template <class Model>
class ShopSearch : public Gecode::Search::Base<Model> {
 public:
  /// `shop` gives a model's `Shop`: a pointer to the member, to a member function, or any function.
  template <class ShopOf>
  ShopSearch(Model* model, ShopOf shop,
             const Gecode::Search::Options& options = Gecode::Search::Options::def,
             std::uint64_t seed = 1)
      : engine_(model,
                {[shop](Gecode::Space& space) -> Shop {
                   return std::invoke(shop, static_cast<Model&>(space));
                 },
                 [](Gecode::Space& space) -> Gecode::IntVar {
                   return static_cast<Model&>(space).cost();
                 },
                 std::is_base_of_v<Gecode::IntMaximizeSpace, Model>},
                options, seed) {}

  /// A solution better than all before it, which the caller owns. Null with `stopped()` false
  /// proves that there is none. After a stop, a further call goes on where this one left off. An
  /// exception from the model's code comes out here, and leaves the engine stopped for good.
  Model* next() override { return static_cast<Model*>(engine_.next()); }
  [[nodiscard]] bool stopped() const override { return engine_.stopped(); }
  /// Nodes and failures are those of the complete search.
  [[nodiscard]] Gecode::Search::Statistics statistics() const override {
    return engine_.statistics();
  }
  /// Proved: no solution has a better cost. Without any solution it may lie just past
  /// `Int::Limits`.
  [[nodiscard]] int bound() const { return engine_.bound(); }

 private:
  ShopEngine engine_;
};

}  // namespace Disjunctive
