#pragma once

#include <disjunctive/one_machine/jackson.hh>

#include <algorithm>
#include <bit>
#include <vector>

namespace Disjunctive::OneMachine {

/// A balanced tree over ranked leaves, each with an offset and some work, that keeps the largest
/// "offset of a leaf + the work from that leaf on". With heads as offsets it is Vilím's Θ-tree;
/// with tails, it is the tree of Carlier and Pinson (1994, §3.3.2), whose σ and ξ are `work` and
/// `reach`. Clearing costs O(n), and the rest O(log n).
class WorkTree {
 public:
  /// Makes `size` empty leaves.
  void clear(int size) {
    size_ = size;
    first_leaf_ = std::bit_ceil(static_cast<unsigned>(size));
    nodes_.assign(2 * first_leaf_, Node{});
  }

  /// Fills a leaf without its ancestors: call `build` after the last one.
  void fill(int rank, Time offset, Time work) {
    nodes_[first_leaf_ + rank] = {work, offset + work};
  }
  void build() {
    for (unsigned at = first_leaf_ - 1; at > 0; --at) {
      nodes_[at] = with_sibling(nodes_[2 * at], 2 * at);
    }
  }

  void set(int rank, Time offset, Time work) {
    Node node{work, offset + work};
    for (unsigned at = first_leaf_ + rank; at > 1; at /= 2) {
      nodes_[at] = node;
      node = with_sibling(node, at);
    }
    nodes_[1] = node;
  }

  [[nodiscard]] Time reach() const { return nodes_[1].reach; }

  /// What `reach` would be if that leaf were empty.
  [[nodiscard]] Time reach_without(int rank) const {
    Node node;
    for (unsigned at = first_leaf_ + rank; at > 1; at /= 2) node = with_sibling(node, at);
    return node.reach;
  }

  /// The paper's `Find`: the first leaf, from `lowest_rank` on, whose offset plus the work from it
  /// on exceeds `limit`; or the number of leaves if there is none.
  [[nodiscard]] int find(int lowest_rank, Time limit) const {
    if (reach() <= limit) return size_;
    // The leaves in question are that one and the right siblings along its path. The lowest of
    // these subtrees that exceeds the limit holds the answer.
    const unsigned leaf = first_leaf_ + lowest_rank;
    unsigned found = 0;
    Time found_limit = 0;
    const auto consider = [&](unsigned at) {
      if (nodes_[at].reach > limit) {
        found = at;
        found_limit = limit;
      }
      limit -= nodes_[at].work;
    };
    for (int level = std::countr_zero(first_leaf_) - 1; level >= 0; --level) {
      if ((leaf >> level) % 2 == 0) consider((leaf >> level) + 1);
    }
    consider(leaf);
    if (found == 0) return size_;
    while (found < first_leaf_) {
      const Time left_limit = found_limit - nodes_[2 * found + 1].work;
      const bool left = nodes_[2 * found].reach > left_limit;
      found_limit = left ? left_limit : found_limit;
      found = 2 * found + (left ? 0 : 1);
    }
    return static_cast<int>(found - first_leaf_);
  }

 private:
  struct Node {
    Time work = 0;
    Time reach = minus_infinity;
  };

  /// The parent of position `at`, if that held `node`. Masks stand in for a branch on the side,
  /// which no processor could predict.
  [[nodiscard]] Node with_sibling(const Node& node, unsigned at) const {
    const Node& sibling = nodes_[at ^ 1];
    const Time on_right = -Time{at % 2};
    return {node.work + sibling.work, std::max(node.reach + (sibling.work & ~on_right),
                                               sibling.reach + (node.work & on_right))};
  }

  std::vector<Node> nodes_;
  unsigned first_leaf_ = 1;
  int size_ = 0;
};

}  // namespace Disjunctive::OneMachine
