#include "read/workbook/workbook.hh"

#include <algorithm>
#include <map>

#include "read/workbook/archive.hh"
#include "read/workbook/cell_values.hh"
#include "text/unicode.hh"

namespace Disjunctive {
namespace {

using Attributes = XmlVisitor::Attributes;

constexpr std::size_t max_sheets = 1'000;

struct Place {
  int column = -1;  ///< from 0
  int line = 0;     ///< from 1
};

/// Of a reference such as `B12`; a part that it lacks keeps its default.
Place place_of(std::string_view reference) {
  Place place;
  std::size_t at = 0;
  for (; at < std::min<std::size_t>(4, reference.size()) && reference[at] >= 'A' &&
         reference[at] <= 'Z';
       ++at) {
    place.column = (place.column + 1) * 26 + reference[at] - 'A';
  }
  place.line = leading_number(reference.substr(at), 0);
  return place;
}

struct Merge {
  Place first;
  int last_line;
};

/// Gives the value of each merged cell to the rows below it. Each costs only the cells it fills.
Table fill_merges(const Table& cells, std::vector<Merge> merges) {
  std::sort(merges.begin(), merges.end(), [](const Merge& left, const Merge& right) {
    return left.first.line < right.first.line;
  });
  Table filled(cells.source);
  std::map<int, std::pair<std::string_view, int>> running;  // by column: the text and the last line
  auto next = merges.begin();
  for (int row = 0; row < cells.size(); ++row) {
    const int line = cells.line(row);
    std::erase_if(running, [&](const auto& merge) { return merge.second.second < line; });
    for (; next != merges.end() && next->first.line <= line; ++next) {
      const std::string_view text = cells.cell(row, next->first.column);
      if (next->first.line == line && !text.empty())
        running[next->first.column] = {text, next->last_line};
    }
    for (int index = 0; index < cells.filled(row); ++index) {
      const auto [column, text] = cells.filled_cell(row, index);
      running.try_emplace(column, text, line);
    }
    filled.add_row(line);
    for (const auto& [column, cell] : running) filled.add_cell(column, cell.first);
  }
  return filled;
}

class SheetReader {
 public:
  SheetReader(Sheet& sheet, const CellValues& values)
      : sheet_(sheet), values_(values), text_(sheet.cells.source) {}

  bool read(Archive& archive, const std::string& path) {
    const bool found = archive.read(
        path, {[&](std::string_view name, const Attributes& attribute) { open(name, attribute); },
               [&](std::string_view name) { close(name); },
               [&](std::string_view text) { text_.add(text); }});
    if (!merges_.empty()) sheet_.cells = fill_merges(sheet_.cells, std::move(merges_));
    sheet_.cells.typed = true;
    return found;
  }

 private:
  void open(std::string_view name, const Attributes& attribute) {
    constexpr int last_line = 1 << 24;
    text_.open(name);
    if (name == "c") {
      const int column = place_of(attribute("r")).column;
      if ((column >= 0 && column <= at_.column) ||
          std::max(column, at_.column + 1) >= max_columns || at_.line == 0)
        refuse_order();
      at_.column = std::max(column, at_.column + 1);
      type_ = attribute("t");
      style_ = leading_number(attribute("s"), 0);
      formula_ = false;
    } else if (name == "f") {
      formula_ = true;
    } else if (name == "row") {
      const int line = leading_number(attribute("r"), at_.line + 1);
      if (line <= at_.line || line > last_line) refuse_order();
      at_ = {-1, line};
      hidden_ = is_among(attribute("hidden"), "1 true");
    } else if (name == "mergeCell") {
      const std::string_view range = attribute("ref");
      const Merge merge{place_of(range), place_of(range.substr(range.find(':') + 1)).line};
      if (merge.last_line > merge.first.line) merges_.push_back(merge);
    }
  }

