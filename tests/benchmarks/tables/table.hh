#pragma once

#include <disjunctive/instance.hh>

#include <chrono>
#include <optional>
#include <string>
#include <vector>

namespace Disjunctive::Benchmarks {

/// Prints a Markdown table row by row, between the marker lines that the docs keep it in.
class Table {
 public:
  Table(const std::string& name, const std::vector<std::string>& columns);
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;
  ~Table();

  void row(const std::vector<std::string>& cells) const;
};

/// One value of `published.csv`.
struct Published {
  std::string instance;
  double value = 0;
};

/// All the values that `paper` gives for `figure`, in the order of its tables.
[[nodiscard]] std::vector<Published> published(const std::string& paper, const std::string& figure);

/// That figure for one instance as a table cell: a dash if the paper has none.
[[nodiscard]] std::string published_cell(const std::string& paper, const std::string& figure,
                                         const std::string& instance);

/// A public job shop by name, such as "ft10". Says that it is skipped if the file is not there.
[[nodiscard]] std::optional<Instance> load(const std::string& name);

/// `value` with this many decimals.
[[nodiscard]] std::string fixed(double value, int decimals);

/// Wall time since construction.
class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace Disjunctive::Benchmarks
