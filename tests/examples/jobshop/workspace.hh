#pragma once

#include <nlohmann/json.hpp>

#include <filesystem>
#include <string>

namespace Disjunctive::Testing {

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

/// A fresh folder in which to run shell commands, with the program under test as `jobshop`. It
/// starts with `shop.txt`, whose optimum is above its preemptive bound.
class Workspace {
 public:
  Workspace();
  Workspace(const Workspace&) = delete;
  ~Workspace();

  [[nodiscard]] Outcome run(const std::string& commands) const;
  /// What `jobshop ARGUMENTS -json -` prints. Throws unless it succeeds.
  [[nodiscard]] nlohmann::json answer(const std::string& arguments) const;

  void write(const std::string& name, const std::string& content) const;
  [[nodiscard]] std::string read(const std::string& name) const;
  [[nodiscard]] std::filesystem::path operator/(const std::string& name) const {
    return folder_ / name;
  }

  /// That of `shop.txt`, by brute force.
  [[nodiscard]] static long optimum();

 private:
  std::filesystem::path folder_;
};

}  // namespace Disjunctive::Testing
