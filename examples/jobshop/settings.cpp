#include "settings.hh"

#include <disjunctive/input_error.hh>
#include <disjunctive/write.hh>

#include <gecode/driver.hh>

namespace Jobshop {
namespace {

using Disjunctive::Format;
using Disjunctive::InputError;
using Disjunctive::Objective;

bool differs(const CommandLine& given, const std::string& option, const std::string& usual) {
  return given.has(option) && given.text(option) != usual;
}

/// The method, and what to call it in a message.
std::pair<Method, std::string> choose_method(const CommandLine& given) {
  const bool on_shop_search = given.text("branching") == "shop-search";
  if (given.text("mode") == "gist") {
    if (on_shop_search) throw InputError("-mode gist does not go with -branching shop-search");
    return {gist, "-mode gist"};
  }
  if (given.has("check")) return {checker, "-check"};
  if (given.has("bound")) return {bound, "-bound"};
  if (given.has("heuristic")) return {heuristic, "-heuristic"};
  if (on_shop_search) return {shop_search, "-branching shop-search"};
  if (given.has_engine_option() || differs(given, "propagation", "shop") ||
      differs(given, "probing", "none") || given.text("shaving") == "node") {
    return {tree_search, "-branching"};
  }
  return {solver, "the default solver"};
}

Objective objective_of(const CommandLine& given) {
  for (const Objective objective :
       {Objective::tardiness, Objective::completion, Objective::lateness}) {
    if (given.text("objective") == objective_name(objective)) return objective;
  }
  return Objective::makespan;
}

Disjunctive::ReadOptions reading_of(const CommandLine& given) {
  Disjunctive::ReadOptions reading{.format = given.has("format")
                                                 ? Disjunctive::format_named(given.text("format"))
                                                 : Format::automatic,
                                   .objective = objective_of(given),
                                   .ignored = given.texts("ignore"),
                                   .setups_file = given.text("setups"),
                                   .downtime_file = given.text("downtime"),
                                   .unit = given.text("unit"),
                                   .origin = given.text("origin")};
  for (const std::string& choice : given.texts("column")) {
    const std::size_t equals = choice.find('=');
    reading.columns.emplace_back(choice.substr(0, equals), choice.substr(equals + 1));
  }
  return reading;
}

std::string textbook_method_of(const CommandLine& given) {
  for (const char* option : {"bound", "heuristic", "branching"}) {
    const std::string value = given.text(option);
    if (value.empty() || value == "failure" || value == "shop-search") continue;
    return std::string("-").append(option).append(" ").append(value);
  }
  return "";
}

void require_companions(const CommandLine& given, Method method) {
  const auto require = [&](const std::string& option, bool present, const char* companion) {
    if (given.has(option) && !present)
      throw InputError("option -" + option + " needs " + companion);
  };
  const std::string mode = given.text("mode");
  const bool restarts = given.has("restart") ? given.text("restart") != "none"
                                             : !differs(given, "branching", "failure");
  require("ipl", differs(given, "propagation", "shop"), "-propagation unary or gecode");
  require("restart-base", given.text("restart") == "geometric", "-restart geometric");
  require("restart-scale", differs(given, "restart", "none"), "-restart");
  require("nogoods", restarts || given.text("nogoods") == "false", "-restart");
  require("nogoods-limit", restarts, "-restart");
  require("nogoods-limit",
          given.has("nogoods") ? given.text("nogoods") == "true" : !given.has("restart"),
          "-nogoods true");
  require("freeze", given.has("initial"), "-initial, the plan that was followed until then");
  require("samples", mode == "time", "-mode time");
  require("iterations", mode == "time", "-mode time");
  require("print-last", !differs(given, "mode", "solution"), "-mode solution");
  require("file-sol", !differs(given, "mode", "solution"), "-mode solution");
  require("initial",
          method != heuristic || given.text("heuristic") == "shuffle" ||
              given.text("heuristic") == "tabu",
          "a heuristic that improves a schedule: shuffle or tabu");
  for (const char* output : {"csv", "gantt", "file-sol"}) {
    require(output, method != bound || given.has("initial"), "a schedule, and -bound makes none");
  }
  if (method == checker && mode == "time") throw InputError("-mode time does not go with -check");
}

void refuse_repeats_and_streams(const CommandLine& given) {
  for (const std::string option : {"checkpoint", "certificate"}) {
    if (given.text(option) == "-") throw InputError("option -" + option + " needs a file, not -");
    if (given.has(option) && given.text("mode") == "time") {
      throw InputError("-mode time does not go with -" + option);
    }
  }
}

void require_shared_solver(const CommandLine& given, Method method, const std::string& name) {
  if (method != solver || given.text("mode") == "time") {
    throw InputError("jobshop-mpi runs the default solver once; for " +
                     (method != solver ? name : "-mode time") + ", use jobshop");
  }
  for (const std::string& file : {given.instances().front(), given.text("initial"),
                                  given.text("setups"), given.text("downtime")}) {
    if (file == "-") throw InputError("each process reads the input, so it cannot come from stdin");
  }
}

/// Text under such a name would open in no viewer.
void refuse_image_names(const CommandLine& given) {
  for (const char* ending : {".png", ".jpg", ".jpeg", ".pdf"}) {
    if (given.text("gantt").ends_with(ending)) {
      throw InputError("option -gantt writes SVG; give a name that ends in .svg");
    }
    if (given.text("dot").ends_with(ending)) {
      throw InputError("option -dot writes text for Graphviz; give a name that ends in .dot");
    }
  }
}

std::shared_ptr<const Gecode::Options> parse_driver_options(const CommandLine& given) {
  std::vector<std::string> words = given.driver_arguments();
  words.insert(words.begin(), "jobshop");
  std::vector<char*> arguments(words.size());
  for (std::size_t index = 0; index < words.size(); ++index) arguments[index] = words[index].data();
  int count = static_cast<int>(arguments.size());
  auto driver = std::make_shared<Gecode::Options>("jobshop");
  driver->solutions(0);
  driver->parse(count, arguments.data());
  return driver;
}

}  // namespace

Settings::Settings(CommandLine command_line, Disjunctive::Cluster* processes)
    : given(std::move(command_line)),
      cluster(processes),
      driver(parse_driver_options(given)),
      seed(given.number("seed").value_or(1)),
      node_limit(given.number("node").value_or(0)),
      failure_limit(given.number("fail").value_or(0)),
      solution_limit(driver->solutions()),
      objective(objective_of(given)),
      reading(reading_of(given)),
      textbook_method(textbook_method_of(given)) {
  const std::vector<std::string>& instances = given.instances();
  if (instances.empty()) throw InputError("no instance is given; try \"jobshop ta01\", or -help");
  if (instances.size() > 1) {
    throw InputError("one instance at a time, but found \"" + instances[0] + "\" and \"" +
                     instances[1] + "\"");
  }
  const auto [chosen, name] = choose_method(given);
  method = chosen;
  given.require_effect(method, name);
  require_companions(given, method);
  refuse_image_names(given);
  refuse_repeats_and_streams(given);
  if (cluster != nullptr) require_shared_solver(given, method, name);
  if (!textbook_method.empty() && objective != Objective::makespan) {
    throw InputError(textbook_method + " handles only the makespan, not -objective " +
                     given.text("objective"));
  }

  // Gecode reads 0 as all processors, and fractions and negative numbers as shares of them.
  Gecode::Search::Options search;
  search.threads = driver->threads();
  threads = static_cast<int>(search.expand().threads);
}

}  // namespace Jobshop
