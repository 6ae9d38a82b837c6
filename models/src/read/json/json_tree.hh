#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "read/json/json_walk.hh"

namespace Disjunctive {

/// A JSON file's values with their lines, at 20 bytes each. The root is value 0.
class JsonTree {
 public:
  /// Fails as `walk_json` does, and past a limit on the number of values.
  explicit JsonTree(const Source& source);

  [[nodiscard]] JsonKind kind(int value) const { return nodes_[value].kind; }
  [[nodiscard]] bool is_scalar(int value) const { return kind(value) < JsonKind::object; }
  [[nodiscard]] int line(int value) const { return nodes_[value].line; }
  /// In lower case; empty in an array.
  [[nodiscard]] const std::string& key(int value) const { return keys_[nodes_[value].key]; }
  /// Of a boolean, a number or a string.
  [[nodiscard]] std::string_view text(int value) const;
  [[nodiscard]] std::vector<int> children(int value) const;
  /// How many arrays lie one within the other here, going by the first items.
  [[nodiscard]] int depth(int value) const;
  /// Whether it is an array whose first item is an object.
  [[nodiscard]] bool holds_records(int value) const;
  /// As a table's cell: a list of scalars is `[a;b]`, and anything deeper an ellipsis.
  [[nodiscard]] std::string cell(int value) const;

 private:
  struct Node {
    JsonKind kind;
    int line;
    int key;
    int next;  ///< the first value that is not within it
    std::uint32_t text_end;
  };

  std::vector<Node> nodes_;
  std::vector<std::string> keys_;
  std::string text_;
};

}  // namespace Disjunctive
