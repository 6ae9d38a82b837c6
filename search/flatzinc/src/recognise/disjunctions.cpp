#include "disjunctions.hh"

#include <algorithm>
#include <unordered_set>

namespace Disjunctive::FlatZinc {
namespace {

constexpr std::size_t max_orders = 8;

/// A difference that some literal implies.
struct Order {
  Difference difference;
  /// Whether the literal may be taken as true whenever the difference holds, without `clause`.
  bool exact = false;
  /// The call that leads from the literal to the difference's condition, if they differ.
  int clause = none;
};

/// A disjunction that is required if all of `guards` hold.
struct Guarded {
  Disjunction pair;
  std::vector<Literal> guards;
};

class Finder {
 public:
  Finder(FlatModel& model, const Facts& facts)
      : model_(model), facts_(facts), orders_(2 * model.atoms.size()) {
    for (const Difference& offset : model.offsets_both_ways()) {
      ends_.emplace(key_of(offset.to, offset.from), offset);
    }
  }

  std::vector<Disjunction> run() {
    for (Literal literal = 0; literal < std::ssize(orders_); ++literal) {
      add_orders(literal, literal, none);
    }
    std::vector<const FlatModel::Clause*> unmatched;
    for (const FlatModel::Clause& clause : model_.clauses) {
      if (!read_clause(clause) && clause.literals.size() == 2) unmatched.push_back(&clause);
    }
    for (const FlatModel::Clause* clause : unmatched) read_implication(*clause);
    for (Literal selector = 2; selector < std::ssize(orders_); selector += 2) {
      read_selector(selector);
    }
    for (const Guarded& guarded : guarded_) count_guards(guarded);
    for (const Guarded& guarded : guarded_) assign_guards(guarded);
    return std::move(found_);
  }

 private:
  void add_orders(Literal literal, Literal condition, int clause) {
    for (const int number : facts_.conditionals(condition)) {
      const FlatModel::Conditional& conditional = model_.conditionals[number];
      const bool exact = conditional.both_ways ||
                         (conditional.call != none && model_.is_private(conditional.condition));
      if (orders_[literal].size() < max_orders) {
        orders_[literal].push_back(
            {conditional.difference, exact && (literal == condition || clause != none), clause});
      }
    }
  }

  /// The task at `start`, if `order` says when it ends.
  [[nodiscard]] std::optional<Use> use_of(const Difference& order, int start) const {
    Use use{start, order.weight, order.duration};
    if (order.from != start) {
      const auto end = ends_.find(key_of(order.from, start));
      if (end == ends_.end()) return std::nullopt;
      if (use.duration != none && end->second.duration != none) return std::nullopt;
      use.weight += end->second.weight;
      use.duration = std::max(use.duration, end->second.duration);
    }
    const Time length = facts_.least_length(use);
    return length > 0 && length <= max_time ? std::optional(use) : std::nullopt;
  }

  [[nodiscard]] std::optional<Disjunction> match(const Order& forth, const Order& back) const {
    const auto one = use_of(forth.difference, back.difference.to);
    const auto other = use_of(back.difference, forth.difference.to);
    if (!one || !other || one->start == other->start) return std::nullopt;
    return Disjunction{*one, *other};
  }

  bool read_clause(const FlatModel::Clause& clause) {
    if (clause.literals.size() > 4) return false;
    std::vector<Literal> literals = clause.literals;
    for (Literal& literal : literals) literal = facts_.same(literal);
    for (int second = 1; second < std::ssize(literals); ++second) {
      for (int first = 0; first < second; ++first) {
        std::vector<Literal> guards;
        for (int rest = 0; rest < std::ssize(literals); ++rest) {
          if (rest != first && rest != second) guards.push_back(negation_of(literals[rest]));
        }
        if (read_orders(literals[first], literals[second], std::move(guards), clause.call)) {
          return true;
        }
      }
    }
    return false;
  }

  bool read_orders(Literal first, Literal second, std::vector<Literal> guards, int call) {
    for (const Order& forth : orders_[first]) {
      for (const Order& back : orders_[second]) {
        std::optional<Disjunction> pair = match(forth, back);
        if (!pair) continue;
        if (forth.exact && back.exact && call != none) pair->calls = {call};
        starts_.insert({pair->one.start, pair->other.start});
        guarded_.push_back({std::move(*pair), std::move(guards)});
        return true;
      }
    }
    return false;
  }

