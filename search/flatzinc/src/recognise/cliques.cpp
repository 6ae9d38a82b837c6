#include "cliques.hh"

#include "ordered.hh"

#include <algorithm>
#include <map>
#include <tuple>

namespace Disjunctive::FlatZinc {
namespace {

constexpr std::int64_t lookups_per_disjunction = 100;
/// The triangle inequality takes cubic time to check.
constexpr std::size_t max_checked_tasks = 300;

/// Whether the gaps between neighbours add up to those between all pairs.
bool obeys_triangle_inequality(const Resource& resource, const Facts& facts) {
  const std::size_t size = resource.uses.size();
  if (resource.setups.empty()) return true;
  if (size > max_checked_tasks) return false;
  for (std::size_t via = 0; via < size; ++via) {
    const Time length = facts.least_length(resource.uses[via]);
    for (std::size_t from = 0; from < size; ++from) {
      const Time detour = resource.setups[from * size + via] + length;
      for (std::size_t to = 0; to < size; ++to) {
        if (detour + resource.setups[via * size + to] < resource.setups[from * size + to]) {
          return false;
        }
      }
    }
  }
  return true;
}

/// A node is a `Use` with the least weight of its arcs.
class Graph {
 public:
  Graph(const FlatModel& model, const Facts& facts) : facts_(facts), ordered_(model, facts) {
    for (int resource = 0; resource < std::ssize(model.resources); ++resource) {
      for (const Use& use : model.resources[resource].uses) {
        declared_[key_of(use.start, use.present)].emplace(resource, use);
      }
    }
  }

  Cliques cover(const std::vector<Disjunction>& disjunctions) {
    Cliques cliques;
    std::vector<std::pair<int, int>> edges;
    edges.reserve(disjunctions.size());
    for (const Disjunction& pair : disjunctions) {
      const auto [one, other] = edges.emplace_back(node_of(pair.one), node_of(pair.other));
      add_arc(one, other, pair.one.weight);
      add_arc(other, one, pair.other.weight);
    }
    budget_ = lookups_per_disjunction * std::ssize(disjunctions);
    for (std::size_t number = 0; number < edges.size(); ++number) {
      const auto [one, other] = edges[number];
      if (is_declared(disjunctions[number])) {
        cliques.enforcer.push_back(Cliques::declared);
        continue;
      }
      if (!arc(one, other)->covered && budget_ > 0) add_resource(grow(one, other), cliques);
      cliques.enforcer.push_back(arc(one, other)->enforcer);
    }
    return cliques;
  }

 private:
  struct Arc {
    Time weight = 0;
    bool covered = false;
    int enforcer = none;
  };

  int node_of(const Use& use) {
    const auto [entry, added] = numbers_.try_emplace({use.start, use.duration, use.present},
                                                     static_cast<int>(nodes_.size()));
    if (added) {
      nodes_.push_back(use);
      neighbours_.emplace_back();
    }
    nodes_[entry->second].weight = std::min(nodes_[entry->second].weight, use.weight);
    return entry->second;
  }

  /// Two disjunctions of one pair agree on which task is first, since both tasks take time.
  void add_arc(int from, int to, Time weight) {
    const auto [entry, added] = arcs_.try_emplace(key_of(from, to), Arc{weight});
    if (added) neighbours_[from].push_back(to);
    entry->second.weight = std::max(entry->second.weight, weight);
  }
  Arc* arc(int from, int to) {
    const auto known = arcs_.find(key_of(from, to));
    return known == arcs_.end() ? nullptr : &known->second;
  }

  [[nodiscard]] bool is_as_long(const Use& use, const Use& needed) const {
    return use.duration == needed.duration
               ? use.weight >= needed.weight
               : needed.duration == none && facts_.least_length(use) >= needed.weight;
  }

  bool is_declared(const Disjunction& pair) {
    const auto& others = declared_[key_of(pair.other.start, pair.other.present)];
    for (const auto& [resource, use] : declared_[key_of(pair.one.start, pair.one.present)]) {
      if (--budget_ < 0) break;
      const auto other = others.find(resource);
      if (other != others.end() && is_as_long(use, pair.one) &&
          is_as_long(other->second, pair.other)) {
        return true;
      }
    }
    return false;
  }

  /// The weight with which `from` precedes `to` in any case, if it does.
  std::optional<Time> room(int from, int to) {
    const Time weight = ordered_.room(nodes_[from], nodes_[to].start);
    return weight >= nodes_[from].weight ? std::optional(weight) : std::nullopt;
  }

  std::vector<int> grow(int one, int other) {
    std::vector<int> clique{one, other};
    for (const int end : {one, other}) {
      for (const int candidate : neighbours_[end]) {
        const auto is_apart = [&](int member) {
          --budget_;
          return member != candidate && (arc(member, candidate) != nullptr ||
                                         room(member, candidate) || room(candidate, member));
        };
        if (std::ranges::all_of(clique, is_apart)) clique.push_back(candidate);
      }
    }
    std::ranges::sort(clique);
    return clique;
  }

  /// Such a pair, of which a `diffn` has many, would only add choices to the search.
  [[nodiscard]] bool is_stray_guard(const std::vector<int>& clique) const {
    return clique.size() == 2 && std::ranges::any_of(clique, [&](int node) {
             return nodes_[node].present != always && !facts_.is_in_choice(nodes_[node].present);
           });
  }

  Resource resource_of(const std::vector<int>& clique) {
    Resource resource;
    bool has_setups = false;
    for (const int from : clique) {
      Time least = 2 * max_time;
      Time most = -least;
      for (const int to : clique) {
        if (const Arc* known = arc(from, to)) {
          least = std::min(least, known->weight);
          most = std::max(most, known->weight);
        } else if (to != from) {
          least = std::min(least, room(from, to).value_or(least));
        }
      }
      resource.uses.emplace_back(nodes_[from]).weight = least;
      has_setups |= least < most;
    }
    for (std::size_t from = 0; has_setups && from < clique.size(); ++from) {
      // Gaps do not tell where a task ends and its setups begin, but its successors may.
      Use& use = resource.uses[from];
      const Time wait = ordered_.longest_wait(use);
      if (wait > 0) use.weight -= std::max<Time>(0, facts_.least_length(use) - wait);
      for (const int to : clique) {
        const Arc* known = arc(clique[from], to);
        resource.setups.push_back(known != nullptr ? known->weight - use.weight : 0);
      }
    }
    return resource;
  }

  void add_resource(const std::vector<int>& clique, Cliques& cliques) {
    if (is_stray_guard(clique)) return;
    const Resource& resource = cliques.resources.emplace_back(resource_of(clique));
    const bool exact = obeys_triangle_inequality(resource, facts_);
    for (const int from : clique) {
      for (const int to : clique) {
        Arc* const known = arc(from, to);
        if (known == nullptr) continue;
        known->covered = true;
        if (exact) known->enforcer = static_cast<int>(cliques.resources.size()) - 1;
      }
    }
  }

  const Facts& facts_;
  Ordered ordered_;
  /// By start and presence, then by resource.
  std::unordered_map<std::uint64_t, std::map<int, Use>> declared_;
  std::map<std::tuple<int, int, Literal>, int> numbers_;
  std::vector<Use> nodes_;
  std::vector<std::vector<int>> neighbours_;
  std::unordered_map<std::uint64_t, Arc> arcs_;
  std::int64_t budget_ = 0;
};

}  // namespace

Cliques gather_cliques(const std::vector<Disjunction>& disjunctions, const FlatModel& model,
                       const Facts& facts) {
  return Graph(model, facts).cover(disjunctions);
}

}  // namespace Disjunctive::FlatZinc
