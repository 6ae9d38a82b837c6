#include "read/csv_table.hh"
#include "read/formats.hh"
#include "read/operation_list.hh"

namespace Disjunctive {
namespace {

/// `20` for `O20`, `Op. 20` or `Step 20`; any other cell as it is.
std::string_view without_step_label(std::string_view cell) {
  const std::size_t digits = cell.find_first_of("0123456789");
  if (digits == 0 || digits == cell.npos || !to_number(cell.substr(digits))) return cell;
  const std::string label = lower_case(cell.substr(0, digits));
  const auto match = match_column(label);
  return label == "o" || (match && match->column == Column::step) ? cell.substr(digits) : cell;
}

/// A column "operation" may number the steps, or say what is done in them. Its first cell decides,
/// unless that is the only one of several that is no number: then it is a mistake.
bool names_the_work(CsvTable table) {
  const auto is_numbered = [&] {
    return to_number(without_step_label(table[Column::step])).has_value();
  };
  if (!table.is_loose(Column::step) || table[Column::step].empty() || is_numbered()) return false;
  int numbered = 0;
  for (; table.next_row(); ++numbered) {
    if (!is_numbered()) return true;
  }
  return numbered < 2;
}

}  // namespace

std::optional<Instance> read_csv_instance(const Source& source, const ReadOptions& options) {
  using enum Column;
  CsvTable table(source);
  if (!table.find_header({job, machine, duration})) return std::nullopt;
  OperationList operations(source, options.objective);
  for (bool first = true; table.next_row(); first = false) {
    if (first && names_the_work(table)) table.drop(step);
    Record row = table.record();
    row[step] = without_step_label(row[step]);
    operations.add(row);
  }
  table.note_columns_other_than(operation_columns);
  for (const Column time : {release, delivery, deadline, due, min_wait, max_wait}) {
    table.note_if_units_differ(duration, time);
  }
  operations.note_if_last_job_may_be_cut();
  return operations.to_instance(MachineTables(source));
}

}  // namespace Disjunctive
