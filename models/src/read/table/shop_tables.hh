#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/read.hh>

#include <optional>
#include <vector>

#include "read/table/table.hh"

namespace Disjunctive {

/// What CSV files, JSON and workbooks are read into, before any cell is given a meaning.
struct ShopTables {
  std::optional<Table> operations = {};
  std::vector<Table> setups = {};
  std::vector<Table> downtime = {};
  std::string name = {};
  bool open_shop = false;
  int unit = 0;             ///< in seconds, if the file gives one for all its times
  bool may_be_cut = false;  ///< the format has no count and no closing mark
};

/// The instance that the tables describe. Without a table of operations, it is `base` with the
/// setups, which then go by job, and the downtime.
[[nodiscard]] Instance to_instance(ShopTables& tables, const ReadOptions& options,
                                   Instance base = {});

/// Leaves out a row of units, which it adds to the titles, and rows of totals, with a note each.
void drop_margins(Table& table, const ReadOptions& options);

}  // namespace Disjunctive
