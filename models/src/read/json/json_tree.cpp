#include "read/json/json_tree.hh"

#include <unordered_map>

namespace Disjunctive {

JsonTree::JsonTree(const Source& source) : keys_(1) {
  constexpr std::size_t most_values = 30'000'000;
  std::unordered_map<std::string, int> key_numbers = {{"", 0}};
  std::vector<int> open;
  walk_json(source, [&](const JsonEvent& event) {
    const int size = static_cast<int>(nodes_.size());
    if (event.kind == JsonKind::end) {
      nodes_[open.back()].next = size;
      return open.pop_back();
    }
    if (nodes_.size() == most_values) {
      source.fail(event.line, "too many values: the limit is " + std::to_string(most_values));
    }
    int key = 0;
    if (!event.path.empty() && !event.path.back().empty()) {
      const auto [entry, is_new] = key_numbers.try_emplace(event.path.back(), keys_.size());
      if (is_new) keys_.push_back(entry->first);
      key = entry->second;
    }
    text_ += event.text;
    nodes_.push_back(
        {event.kind, event.line, key, size + 1, static_cast<std::uint32_t>(text_.size())});
    if (!is_scalar(size)) open.push_back(size);
  });
}

std::string_view JsonTree::text(int value) const {
  const std::size_t begin = value == 0 ? 0 : nodes_[value - 1].text_end;
  return std::string_view(text_).substr(begin, nodes_[value].text_end - begin);
}

std::vector<int> JsonTree::children(int value) const {
  std::vector<int> items;
  for (int item = value + 1; item < nodes_[value].next; item = nodes_[item].next)
    items.push_back(item);
  return items;
}

int JsonTree::depth(int value) const {
  if (kind(value) != JsonKind::array) return 0;
  return 1 + (nodes_[value].next > value + 1 ? depth(value + 1) : 0);
}

bool JsonTree::holds_records(int value) const {
  return kind(value) == JsonKind::array && nodes_[value].next > value + 1 &&
         kind(value + 1) == JsonKind::object;
}

std::string JsonTree::cell(int value) const {
  if (is_scalar(value)) return std::string(text(value));
  std::string list;
  for (const int item : children(value)) {
    if (kind(value) == JsonKind::object || !is_scalar(item)) return "…";
    list.append(list.empty() ? "[" : ";").append(text(item));
  }
  return list.empty() ? "" : list + ";]";
}

}  // namespace Disjunctive
