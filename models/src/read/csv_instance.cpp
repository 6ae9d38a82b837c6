#include "read/csv_table.hh"
#include "read/formats.hh"
#include "read/operation_list.hh"

namespace Disjunctive {

std::optional<Instance> read_csv_instance(const Source& source) {
  using enum Column;
  CsvTable table(source);
  if (!table.find_header({job, machine, duration})) return std::nullopt;
  OperationList operations(source);
  for (bool first = true; table.next_row(); first = false) {
    // A column "operation" may number the steps, or say what is done in them.
    if (first && table.is_loose(step) && !table[step].empty() && !to_number(table[step])) {
      table.drop(step);
    }
    operations.add({table.line(), table[job], table[machine], table[duration], table[step],
                    table[release], table[delivery]});
  }
  table.note_columns_other_than({job, machine, duration, step, release, delivery});
  return operations.to_instance();
}

}  // namespace Disjunctive
