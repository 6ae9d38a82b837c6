#include "options.hh"

#include <disjunctive/decimal.hh>
#include <disjunctive/input_error.hh>

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>
#include <numeric>
#include <string_view>

namespace Jobshop {
namespace {

using Disjunctive::InputError;

enum class Kind {
  bare,   ///< takes no value
  flag,   ///< takes true or false, or nothing
  whole,  ///< from `least` to `most`
  real,   ///< likewise
  word,   ///< one of `words`; in "name:K", K is a whole number from 1
  words,  ///< some of `words`, between commas
  path,
  text,      ///< judged once the instance is read
  texts,     ///< likewise, and it may be given several times
  unusable,  ///< an option of Gecode's driver that means nothing to this model
};

struct Option {
  std::string_view name;
  Kind kind = Kind::unusable;
  unsigned methods = 0;
  bool for_driver = false;
  std::string_view words = {};
  std::int64_t least = 0;
  std::int64_t most = std::numeric_limits<int>::max();
};

constexpr unsigned searches = solver | tree_search | shop_search;
constexpr unsigned tunable = solver | tree_search | gist;
constexpr unsigned on_space = tree_search | gist;
constexpr unsigned computing = searches | bound | heuristic;
constexpr unsigned reporting = computing | checker;
constexpr unsigned all = reporting | gist;
constexpr std::int64_t huge = std::numeric_limits<std::int64_t>::max();
constexpr std::int64_t a_century_in_ms = 100LL * 365 * 24 * 3600 * 1000;

constexpr auto known_options = std::to_array<Option>({
    {"help", Kind::bare, all},
    {"version", Kind::bare, all},
    {"time", Kind::whole, reporting, false, {}, 0, a_century_in_ms},
    {"threads", Kind::real, reporting, true, {}, -1024, 1024},
    {"seed", Kind::whole, all, false, {}, 0, huge},
    {"node", Kind::whole, searches, false, {}, 0, huge},
    {"fail", Kind::whole, searches, false, {}, 0, huge},
    {"solutions", Kind::whole, searches, true},
    {"max-makespan", Kind::text, all},
    {"refute", Kind::text, solver},
    {"checkpoint", Kind::path, solver},
    {"certificate", Kind::path, solver},
    {"objective", Kind::word, all, false, "makespan tardiness completion lateness"},
    {"format", Kind::word, all, false, "standard taillard flexible open flow csv json xlsx"},
    {"column", Kind::texts, all},
    {"ignore", Kind::texts, all},
    {"unit", Kind::text, all},
    {"origin", Kind::text, all},
    {"setups", Kind::path, all},
    {"downtime", Kind::path, all},
    {"freeze", Kind::text, searches | gist},
    {"branching", Kind::word, on_space | shop_search, false,
     "failure shop-search block carlier-pinson edge-finder greedy"},
    {"propagation", Kind::word, tunable, false, "shop unary gecode"},
    {"shaving", Kind::word, tunable, false, "none root node"},
    {"probing", Kind::word, tunable, false, "none root node"},
    {"bound", Kind::word, bound, false,
     "preemptive one-machine delayed machines:K local shaving cuts:1 cuts:2 cuts:3"},
    {"heuristic", Kind::word, heuristic, false, "dispatch bottleneck bottleneck:K shuffle tabu"},
    {"initial", Kind::path, computing | gist},
    {"check", Kind::path, checker},
    {"json", Kind::path, reporting},
    {"csv", Kind::path, reporting},
    {"gantt", Kind::path, reporting},
    {"dot", Kind::path, reporting},
    {"mode", Kind::word, all, true, "solution stat time gist"},
    {"samples", Kind::whole, computing, true, {}, 1},
    {"iterations", Kind::whole, computing, true, {}, 1},
    {"print-last", Kind::flag, searches, true},
    {"file-sol", Kind::path, reporting},
    {"file-stat", Kind::path, reporting},
    {"interrupt", Kind::flag, computing, true},
    {"ipl", Kind::words, on_space, true, "def val bnd dom basic advanced"},
    {"trace", Kind::words, on_space, true,
     "init prune fix fail done propagate commit post none all variable general"},
    {"c-d", Kind::whole, on_space, true},
    {"a-d", Kind::whole, on_space, true},
    {"restart", Kind::word, tree_search, true, "none constant linear luby geometric"},
    {"restart-base", Kind::real, tree_search, true, {}, 1, 1000},
    {"restart-scale", Kind::whole, tree_search, true, {}, 1},
    {"nogoods", Kind::flag, tree_search, true},
    {"nogoods-limit", Kind::whole, tree_search, true},
    {"model"},
    {"symmetry"},
    {"search"},
    {"decay"},
    {"step"},
    {"d-l"},
    {"assets"},
    {"slice"},
    {"relax"},
});

const Option* find_option(std::string_view name) {
  const auto* option = std::find_if(known_options.begin(), known_options.end(),
                                    [&](const Option& known) { return known.name == name; });
  return option != known_options.end() ? option : nullptr;
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t at = 1; at < row.size(); ++at) {
      const std::size_t replaced = diagonal + (letter == to[at - 1] ? 0 : 1);
      diagonal = row[at];
      row[at] = std::min({replaced, row[at] + 1, row[at - 1] + 1});
    }
  }
  return row.back();
}

[[noreturn]] void refuse_unknown(const std::string& name) {
  const auto distance = [&](const Option& option) { return edit_distance(name, option.name); };
  const Option& nearest = *std::min_element(
      known_options.begin(), known_options.end(),
      [&](const Option& left, const Option& right) { return distance(left) < distance(right); });
  const bool near = distance(nearest) <= 2 && nearest.kind != Kind::unusable;
  throw InputError("unknown option -" + name +
                   (near ? "; did you mean -" + std::string(nearest.name) + "?" : "; see -help"));
}

