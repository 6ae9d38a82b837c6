#include "read/source.hh"

#include <disjunctive/check.hh>
#include <disjunctive/decimal.hh>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>

#include "read/decode.hh"
#include "text/unicode.hh"

namespace Disjunctive {
namespace {

void add_remark(std::vector<std::string>& remarks, std::string text, std::size_t most) {
  if (remarks.size() < most && std::find(remarks.begin(), remarks.end(), text) == remarks.end()) {
    remarks.push_back(std::move(text));
  }
}

}  // namespace

bool may_group_thousands(std::string_view token) {
  if (token.starts_with('-') || token.starts_with('+')) token.remove_prefix(1);
  const std::size_t mark = token.find_first_of(".,");
  return mark >= 1 && mark <= 3 && token.size() == mark + 4 && token.front() != '0' &&
         std::all_of(token.begin(), token.begin() + mark, is_digit) &&
         std::all_of(token.begin() + mark + 1, token.end(), is_digit);
}

bool is_among(std::string_view word, std::string_view words) {
  if (word.empty() || word.find(' ') != word.npos) return false;
  for (std::size_t at = 0; (at = words.find(word, at)) != words.npos; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
      return true;
  }
  return false;
}

std::string option_text(std::string_view option, std::string_view value) {
  const bool plain = std::all_of(value.begin(), value.end(), [](char character) {
    return character >= '0' && character <= 'z' && !is_among({&character, 1}, "; < > ? [ \\ ] `");
  });
  const char* mark = plain ? "" : "'";
  return std::string(option).append(" ").append(mark).append(printable(value, 120)).append(mark);
}

std::string load_bytes(const std::string& path) {
  const auto close = [](std::FILE* file) { return file == stdin ? 0 : std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(
      path == "-" ? stdin : std::fopen(path.c_str(), "rb"), close);
  if (!file) throw InputError(path + ": cannot open: " + std::strerror(errno));
  std::string bytes;
  std::error_code unknown_size;
  if (const auto size = std::filesystem::file_size(path, unknown_size); !unknown_size) {
    if (size > max_file_bytes) throw InputError(path + ": " + file_too_large());
    bytes.reserve(size);
  }
  std::array<char, 1 << 14> block;
  // A short block is the end or an error: to read on would outwait a signal.
  for (std::size_t count = block.size(); count == block.size();) {
    count = std::fread(block.data(), 1, block.size(), file.get());
    if (bytes.size() + count > max_file_bytes) throw InputError(path + ": " + file_too_large());
    bytes.append(block.data(), count);
  }
  if (std::ferror(file.get())) throw InputError(path + ": cannot read: " + std::strerror(errno));
  return bytes;
}

Source::Source(std::string_view bytes, std::string name, ReadReport* report)
    : name_(std::move(name)), report_(report) {
  try {
    Decoded decoded = decode(bytes);
    text_ = std::move(decoded.text);
    if (decoded.guessed) note(0, "read as Windows-1252; if names look wrong, save it as UTF-8");
  } catch (const InputError& error) {
    fail(0, error.what());
  }
  if (text_.find_first_not_of(" \t\n") == text_.npos) fail(1, "the file is empty");
}

std::string Source::located(int line, const std::string& message) const {
  return (line > 0 ? name_ + ":" + std::to_string(line) : name_) + ": " + message;
}

void Source::fail(int line, const std::string& cause) const {
  throw InputError(located(line, cause));
}

void Source::note(int line, const std::string& remark) const {
  if (report_ != nullptr) add_remark(report_->notes, located(line, remark), 20);
}

void Source::warn(int line, const std::string& remark) const {
  if (report_ != nullptr) add_remark(report_->warnings, located(line, remark), 100);
}

void Source::note_if_last_number_may_be_cut(int line) const {
  if (is_digit(text_.back())) note(line, "no line end after the last number; is the file whole?");
}

Time Source::integer(int line, std::string_view token, std::string_view what) const {
  constexpr double largest_exact = 9e15;
  const auto refuse = [&](const char* fault) {
    fail(line, std::string(what) + " " + quote(token) + " " + fault);
  };
  if (token.empty()) fail(line, std::string(what) + " is missing");
  const std::optional<double> value = to_number(token);
  if (!value) refuse("is not a number");
  if (may_group_thousands(token)) {
    refuse("is fractional or has a thousands separator; write a whole number in plain digits");
  }
  if (std::abs(*value) > largest_exact) refuse("is too large");
  if (*value != std::floor(*value)) refuse("is fractional; use whole numbers, in a finer unit");
  return static_cast<Time>(*value);
}

int Source::natural(int line, std::string_view token, std::string_view what) const {
  const Time value = integer(line, token, what);
  if (value >= 0 && value <= max_time) return static_cast<int>(value);
  fail(line,
       std::string(what) + " " + quote(token) +
           (value < 0 ? " is negative" : " is past the limit of " + std::to_string(max_time)));
}

std::optional<double> to_number(std::string_view token) {
  if (token.starts_with('+')) token.remove_prefix(1);
  const char* end = token.data() + token.size();
  Time whole = 0;
  if (const auto [rest, error] = std::from_chars(token.data(), end, whole);
      rest == end && error == std::errc{}) {
    return static_cast<double>(whole);
  }
  constexpr std::size_t longest = 100;
  if (token.size() > longest || token.find_first_not_of("0123456789.,eE+-") != token.npos) {
    return std::nullopt;
  }
  std::string plain(token);
  std::replace(plain.begin(), plain.end(), ',', '.');
  return parse_decimal(plain);
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

std::string_view trim(std::string_view text) {
  const auto blank = [](char character) {
    return character == ' ' || character == '\t' || character == '\n';
  };
  while (!text.empty() && blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& character : lower) {
    if (character >= 'A' && character <= 'Z') character += 'a' - 'A';
  }
  return lower;
}

std::string quote(std::string_view text) {
  return std::string("\"").append(printable(text)).append("\"");
}

std::string too_many(std::string_view what) {
  return "too many " + std::string(what) + ": the limit is " + std::to_string(max_operations);
}

}  // namespace Disjunctive
