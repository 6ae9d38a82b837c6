#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "read/workbook/archive.hh"

namespace Disjunctive {

/// Collects the text of a string or a value from its elements, without phonetic guides.
class CellText {
 public:
  explicit CellText(const Source& place) : place_(place) {}

  void open(std::string_view name);
  void close(std::string_view name);
  void add(std::string_view text);
  /// Cleaned as a text file would be. Starts the next one.
  [[nodiscard]] std::string take();

 private:
  const Source& place_;
  std::string text_;
  bool inside_ = false;
  bool phonetic_ = false;
};

/// What a workbook's cells refer to: its shared strings, and the formats that make numbers dates.
class CellValues {
 public:
  CellValues(const Source& place, bool from_1904) : place_(place), from_1904_(from_1904) {}

  void read_strings(Archive& archive, const std::string& path);
  void read_styles(Archive& archive, const std::string& path);

  /// The text of a cell with these attributes `t` and `s`.
  [[nodiscard]] std::string text_of(std::string value, std::string_view type, int style) const;

 private:
  enum class Look { number, date, date_and_time, clock };
  [[nodiscard]] static Look look_of(int format, std::string_view code);

  const Source& place_;
  bool from_1904_;
  std::string strings_;
  std::vector<std::size_t> string_ends_ = {0};
  std::vector<Look> looks_;  ///< by style
};

/// The whole number from 0 that `text` starts with, or else `otherwise`.
[[nodiscard]] int leading_number(std::string_view text, int otherwise);

}  // namespace Disjunctive
