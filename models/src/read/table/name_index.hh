#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "read/source.hh"

namespace Disjunctive {

/// Numbers the jobs, machines, families or operators of a table as they first appear.
class NameIndex {
 public:
  NameIndex(const Source& source, std::string what) : source_(source), what_(std::move(what)) {}

  /// `7` and `7.0` are one name. Fails for an empty name, and for one that differs from another
  /// only in case, spaces, leading zeros, a final dot or Unicode spelling: it may or may not be
  /// meant as the same.
  [[nodiscard]] int number_of(int line, std::string_view name);

  /// The same for a name that must be known already, and may be from another file.
  [[nodiscard]] std::optional<int> find(const Source& source, int line,
                                        std::string_view name) const;

  /// Whether there is this name, or one that is almost it.
  [[nodiscard]] bool contains(std::string_view name) const;
  /// Throws `InputError` for a name, where it first appears.
  [[noreturn]] void fail(int number, const std::string& fault) const {
    source_.fail(lines_[number], what_ + " " + quote(names_[number]) + " " + fault);
  }
  /// Where a name first appears.
  [[nodiscard]] int line_of(int number) const { return lines_[number]; }
  [[nodiscard]] int size() const { return static_cast<int>(names_.size()); }
  [[nodiscard]] const std::string& operator[](int number) const { return names_[number]; }

  /// Where each belongs in an instance: in the order of the names if they count from 0 or from 1
  /// without a gap, and otherwise as numbered.
  [[nodiscard]] std::vector<int> places() const;
  /// The names in those places.
  [[nodiscard]] std::vector<std::string> all_placed_names() const;
  /// The same, but none if each is just its place.
  [[nodiscard]] std::vector<std::string> placed_names() const;

 private:
  void require_alike(const Source& source, int line, std::string_view name, int number) const;

  const Source& source_;
  std::string what_;
  std::vector<std::string> names_;
  std::vector<int> lines_;
  std::unordered_map<std::string, int> by_outline_;
};

/// `7` for `7.0`, as a spreadsheet may write it; any other name as it is.
[[nodiscard]] std::string_view without_zero_decimals(std::string_view name);

}  // namespace Disjunctive
