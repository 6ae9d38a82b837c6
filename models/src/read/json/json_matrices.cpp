#include "read/json/json_records.hh"
#include "read/json/row_writer.hh"

namespace Disjunctive {

Table table_of_matrices(const Source& source, const JsonTree& tree, std::span<const int> values,
                        bool machines) {
  RowWriter rows(source, TableKind::operations);
  std::vector<std::vector<int>> by_job;
  const auto require_size = [&](int value, int within, std::size_t size, std::size_t wanted) {
    if (size == wanted) return;
    source.fail(tree.line(within), quote(tree.key(value)) + " has " + std::to_string(size) +
                                       " items here, but the durations have " +
                                       std::to_string(wanted));
  };
  for (const int value : values) {
    by_job.push_back(tree.children(value));
    require_size(value, value, by_job.back().size(), by_job[0].size());
  }
  for (std::size_t job = 0; job < by_job[0].size(); ++job) {
    if (tree.kind(by_job[0][job]) != JsonKind::array)
      source.fail(tree.line(by_job[0][job]), "expected a list of one job's durations");
    std::vector<std::vector<int>> items;
    for (std::size_t at = 0; at < values.size(); ++at) {
      items.push_back(tree.children(by_job[at][job]));
      if (tree.is_scalar(by_job[at][job])) items[at].assign(items[0].size(), by_job[at][job]);
      require_size(values[at], by_job[at][job], items[at].size(), items[0].size());
    }
    for (std::size_t step = 0; step < items[0].size(); ++step) {
      if (is_padding(tree.cell(items[0][step])) &&
          (!machines || is_padding(tree.cell(items[1][step]))))
        continue;
      const int line = tree.line(items[0][step]);
      rows.push("job", std::to_string(job), line);
      if (!machines) rows.push("machine", std::to_string(step), line);
      for (std::size_t at = 0; at < values.size(); ++at) {
        rows.push(values[at] == 0 ? "duration" : tree.key(values[at]), tree.cell(items[at][step]),
                  line);
      }
      rows.write(line, 0);
      rows.pop_to(0);
    }
  }
  if (rows.table.size() == 0) source.fail(tree.line(values[0]), "there are no operations");
  return std::move(rows.table);
}

}  // namespace Disjunctive
