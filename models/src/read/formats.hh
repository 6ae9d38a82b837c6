#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/read.hh>

#include "read/numbers/layouts.hh"
#include "read/numbers/sections.hh"
#include "read/source.hh"
#include "read/table/columns.hh"
#include "read/table/shop_tables.hh"

// One reader for each family of formats. They leave `validate` to the caller.

namespace Disjunctive {

struct NumberedShop {
  Instance instance;
  bool flow_shop = false;  ///< by its layout
};

/// A file of rows of numbers, or a `member` of a collection of such.
[[nodiscard]] NumberedShop read_numbers(const Source& source, const std::string& member,
                                        Format format);
[[nodiscard]] NumberedShop read_section(const Source& source, const Section& section,
                                        Format format);
[[nodiscard]] Instance read_flexible(const Source& source, const Section& section, NumberRows rows);

[[nodiscard]] ShopTables read_json_tables(const Source& source, const ReadOptions& options);
/// A JSON file of setups or of downtime.
[[nodiscard]] Table read_json_table(const Source& source, TableKind kind,
                                    const ReadOptions& options);

/// Whether the bytes are a zip archive, as a workbook is.
[[nodiscard]] inline bool is_archive(std::string_view bytes) {
  return bytes.starts_with("PK\3\4");
}

/// The tables of a workbook, with the operations from the sheet `member` if that is not empty. If
/// its one sheet has only numbers, there is no table of operations, and `numbers` gets their text.
[[nodiscard]] ShopTables read_workbook_tables(const Source& place, std::string_view bytes,
                                              const std::string& member, const ReadOptions& options,
                                              std::string& numbers);
/// A workbook of setups, of downtime, or with a plan.
[[nodiscard]] Table read_workbook_table(const Source& place, std::string_view bytes, TableKind kind,
                                        const ReadOptions& options);

}  // namespace Disjunctive
