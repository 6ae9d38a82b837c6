#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace Jobshop {

/// What a run does. Each is a bit, so that an option can list those that it affects.
enum Method : unsigned {
  solver = 1,
  tree_search = 2,
  gist = 4,
  bound = 8,
  heuristic = 16,
  checker = 32,
  shop_search = 64,
};

/// The command line, with each option known and each value well formed.
class CommandLine {
 public:
  /// Throws `InputError` for anything that Gecode's own parser would pass over or misread.
  explicit CommandLine(std::span<char* const> arguments);

  [[nodiscard]] bool has(const std::string& option) const { return values_.contains(option); }
  /// Empty if the option is not given. That of a flag is "true" or "false".
  [[nodiscard]] std::string text(const std::string& option) const;
  /// Of an option that may be given several times.
  [[nodiscard]] std::vector<std::string> texts(const std::string& option) const;
  [[nodiscard]] std::optional<std::int64_t> number(const std::string& option) const;
  [[nodiscard]] const std::vector<std::string>& instances() const { return instances_; }

  /// Whether an option is given that only Gecode's search engines can honour.
  [[nodiscard]] bool has_engine_option() const;
  /// Throws `InputError` for an option that `method`, called `name` in the message, would ignore.
  void require_effect(Method method, const std::string& name) const;
  /// The options that `Gecode::Options` is to parse, with their values.
  [[nodiscard]] std::vector<std::string> driver_arguments() const;

 private:
  std::map<std::string, std::string> values_;
  std::map<std::string, std::vector<std::string>> lists_;
  std::vector<std::string> instances_;
};

/// The text of `-help`.
extern const char* const help;

}  // namespace Jobshop
