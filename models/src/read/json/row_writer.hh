#pragma once

#include <algorithm>
#include <string>
#include <unordered_map>
#include <vector>

#include "read/table/roles.hh"

namespace Disjunctive {

/// Makes rows of fields that come in any order.
class RowWriter {
 public:
  RowWriter(const Source& source, TableKind kind) : table(source), kind_(kind) {
    table.typed = true;
  }

  void push(const std::string& title, std::string text, int line) {
    fields_.push_back({title, std::move(text), line});
  }
  [[nodiscard]] std::size_t size() const { return fields_.size(); }
  void pop_to(std::size_t size) { fields_.resize(size); }

  /// The fields from `own` on are the record's, and overrule those of the records around it.
  void write(int line, std::size_t own) {
    constexpr std::size_t most_fields = 1'000;
    if (fields_.size() > most_fields) table.source.fail(line, "a record has more than 1000 keys");
    if (table.size() == 0) table.header_line = line;
    table.add_row(line);
    cells_.clear();
    for (std::size_t at = 0; at < fields_.size(); ++at)
      cells_.emplace_back(column_of(fields_[at]), at);
    std::sort(cells_.begin(), cells_.end());
    for (std::size_t at = 0; at < cells_.size(); ++at) {
      const auto [column, index] = cells_[at];
      if (at + 1 == cells_.size() || cells_[at + 1].first != column) {
        table.add_cell(column, fields_[index].text);
      } else if (index >= own && roles_[column] && !fields_[index].text.empty()) {
        const Field& second = fields_[cells_[at + 1].second];
        table.source.fail(second.line, quote(second.title) + " is given twice");
      }
    }
  }

  Table table;

 private:
  struct Field {
    std::string title, text;
    int line = 0;
  };

  /// Two fixed titles of one role share a column, unless they first meet in one record.
  int column_of(const Field& field) {
    constexpr std::size_t most_keys = 1'000;
    if (const auto known = columns_.find(field.title); known != columns_.end())
      return known->second;
    const std::optional<ColumnMatch> match = match_column(field.title, kind_);
    const std::optional<Column> role =
        match && match->fixed ? std::optional(match->column) : std::nullopt;
    auto column = static_cast<int>(
        role ? std::find(roles_.begin(), roles_.end(), role) - roles_.begin() : std::ssize(roles_));
    const auto has_it = [&](const Field& other) {
      const auto known = columns_.find(other.title);
      return known != columns_.end() && known->second == column;
    };
    if (column == std::ssize(roles_) || std::any_of(fields_.begin(), fields_.end(), has_it)) {
      if (roles_.size() >= most_keys && !match) return static_cast<int>(most_keys) - 1;
      if (roles_.size() == max_columns) table.source.fail(field.line, "too many different keys");
      if (roles_.size() + 1 == most_keys) add_column("further keys", std::nullopt);
      column = add_column(field.title, role);
    }
    return columns_[field.title] = column;
  }
  int add_column(const std::string& title, std::optional<Column> role) {
    table.titles.push_back(title);
    roles_.push_back(role);
    return static_cast<int>(roles_.size()) - 1;
  }

  TableKind kind_;
  std::vector<Field> fields_;
  std::vector<std::pair<int, std::size_t>> cells_;
  std::unordered_map<std::string, int> columns_;
  std::vector<std::optional<Column>> roles_;  ///< by column, for fixed titles
};

}  // namespace Disjunctive
