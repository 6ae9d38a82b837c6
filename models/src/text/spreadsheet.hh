#pragma once

#include <string>
#include <string_view>

namespace Disjunctive {

/// `text` with U+FFFD for bad bytes, and for control characters other than tabs and line ends.
[[nodiscard]] std::string plain_text(std::string_view text);

/// What `csv_cell` holds inside its quotes: plain text, after an apostrophe if it needs one.
[[nodiscard]] std::string spreadsheet_text(std::string_view text);

}  // namespace Disjunctive