[[noreturn]] void refuse_value(const std::string& name, const std::string& value,
                               const std::string& expected) {
  throw InputError("option -" + name + " cannot be \"" + value + "\"; it takes " + expected);
}

template <class Number>
std::optional<Number> parse(std::string_view text) {
  Number value{};
  const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || rest != text.data() + text.size()) return std::nullopt;
  return value;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; (end = text.find(separator)) != text.npos;
       text.remove_prefix(end + 1)) {
    parts.push_back(text.substr(0, end));
  }
  parts.push_back(text);
  return parts;
}

bool is_one_of(std::string_view value, std::string_view words) {
  const std::vector<std::string_view> choices = split(words, ' ');
  return std::any_of(choices.begin(), choices.end(), [&](std::string_view word) {
    if (!word.ends_with(":K")) return value == word;
    word.remove_suffix(1);
    return value.starts_with(word) && parse<int>(value.substr(word.size())).value_or(0) >= 1;
  });
}

/// What the option takes, if `value` is not that; otherwise empty.
std::string expectation(const Option& option, const std::string& value) {
  const auto in_range = [&](auto number) {
    using Number = typename decltype(number)::value_type;
    return number && *number >= static_cast<Number>(option.least) &&
           *number <= static_cast<Number>(option.most);
  };
  std::string range = " from " + std::to_string(option.least);
  if (option.most < huge / 2) range += " to " + std::to_string(option.most);
  const auto is_word = [&](std::string_view word) { return is_one_of(word, option.words); };
  const std::vector<std::string_view> parts = split(value, ',');
  switch (option.kind) {
    case Kind::whole:
      if (in_range(parse<std::int64_t>(value))) return "";
      return option.name == "time" ? "a whole number of milliseconds" : "a whole number" + range;
    case Kind::real:
      return in_range(Disjunctive::parse_decimal(value)) ? "" : "a number" + range;
    case Kind::word:
      return is_word(value) ? "" : std::string("one of: ").append(option.words);
    case Kind::words:
      return std::all_of(parts.begin(), parts.end(), is_word)
                 ? ""
                 : std::string("some of these, between commas: ").append(option.words);
    case Kind::path:
      return value == "-" || !(value.empty() || value.starts_with('-')) ? "" : "a file name, or -";
    case Kind::text:
    case Kind::texts:
      if (option.name == "column" && value.find('=') == value.npos) return "ROLE=TITLE";
      if (option.name == "refute" && !value.empty()) return "";  // lateness may be negative
      return value.empty() || (value.starts_with('-') && option.kind == Kind::text)
                 ? "a value that is not empty or negative"
                 : "";
    case Kind::flag:
      return is_one_of(value, "true false") ? "" : "true or false";
    default:
      return value == "true" ? "" : "no value";
  }
}

}  // namespace

CommandLine::CommandLine(std::span<char* const> arguments) {
  bool options_ended = false;
  for (std::size_t next = 0; next < arguments.size();) {
    const std::string argument = arguments[next++];
    if (argument == "--" && !options_ended) {
      options_ended = true;
      continue;
    }
    if (options_ended || argument.size() < 2 || argument[0] != '-') {
      instances_.push_back(argument);
      continue;
    }
    const std::size_t equals = argument.find('=');
    std::string name = argument.substr(0, equals).substr(argument[1] == '-' ? 2 : 1);
    const Option* option = find_option(name == "h" || name == "?" ? "help" : name);
    if (option == nullptr) refuse_unknown(name);
    name = option->name;
    if (option->kind == Kind::unusable) {
      throw InputError("Gecode's option -" + name + " has no effect on this model");
    }
    std::string value = "true";
    if (equals != argument.npos) {
      value = argument.substr(equals + 1);
    } else if (option->kind == Kind::flag) {
      if (next < arguments.size() && is_one_of(arguments[next], "true false 1 0")) {
        value = is_one_of(arguments[next++], "true 1") ? "true" : "false";
      }
    } else if (option->kind != Kind::bare) {
      if (next == arguments.size()) throw InputError("option -" + name + " needs a value");
      value = arguments[next++];
    }
    if (const std::string expected = expectation(*option, value); !expected.empty()) {
      refuse_value(name, value, expected);
    }
    if (option->kind == Kind::texts) lists_[name].push_back(value);
    if (values_.try_emplace(name, value).first->second != value && option->kind != Kind::texts) {
      throw InputError("option -" + name + " is given twice, with different values");
    }
  }
}

std::string CommandLine::text(const std::string& option) const {
  return has(option) ? values_.at(option) : "";
}

std::vector<std::string> CommandLine::texts(const std::string& option) const {
  return lists_.contains(option) ? lists_.at(option) : std::vector<std::string>();
}

std::optional<std::int64_t> CommandLine::number(const std::string& option) const {
  return parse<std::int64_t>(text(option));
}

bool CommandLine::has_engine_option() const {
  return std::any_of(values_.begin(), values_.end(), [](const auto& given) {
    return (find_option(given.first)->methods & (solver | tree_search)) == tree_search;
  });
}

void CommandLine::require_effect(Method method, const std::string& name) const {
  for (const auto& [option, value] : values_) {
    if ((find_option(option)->methods & method) != 0) continue;
    throw InputError(("option -" + option).append(" does not go with ").append(name));
  }
}

std::vector<std::string> CommandLine::driver_arguments() const {
  std::vector<std::string> arguments;
  for (const auto& [option, value] : values_) {
    if (!find_option(option)->for_driver) continue;
    arguments.push_back(std::string("-").append(option));
    arguments.push_back(value);
  }
  return arguments;
}

}  // namespace Jobshop
