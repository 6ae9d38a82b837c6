#include "options.hh"

#include <disjunctive/input_error.hh>
#include <disjunctive/time.hh>

#include <algorithm>
#include <charconv>
#include <functional>
#include <map>

namespace Disjunctive::Compare {
namespace {

constexpr int most_tasks = 100'000;
constexpr auto largest = static_cast<int>(max_time);

int number(const std::string& text, int least, int most) {
  int value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || value < least || value > most) {
    throw InputError("'" + text + "' is not a whole number from " + std::to_string(least) + " to " +
                     std::to_string(most));
  }
  return value;
}

std::vector<std::string> items(const std::string& list) {
  std::vector<std::string> result(1);
  for (const char letter : list) {
    letter == ',' ? void(result.emplace_back()) : result.back().push_back(letter);
  }
  return result;
}

Form form_named(const std::string& name) {
  if (name == "fixed") return Form::fixed;
  if (name == "optional") return Form::optional;
  if (name == "variable") return Form::variable;
  throw InputError("'" + name + "' is not fixed, optional or variable");
}

}  // namespace

const char* const usage = R"(Compares Gecode's unary with Disjunctive's rule sets and algorithms.

  unary-compare ta01 -max-makespan 1230
  unary-compare -tasks 10,100,1000 -csv times.csv -svg times.svg
  unary-compare shop.txt -only gecode,unary -form optional

unary-compare [options] [INSTANCE...]   instances as for jobshop; with none, -tasks 10,30,100,300

  -tasks N,N,...    generated machines of these sizes
  -overlap N        how many mean durations their windows reach to each side (5)
  -max-makespan N   the horizon of the instances (one below a heuristic's makespan)
  -form fixed|optional|variable   the signature of unary (fixed)
  -only NAME,...    of gecode, gecode-basic, gecode-advanced, unary, unary-basic, vector,
                    carlier-pinson, brucker, no-not-last, no-edge-finding, disjunctions, shop
  -fixpoints N      decisions replayed by each propagator (fewer for more tasks)
  -node N           node limit of the shared search (fewer for more tasks)
  -repeats N        (3)
  -seed N           (1)
  -csv FILE         write the figures; - is stdout
  -svg FILE         write a plot of the times
)";

Options parse_options(const std::vector<std::string>& words) {
  Options options;
  using Value = const std::string&;
  const std::map<std::string, std::function<void(Value)>> setters{
      {"-tasks",
       [&](Value list) {
         for (Value item : items(list)) options.sizes.push_back(number(item, 2, most_tasks));
       }},
      {"-only",
       [&](Value list) {
         options.contenders.clear();
         for (Value item : items(list)) options.contenders.push_back(contender_named(item));
       }},
      {"-overlap", [&](Value text) { options.overlap = number(text, 0, most_tasks); }},
      {"-max-makespan", [&](Value text) { options.max_makespan = number(text, 0, largest); }},
      {"-form", [&](Value text) { options.form = form_named(text); }},
      {"-fixpoints", [&](Value text) { options.fixpoints = number(text, 1, 10'000'000); }},
      {"-node", [&](Value text) { options.nodes = number(text, 1, largest); }},
      {"-repeats", [&](Value text) { options.repeats = number(text, 1, 1000); }},
      {"-seed", [&](Value text) { options.seed = number(text, 0, largest); }},
      {"-csv", [&](Value text) { options.csv = text; }},
      {"-svg", [&](Value text) { options.svg = text; }},
  };
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (*word == "-help" || *word == "--help" || *word == "-h") {
      options.help = true;
    } else if (*word == "-" || !word->starts_with('-')) {
      options.instances.push_back(*word);
    } else {
      const auto setter = setters.find(*word);
      if (setter == setters.end()) throw InputError("unknown option " + *word + "; try -help");
      if (++word == words.end()) throw InputError(setter->first + " needs a value");
      try {
        setter->second(*word);
      } catch (const InputError& error) {
        throw InputError(setter->first + ": " + error.what());
      }
    }
  }
  const auto is_shop = [](const Contender& contender) { return contender.name == "shop"; };
  if (options.form != Form::fixed &&
      std::all_of(options.contenders.begin(), options.contenders.end(), is_shop)) {
    throw InputError("shop has only the fixed form");
  }
  if (options.max_makespan && options.instances.empty()) {
    throw InputError("-max-makespan needs an instance");
  }
  if (options.instances.empty() && options.sizes.empty()) options.sizes = {10, 30, 100, 300};
  return options;
}

}  // namespace Disjunctive::Compare