  void read_implication(const FlatModel::Clause& clause) {
    for (const int side : {0, 1}) {
      add_orders(facts_.same(negation_of(clause.literals[side])),
                 facts_.same(clause.literals[1 - side]), clause.call);
    }
  }

  void read_selector(Literal selector) {
    for (const Order& forth : orders_[selector]) {
      for (const Order& back : orders_[negation_of(selector)]) {
        std::optional<Disjunction> pair = match(forth, back);
        if (!pair) continue;
        if (forth.exact && back.exact && forth.clause != none && back.clause != none &&
            model_.is_private(selector)) {
          pair->calls = {forth.clause, back.clause};
        }
        found_.push_back(std::move(*pair));
      }
    }
  }

  /// Two variables with few values, whose equality implies a lone guard.
  struct Machines {
    int one;
    int other;
    bool equivalent;
  };
  [[nodiscard]] std::optional<Machines> machines_of(const Guarded& guarded) const {
    if (guarded.guards.size() != 1) return std::nullopt;
    std::optional<Machines> machines;
    for (const int number : facts_.conditionals(guarded.guards[0])) {
      const auto& [condition, order, both_ways, call] = model_.conditionals[number];
      if (both_ways && order.duration == none && order.weight == 0) {
        machines = {order.from, order.to, false};
      }
    }
    if (const auto* equal = facts_.equality(guarded.guards[0])) {
      machines = {equal->one, equal->other, true};
    }
    const auto is_machine = [&](int variable) {
      return !model_.integers[variable].values.empty() && !starts_.contains(variable);
    };
    return machines && is_machine(machines->one) && is_machine(machines->other) ? machines
                                                                                : std::nullopt;
  }

  void count_guards(const Guarded& guarded) {
    for (const int start : {guarded.pair.one.start, guarded.pair.other.start}) {
      if (const auto equal = machines_of(guarded)) {
        for (const int machine : {equal->one, equal->other}) ++machines_[key_of(start, machine)];
      } else {
        for (const Literal guard : guarded.guards) ++guards_[key_of(start, guard)];
      }
    }
  }

  /// Any way to share out the guards is right. Each goes to the task that it is seen with most.
  void assign_guards(const Guarded& guarded) {
    Disjunction pair = guarded.pair;
    const auto leaning = [&](auto& counts, int guard) {
      return counts[key_of(pair.one.start, guard)] - counts[key_of(pair.other.start, guard)];
    };
    if (const auto equal = machines_of(guarded)) {
      if (leaning(machines_, equal->one) < leaning(machines_, equal->other)) {
        std::swap(pair.one, pair.other);
      }
      if (!equal->equivalent) pair.calls.clear();
      for (const int machine : model_.integers[equal->one].values) {
        pair.one.present = facts_.same(model_.equals(equal->one, machine));
        pair.other.present = facts_.same(model_.equals(equal->other, machine));
        if (pair.one.present != never && pair.other.present != never) found_.push_back(pair);
      }
      return;
    }
    std::vector<Literal> guards = guarded.guards;
    if (std::ranges::count(guards, never) > 0) return;
    guards.resize(2, always);
    if (leaning(guards_, guards[0]) < leaning(guards_, guards[1])) std::swap(guards[0], guards[1]);
    pair.one.present = guards[0];
    pair.other.present = guards[1];
    found_.push_back(std::move(pair));
  }

  FlatModel& model_;
  const Facts& facts_;
  std::vector<std::vector<Order>> orders_;
  /// By end and start.
  std::unordered_map<std::uint64_t, Difference> ends_;
  /// How often a start is seen with a guard, or with a variable that a guard compares.
  std::unordered_map<std::uint64_t, int> guards_;
  std::unordered_map<std::uint64_t, int> machines_;
  std::unordered_set<int> starts_;
  std::vector<Guarded> guarded_;
  std::vector<Disjunction> found_;
};

}  // namespace

std::vector<Disjunction> find_disjunctions(FlatModel& model, const Facts& facts) {
  return Finder(model, facts).run();
}

}  // namespace Disjunctive::FlatZinc
