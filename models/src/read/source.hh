#pragma once

#include <disjunctive/input_error.hh>
#include <disjunctive/read.hh>
#include <disjunctive/time.hh>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace Disjunctive {

/// The bytes of a file, or of standard input for `-`. Stops at `max_file_bytes`.
[[nodiscard]] std::string load_bytes(const std::string& path);

/// A file as UTF-8 with `\n` line ends, and the way to tell the user about a place in it.
class Source {
 public:
  Source(std::string_view bytes, std::string name, ReadReport* report);
  /// A place without text of its own, such as a sheet.
  Source(std::string name, ReadReport* report) : name_(std::move(name)), report_(report) {}

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] ReadReport* report() const { return report_; }
  [[nodiscard]] std::string_view text() const { return text_; }

  /// Throws `InputError`. Lines count from 1; 0 is the file as a whole.
  [[noreturn]] void fail(int line, const std::string& cause) const;
  /// Records something that is no error, but that the user may not have meant.
  void note(int line, const std::string& remark) const;
  /// The same for something that can change the answer.
  void warn(int line, const std::string& remark) const;
  /// A cut inside the last number leaves a valid file, so all that can be done is to say so.
  void note_if_last_number_may_be_cut(int line) const;

  /// The whole number in `token`, which may be written `12.0` or `1.2e1`. Messages call it `what`.
  [[nodiscard]] Time integer(int line, std::string_view token, std::string_view what) const;
  /// The same, from 0 to `max_time`.
  [[nodiscard]] int natural(int line, std::string_view token, std::string_view what) const;

  [[nodiscard]] std::string located(int line, const std::string& message) const;

 private:
  std::string name_;
  ReadReport* report_;
  std::string text_;
};

/// What `read` gives for a fresh report, whose notes and warnings are then added to `notes`.
template <class Read>
auto with_notes(Notes* notes, Read read) {
  ReadReport report;
  auto result = read(report);
  if (notes == nullptr) return result;
  notes->insert(notes->end(), report.notes.begin(), report.notes.end());
  notes->insert(notes->end(), report.warnings.begin(), report.warnings.end());
  return result;
}

/// The value of a token such as `-3`, `12.5`, `12,5` or `1e3`; nothing if it is no number.
[[nodiscard]] std::optional<double> to_number(std::string_view token);

/// `1.000` and `12,500` mean different things in different countries.
[[nodiscard]] bool may_group_thousands(std::string_view token);

/// Whether `word` is one of the `words`, which spaces part.
[[nodiscard]] bool is_among(std::string_view word, std::string_view words);

/// Removes the first line from `text`, and returns it without its `\n`.
[[nodiscard]] std::string_view take_line(std::string_view& text);

[[nodiscard]] std::string_view trim(std::string_view text);
[[nodiscard]] std::string lower_case(std::string_view text);
[[nodiscard]] constexpr bool is_digit(char character) {
  return character >= '0' && character <= '9';
}

/// The user's text, for a message.
[[nodiscard]] std::string quote(std::string_view text);

/// An option with a value that holds the user's text, as it would be typed.
[[nodiscard]] std::string option_text(std::string_view option, std::string_view value);

/// The message for more than `max_operations` of `what`.
[[nodiscard]] std::string too_many(std::string_view what);

}  // namespace Disjunctive