  void close(std::string_view name) {
    text_.close(name);
    if (name != "c") return;
    std::string text = values_.text_of(text_.take(), type_, style_);
    if (text.empty() && formula_ && type_ != "str") text = uncalculated;
    if (trim(text).empty()) return;
    Table& cells = sheet_.cells;
    const int last = cells.size() - 1;
    if (last < 0 || cells.line(last) != at_.line) {
      cells.add_row(at_.line);
    } else if (cells.filled_cell(last, cells.filled(last) - 1).first >= at_.column) {
      refuse_order();
    }
    if (at_.column < 0) refuse_order();
    cells.add_cell(at_.column, text);
    if (hidden_ && sheet_.hidden_row == 0) sheet_.hidden_row = at_.line;
  }

  [[noreturn]] void refuse_order() const {
    sheet_.cells.source.fail(at_.line, "the workbook is damaged: its cells are out of order");
  }

  Sheet& sheet_;
  const CellValues& values_;
  CellText text_;
  Place at_;
  std::string type_;
  int style_ = 0;
  bool formula_ = false;
  bool hidden_ = false;
  std::vector<Merge> merges_;
};

/// The files that `path` refers to, each by its id and by the last word of its type.
std::map<std::string, std::string> links_of(Archive& archive, const std::string& path) {
  const std::string folder = path.substr(0, path.rfind('/') + 1);
  std::map<std::string, std::string> links;
  archive.read(folder + "_rels/" + path.substr(folder.size()) + ".rels",
               {[&](std::string_view name, const Attributes& attribute) {
                 if (name != "Relationship" || links.size() > 10 * max_sheets) return;
                 const std::string_view target = attribute("Target");
                 const std::string_view type = attribute("Type");
                 const std::string file = target.starts_with('/') ? std::string(target.substr(1))
                                                                  : folder + std::string(target);
                 links[std::string(attribute("Id"))] =
                     links[std::string(type.substr(type.rfind('/') + 1))] = file;
               }});
  return links;
}

}  // namespace

std::vector<Sheet> read_sheets(const Source& place, std::string_view bytes) {
  Archive archive(place, bytes);
  std::string book = links_of(archive, "")["officeDocument"];
  if (book.empty()) book = "xl/workbook.xml";
  std::map<std::string, std::string> links = links_of(archive, book);
  std::vector<Sheet> sheets;
  std::vector<std::string> paths;
  bool from_1904 = false;
  if (!book.ends_with(".bin")) {
    archive.read(
        book, {[&](std::string_view name, const Attributes& attribute) {
          if (name == "workbookPr")
            from_1904 = from_1904 || is_among(attribute("date1904"), "1 true");
          if (name != "sheet") return;
          if (sheets.size() == max_sheets)
            place.fail(0, "too many sheets: the limit is " + std::to_string(max_sheets));
          const std::string title(trim(attribute("name")));
          sheets.push_back(
              {title, Table(Source(place.name() + "[" + printable(title) + "]", place.report())),
               is_among(attribute("state"), "hidden veryHidden")});
          paths.push_back(links[std::string(attribute("id"))]);
        }});
  }
  if (sheets.empty())
    place.fail(0, "an archive, but no .xlsx workbook; save it as .xlsx, or save the sheet as CSV");
  CellValues values(place, from_1904);
  values.read_strings(archive, links["sharedStrings"]);
  values.read_styles(archive, links["styles"]);
  std::size_t held = 0;
  for (std::size_t at = 0; at < sheets.size(); ++at) {
    if (!SheetReader(sheets[at], values).read(archive, paths[at])) {
      place.fail(0, "the workbook is damaged: sheet " + quote(sheets[at].name) + " is missing");
    }
    // Shared strings and merged cells make more text than the file has.
    if ((held += sheets[at].cells.bytes()) > max_unpacked_bytes) {
      place.fail(0, "the workbook is too large: its cells take more than " +
                        std::to_string(max_unpacked_bytes / 1'000'000) + " MB");
    }
  }
  std::erase_if(sheets, [](const Sheet& sheet) { return sheet.cells.size() == 0; });
  if (sheets.empty()) place.fail(0, "the workbook is empty");
  return sheets;
}

}  // namespace Disjunctive
