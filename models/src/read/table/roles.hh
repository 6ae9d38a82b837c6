#pragma once

#include <disjunctive/read.hh>

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "read/table/columns.hh"
#include "read/table/table.hh"

namespace Disjunctive {

/// A column whose role was only a guess has turned out not to fit it.
struct WrongGuess : InputError {
  WrongGuess(const std::string& message, const Table& where, int column, bool no_effect)
      : InputError(message), table(&where), at(column), harmless(no_effect) {}
  const Table* table;
  int at;
  bool harmless;  ///< the answer is the same without it
};

/// The role that `options` give to a title.
[[nodiscard]] std::optional<ColumnMatch> chosen_role(std::string_view title, TableKind kind,
                                                     const ReadOptions& options);
[[nodiscard]] bool same_title(std::string_view left, std::string_view right);
/// For a message.
[[nodiscard]] std::string list_titles(const Table& table);
/// Throws `InputError` for an unknown role, or a title that none of the tables has.
void require_known_titles(std::span<const Table* const> tables, const ReadOptions& options);

/// Which column of a table plays which role: as the options say, or else by the titles, if the
/// cells bear them out.
class Roles {
 public:
  /// The columns in `dropped` play none. Those that are `taken` are read in another way.
  Roles(const Table& table, TableKind kind, const ReadOptions& options,
        std::span<const int> dropped = {}, std::span<const int> taken = {});

  /// Fails, with the titles that there are, unless each of these roles is played.
  void require(std::span<const Column> columns) const;
  void assign(Column column, int at, ColumnMatch match);
  void take(int at) { settled_[at] = true; }

  [[nodiscard]] bool has(Column column) const { return position(column) >= 0; }
  [[nodiscard]] int position(Column column) const { return players_[static_cast<int>(column)].at; }
  [[nodiscard]] Rank rank(Column column) const { return players_[static_cast<int>(column)].rank; }
  /// Whether an option gave the role.
  [[nodiscard]] bool is_chosen(Column column) const {
    return players_[static_cast<int>(column)].chosen;
  }
  [[nodiscard]] const std::string& title(Column column) const {
    return table.titles[position(column)];
  }
  /// Empty if the role is not played.
  [[nodiscard]] std::string_view cell(int row, Column column) const {
    return table.cell(row, position(column));
  }
  /// Whether a column plays no role, and no option or earlier message has dealt with it.
  [[nodiscard]] bool is_left_over(int at) const { return !settled_[at]; }

  /// Throws `WrongGuess` if the role was a guess or has no effect, and otherwise `InputError`.
  [[noreturn]] void fail(Column column, int line, const std::string& cause,
                         bool warn = false) const;
  /// What `read` gives. Its `InputError` counts against the role, as in `fail`.
  template <class Read>
  int blaming(Column column, Read read) const {
    try {
      return read();
    } catch (const InputError& error) {
      fail_with(column, error.what(), false);
    }
  }
  /// The whole number in `text`, which is from the role's cell in `row`.
  [[nodiscard]] int natural(Column column, int row, std::string_view text) const {
    return blaming(column,
                   [&] { return table.source.natural(table.line(row), text, title_of(column)); });
  }
  /// Whether a role cannot change the answer.
  [[nodiscard]] bool is_idle(Column column) const;

  const Table& table;
  const TableKind kind;
  const ReadOptions& options;
  bool has_setups = true;  ///< without them, families are idle

 private:
  struct Player {
    int at = -1;
    Rank rank = Rank::hint;
    bool fixed = false;
    bool chosen = false;
  };
  void guess();
  [[noreturn]] void fail_with(Column column, const std::string& message, bool warn) const;

  std::array<Player, column_count> players_;
  std::vector<bool> settled_;
};

/// Whether `-format` says what a bare matrix of durations is.
[[nodiscard]] inline bool lays_out_matrix(const ReadOptions& options) {
  return options.format == Format::open || options.format == Format::flow;
}

/// Fails for a cell of a role that holds a spreadsheet's error, or a formula without its result.
void refuse_error_cells(const Roles& roles);

/// Whether a cell stands for nothing, as `-` and `n/a` do.
[[nodiscard]] bool is_blank(std::string_view cell);

/// The same, or -1, which pads the rows of a matrix.
[[nodiscard]] inline bool is_padding(std::string_view cell) {
  return is_blank(cell) || to_number(cell) == -1;
}

/// The share of a column's first filled cells that pass `test`; 1 if there are none.
[[nodiscard]] double share_that(const Table& table, int at, bool (*test)(std::string_view));

/// Tells the user which column played which role, and what became of the others.
void report_columns(const Roles& roles);

}  // namespace Disjunctive
