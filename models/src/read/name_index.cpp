#include "read/name_index.hh"

#include <algorithm>
#include <charconv>
#include <numeric>

namespace Disjunctive {
namespace {

bool all_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

/// What is left of a name without case, repeated spaces and leading zeros.
std::string outline_of(std::string_view name) {
  if (all_digits(name)) name.remove_prefix(std::min(name.find_first_not_of('0'), name.size() - 1));
  std::string outline = lower_case(name);
  const auto both_spaces = [](char left, char right) { return left == ' ' && right == ' '; };
  outline.erase(std::unique(outline.begin(), outline.end(), both_spaces), outline.end());
  return outline;
}

}  // namespace

std::string_view without_zero_decimals(std::string_view name) {
  const std::size_t mark = name.find_last_not_of('0');
  const bool zeros = mark != name.npos && mark + 1 < name.size() && mark + 3 >= name.size() &&
                     (name[mark] == '.' || name[mark] == ',');
  return zeros && all_digits(name.substr(0, mark)) ? name.substr(0, mark) : name;
}

int NameIndex::number_of(int line, std::string_view name) {
  if (name.empty()) source_.fail(line, "the " + what_ + " is missing");
  name = without_zero_decimals(name);
  const auto [entry, is_new] = by_outline_.try_emplace(outline_of(name), size());
  if (is_new) names_.emplace_back(name);
  const std::string& known = names_[entry->second];
  if (known != name) {
    source_.fail(line, what_ + " " + quote(name) + " is almost " + quote(known) +
                           "; spell them alike, or make them differ more");
  }
  return entry->second;
}

std::vector<int> NameIndex::places() const {
  std::vector<int> places(names_.size(), -1);
  for (int number = 0; number < size(); ++number) {
    const std::string& name = names_[number];
    if (all_digits(name)) std::from_chars(name.data(), name.data() + name.size(), places[number]);
  }
  if (places.empty()) return places;
  const int least = *std::min_element(places.begin(), places.end());
  const int most = *std::max_element(places.begin(), places.end());
  if ((least == 0 || least == 1) && most - least == size() - 1) {
    for (int& place : places) place -= least;
  } else {
    std::iota(places.begin(), places.end(), 0);
  }
  return places;
}

std::vector<std::string> NameIndex::placed_names() const {
  const std::vector<int> place = places();
  std::vector<std::string> placed(names_.size());
  bool telling = false;
  for (int number = 0; number < size(); ++number) {
    placed[place[number]] = names_[number];
    telling = telling || names_[number] != std::to_string(place[number]);
  }
  if (!telling) placed.clear();
  return placed;
}

}  // namespace Disjunctive
