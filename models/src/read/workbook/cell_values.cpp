#include "read/workbook/cell_values.hh"

#include <disjunctive/units.hh>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

#include "read/decode.hh"
#include "read/time/time_text.hh"

namespace Disjunctive {

int leading_number(std::string_view text, int otherwise) {
  int number = -1;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number >= 0 ? number : otherwise;
}

void CellText::open(std::string_view name) {
  phonetic_ = phonetic_ || name == "rPh";
  inside_ = !phonetic_ && (name == "t" || name == "v");
}

void CellText::close(std::string_view name) {
  phonetic_ = phonetic_ && name != "rPh";
  inside_ = false;
}

void CellText::add(std::string_view text) {
  constexpr std::size_t longest = 1 << 17;  // Excel allows 32,767 characters
  if (inside_) text_ += text;
  if (text_.size() > longest) place_.fail(0, "the workbook is damaged: a cell is too long");
}

std::string CellText::take() {
  std::string text = std::exchange(text_, {});
  // Excel's spelling of a carriage return, which comes before a line end.
  for (std::size_t at = 0; (at = text.find("_x000D_", at)) != text.npos;)
    text.replace(at, 7, "       ");
  const auto is_plain = [](char character) { return character >= ' ' && character <= '~'; };
  if (std::all_of(text.begin(), text.end(), is_plain)) return text;
  // The line end keeps the first bytes from being taken for the mark of a file type.
  return decode(text.insert(0, 1, '\n')).text.substr(1);
}

void CellValues::read_strings(Archive& archive, const std::string& path) {
  constexpr std::size_t most = 20'000'000;
  CellText text(place_);
  archive.read(path, {[&](std::string_view name, const auto&) { text.open(name); },
                      [&](std::string_view name) {
                        text.close(name);
                        if (name != "si") return;
                        if (string_ends_.size() > most)
                          place_.fail(0, "the workbook has too many strings");
                        string_ends_.push_back((strings_ += text.take()).size());
                      },
                      [&](std::string_view part) { text.add(part); }});
}

CellValues::Look CellValues::look_of(int format, std::string_view code) {
  if (code.empty()) {
    if (format == 22) return Look::date_and_time;
    if ((format >= 18 && format <= 21) || (format >= 45 && format <= 47) || format == 32 ||
        format == 33)
      return Look::clock;
    const bool date = (format >= 14 && format <= 17) || (format >= 27 && format <= 36) ||
                      (format >= 50 && format <= 58);
    return date ? Look::date : Look::number;
  }
  std::string letters;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    const bool elapsed =
        code[at] == '[' && is_among(lower_case(code.substr(at + 1, 2)), "h] hh m] mm s] ss");
    if (elapsed) return Look::clock;
    if (code[at] == '"' || code[at] == '[') {
      at = std::min(code.size(), code.find(code[at] == '"' ? '"' : ']', at + 1));
    } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      ++at;
    } else {
      letters += code[at];
    }
  }
  letters = lower_case(letters);
  const bool clock = letters.find_first_of("hs") != letters.npos;
  if (letters.find_first_of("yd") == letters.npos) return clock ? Look::clock : Look::number;
  return clock ? Look::date_and_time : Look::date;
}

void CellValues::read_styles(Archive& archive, const std::string& path) {
  constexpr std::size_t most = 100'000;
  std::map<int, Look> own_formats;
  bool of_cells = false;
  archive.read(path, {[&](std::string_view name, const XmlVisitor::Attributes& attribute) {
                        const int format = leading_number(attribute("numFmtId"), 0);
                        if (own_formats.size() + looks_.size() > most)
                          place_.fail(0, "the workbook has too many styles");
                        if (name == "numFmt")
                          own_formats[format] = look_of(format, attribute("formatCode"));
                        of_cells = of_cells || name == "cellXfs";
                        if (name != "xf" || !of_cells) return;
                        looks_.push_back(own_formats.contains(format) ? own_formats[format]
                                                                      : look_of(format, ""));
                      },
                      [&](std::string_view name) { of_cells = of_cells && name != "cellXfs"; }});
}

std::string CellValues::text_of(std::string value, std::string_view type, int style) const {
  if (value.empty()) return value;
  if (type == "b") return value == "0" ? "false" : "true";
  if (type == "s") {
    const auto index = static_cast<std::size_t>(leading_number(trim(value), max_time));
    if (index + 1 >= string_ends_.size())
      place_.fail(0, "the workbook is damaged: a cell's text is missing");
    return strings_.substr(string_ends_[index], string_ends_[index + 1] - string_ends_[index]);
  }
  const Look look =
      (type.empty() || type == "n") && style < std::ssize(looks_) ? looks_[style] : Look::number;
  constexpr double days_to_10000 = 2'900'000;
  const double days = look == Look::number ? -1 : to_number(value).value_or(-1);
  if (days < 0 || days > days_to_10000) return value;
  const Time seconds = std::llround(days * whole_day);
  // No plan has a date in the first years of 1900: such a cell holds a length of time.
  constexpr double first_date = 3'000;
  if (days < first_date) return length_text({.unit_seconds = 1, .clock = true}, seconds);
  const Time days_to_1970 = from_1904_ ? 24'107 : 25'569;
  std::string date =
      instant_text({.unit_seconds = 1, .origin = seconds - days_to_1970 * whole_day}, 0);
  if (look == Look::date && seconds % whole_day == 0) date.resize(date.find(' '));
  return date;
}

}  // namespace Disjunctive
