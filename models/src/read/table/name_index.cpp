#include "read/table/name_index.hh"

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>

#include "text/unicode.hh"

namespace Disjunctive {
namespace {

bool all_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

/// Unicode has two spellings for accented letters, and for ASCII a second, wide one. This gives one
/// of them, in lower case, for the letters of Latin-1.
void append_folded(std::string& text, char32_t character) {
  constexpr std::u32string_view accented = U"àáâãäåçèéêëìíîïñòóôõöùúûüýÿ";
  constexpr std::string_view letters = "aaaaaaceeeeiiiinooooouuuuyy";
  constexpr std::array<char32_t, accented.size()> accents = {
      0x300, 0x301, 0x302, 0x303, 0x308, 0x30A, 0x327, 0x300, 0x301,
      0x302, 0x308, 0x300, 0x301, 0x302, 0x308, 0x303, 0x300, 0x301,
      0x302, 0x303, 0x308, 0x300, 0x301, 0x302, 0x308, 0x301, 0x308};
  if (character >= U'！' && character <= U'～') character -= U'！' - U'!';
  const bool capital = (character >= 'A' && character <= 'Z') ||
                       (character >= U'À' && character <= U'Þ' && character != U'×');
  if (capital) character += 'a' - 'A';
  if (const std::size_t at = accented.find(character); at != accented.npos) {
    text += letters[at];
    character = accents[at];
  }
  append_utf8(text, character);
}

/// What is left of a name without the differences that a reader would overlook.
std::string outline_of(std::string_view name) {
  if (name.size() > 1 && name.ends_with('.') && !name.ends_with("..")) name.remove_suffix(1);
  if (all_digits(name)) name.remove_prefix(std::min(name.find_first_not_of('0'), name.size() - 1));
  std::string outline = lower_case(name);
  if (std::any_of(name.begin(), name.end(), [](char byte) { return (byte & 0x80) != 0; })) {
    outline.clear();
    for_each_character(name, [&](char32_t character) { append_folded(outline, character); });
  }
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
  if (is_new) {
    names_.emplace_back(name);
    lines_.push_back(line);
  }
  require_alike(source_, line, name, entry->second);
  return entry->second;
}

std::optional<int> NameIndex::find(const Source& source, int line, std::string_view name) const {
  name = without_zero_decimals(name);
  const auto entry = by_outline_.find(outline_of(name));
  if (entry == by_outline_.end()) return std::nullopt;
  require_alike(source, line, name, entry->second);
  return entry->second;
}

void NameIndex::require_alike(const Source& source, int line, std::string_view name,
                              int number) const {
  if (names_[number] == name) return;
  source.fail(line, what_ + " " + quote(name) + " is almost " + quote(names_[number]) +
                        "; spell them alike, or make them differ more");
}

bool NameIndex::contains(std::string_view name) const {
  return by_outline_.contains(outline_of(name));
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

std::vector<std::string> NameIndex::all_placed_names() const {
  const std::vector<int> place = places();
  std::vector<std::string> placed(names_.size());
  for (int number = 0; number < size(); ++number) placed[place[number]] = names_[number];
  return placed;
}

std::vector<std::string> NameIndex::placed_names() const {
  std::vector<std::string> placed = all_placed_names();
  for (int place = 0; place < size(); ++place) {
    if (placed[place] != std::to_string(place)) return placed;
  }
  return {};
}

}  // namespace Disjunctive
