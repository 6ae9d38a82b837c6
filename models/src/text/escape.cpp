#include <disjunctive/escape.hh>

#include "text/spreadsheet.hh"
#include "text/unicode.hh"

namespace Disjunctive {
namespace {

void append_plain(std::string& text, char32_t character) {
  const bool layout = character == '\t' || character == '\n' || character == '\r';
  append_utf8(text, is_control(character) && !layout ? replacement_character : character);
}

/// Looks past apostrophes too, so that a guarded name never equals another name's cell.
bool looks_like_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of("' \n");
  return first != text.npos && std::string_view("=+-@\t\r").find(text[first]) != text.npos;
}

}  // namespace

std::string xml_text(std::string_view text) {
  std::string escaped;
  for_each_character(text, [&](char32_t character) {
    switch (character) {
      case '&':
        escaped += "&amp;";
        break;
      case '<':
        escaped += "&lt;";
        break;
      case '>':
        escaped += "&gt;";
        break;
      case '"':
        escaped += "&quot;";
        break;
      case '\'':
        escaped += "&apos;";
        break;
      default:
        append_plain(escaped, character);
    }
  });
  return escaped;
}

std::string plain_text(std::string_view text) {
  std::string plain;
  for_each_character(text, [&](char32_t character) { append_plain(plain, character); });
  return plain;
}

std::string spreadsheet_text(std::string_view text) {
  return std::string(looks_like_formula(text) ? "'" : "").append(plain_text(text));
}

std::string csv_cell(std::string_view text) {
  std::string cell;
  for (const char byte : spreadsheet_text(text)) cell.append(byte == '"' ? 2 : 1, byte);
  const bool needs_quotes = cell.find_first_of("\",;|\t\n\r") != cell.npos ||
                            cell.starts_with(' ') || cell.starts_with('#') || cell.ends_with(' ');
  return needs_quotes ? '"' + cell + '"' : cell;
}

std::string dot_string(std::string_view text) {
  std::string escaped = "\"";
  for_each_character(text, [&](char32_t character) {
    switch (character) {
      case '"':
        escaped += "\\\"";
        break;
      case '\\':
        escaped += "\\\\";
        break;
      case '\n':
        escaped += "\\n";
        break;
      case '&':
        escaped += "&amp;";
        break;  // Graphviz expands entities in plain labels too
      default:
        append_plain(escaped, character);
    }
  });
  return escaped + '"';
}

}  // namespace Disjunctive
