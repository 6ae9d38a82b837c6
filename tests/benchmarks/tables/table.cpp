#include "table.hh"

#include <disjunctive/read.hh>

#include <iomanip>
#include <iostream>
#include <sstream>

#include "support/public_data.hh"

namespace Disjunctive::Benchmarks {

Table::Table(const std::string& name, const std::vector<std::string>& columns) {
  std::cout << "<!-- table: " << name << " -->\n";
  row(columns);
  std::cout << "|---|";
  for (std::size_t column = 1; column < columns.size(); ++column) std::cout << "--:|";
  std::cout << '\n';
}

Table::~Table() {
  std::cout << "<!-- end -->\n\n" << std::flush;
}

void Table::row(const std::vector<std::string>& cells) const {
  for (const std::string& cell : cells) std::cout << "| " << cell << ' ';
  std::cout << "|\n" << std::flush;
}

std::vector<Published> published(const std::string& paper, const std::string& figure) {
  std::vector<Published> values;
  for (const Testing::Row& row : Testing::public_table("published.csv")) {
    if (row.at("paper") != paper || row.at("figure") != figure) continue;
    values.push_back({row.at("instance"), std::stod(row.at("value"))});
  }
  return values;
}

std::string published_cell(const std::string& paper, const std::string& figure,
                           const std::string& instance) {
  for (const Testing::Row& row : Testing::public_table("published.csv")) {
    if (row.at("paper") == paper && row.at("figure") == figure && row.at("instance") == instance) {
      return row.at("value");
    }
  }
  return "–";
}

std::optional<Instance> load(const std::string& name) {
  const auto file = Testing::public_file("jobshop/" + name + ".txt");
  if (!file) return std::nullopt;
  return read_instance(file->string());
}

std::string fixed(double value, int decimals) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(decimals) << value;
  return text.str();
}

}  // namespace Disjunctive::Benchmarks
