#include "support/public_data.hh"

#include <cstdlib>
#include <fstream>
#include <iostream>
#include <sstream>

namespace Disjunctive::Testing {

std::optional<std::filesystem::path> public_file(const std::string& relative_path) {
  const char* chosen = std::getenv("DISJUNCTIVE_DATA_DIR");
  const std::filesystem::path folder = chosen != nullptr ? chosen : DISJUNCTIVE_DATA_DIR;
  if (std::filesystem::exists(folder / relative_path)) return folder / relative_path;
  std::cout << "skipped: no public data at " << (folder / relative_path).string() << '\n';
  return std::nullopt;
}

std::vector<Row> public_table(const std::string& relative_path) {
  const auto path = public_file(relative_path);
  if (!path) return {};
  std::ifstream file(*path);
  std::vector<std::string> columns;
  std::vector<Row> rows;
  for (std::string line; std::getline(file, line);) {
    std::vector<std::string> cells;
    std::istringstream fields(line.substr(0, line.find('\r')));
    for (std::string cell; std::getline(fields, cell, ',');) cells.push_back(cell);
    if (columns.empty()) {
      columns = cells;
      continue;
    }
    cells.resize(columns.size());
    Row& row = rows.emplace_back();
    for (std::size_t column = 0; column < columns.size(); ++column) {
      row[columns[column]] = cells[column];
    }
  }
  return rows;
}

}  // namespace Disjunctive::Testing
