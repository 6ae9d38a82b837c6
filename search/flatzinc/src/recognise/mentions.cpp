#include "mentions.hh"

#include <algorithm>
#include <vector>

namespace Disjunctive::FlatZinc {
namespace {

bool is_in_word(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
         (letter >= '0' && letter <= '9') || letter == '_';
}

/// Takes the next item off `text`, and gives its words and its `=` signs.
void take_item(std::string_view& text, std::vector<std::string_view>& words) {
  words.clear();
  while (!text.empty()) {
    const char first = text.front();
    std::size_t length = 1;
    if (first == '%') {
      length = text.find('\n');
    } else if (first == '"') {
      length = std::min(text.find('"', 1), text.size()) + 1;
    } else if (is_in_word(first) || first == '=') {
      while (first != '=' && length < text.size() && is_in_word(text[length])) ++length;
      words.push_back(text.substr(0, length));
    }
    text.remove_prefix(std::min(length, text.size()));
    if (first == ';') return;
  }
}

}  // namespace

std::unordered_map<std::string_view, int> count_mentions(std::string_view text) {
  std::unordered_map<std::string_view, int> mentions;
  std::vector<std::string_view> words;
  const auto has = [&](std::string_view word) { return std::ranges::count(words, word) > 0; };
  while (!text.empty()) {
    take_item(text, words);
    if (words.size() > 2 && words[0] == "var" && words[1] == "bool" && has("var_is_introduced") &&
        !has("output_var") && !has("=")) {
      mentions.emplace(words[2], 0);
      continue;
    }
    for (std::size_t place = 1; place < words.size(); ++place) {
      const auto entry = mentions.find(words[place]);
      if (entry == mentions.end()) continue;
      if (words[0] != "constraint") {
        mentions.erase(entry);
      } else if (words[place - 1] != "defines_var") {
        ++entry->second;
      }
    }
  }
  return mentions;
}

}  // namespace Disjunctive::FlatZinc
