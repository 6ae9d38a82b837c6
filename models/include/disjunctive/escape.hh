#pragma once

#include <string>
#include <string_view>

// Each function keeps a user's text from being taken for markup. Bytes that are not UTF-8 become
// U+FFFD, and so do control characters that the format cannot hold.

namespace Disjunctive {

/// For the content of an XML or SVG element, or an attribute value. Adds no quotes.
[[nodiscard]] std::string xml_text(std::string_view text);

/// A whole CSV cell, quoted if need be. Text that a spreadsheet would take for a formula gets an
/// apostrophe in front, so write numbers without this function.
[[nodiscard]] std::string csv_cell(std::string_view text);

/// A Graphviz string, with its quotes.
[[nodiscard]] std::string dot_string(std::string_view text);

}  // namespace Disjunctive
