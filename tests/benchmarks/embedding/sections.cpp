#include "sections.hh"

#include <cmath>
#include <stdexcept>

#include "support/public_data.hh"
#include "table.hh"
#include "user_model.hh"

namespace Disjunctive::Benchmarks {
namespace {

using Testing::Row;

class Mean {
 public:
  double add(double value) {
    sum_ += value;
    ++count_;
    return value;
  }
  [[nodiscard]] double value() const { return sum_ / count_; }

 private:
  double sum_ = 0;
  int count_ = 0;
};

std::optional<Instance> load_if_wanted(const std::string& name, const Settings& settings) {
  return std::regex_search(name, settings.only) ? load(name) : std::nullopt;
}

Limits limits(const Settings& settings, double seconds) {
  return {settings.seconds.value_or(seconds), settings.seed};
}

Row best_known(const std::string& name) {
  for (const Row& row : Testing::public_table("best-known.csv")) {
    if (row.at("instance") == name) return row;
  }
  throw std::runtime_error("best-known.csv does not list " + name);
}

/// `outcome`, once it is seen to agree with the columns `lower` and `upper`.
Outcome checked(const Outcome& outcome, const Row& known) {
  const Time lower = known.at("lower").empty() ? 0 : std::stoll(known.at("lower"));
  const Time bound = outcome.proved ? *outcome.cost : outcome.bound;
  if (outcome.cost.value_or(lower) < lower || bound > std::stoll(known.at("upper"))) {
    throw std::runtime_error("a run on " + known.at("instance") + " contradicts a known bound");
  }
  return outcome;
}

std::string cost_cell(const Outcome& outcome) {
  return outcome.cost ? std::to_string(*outcome.cost) : "–";
}

std::string proof_cell(const Outcome& outcome) {
  return outcome.proved ? fixed(outcome.seconds, 3) : "> " + fixed(outcome.seconds, 1);
}

double excess(const Outcome& outcome, const Row& known) {
  if (!outcome.cost) return INFINITY;
  return 100 * (static_cast<double>(*outcome.cost) / std::stod(known.at("upper")) - 1);
}

std::string percent(double value) {
  return fixed(value, 2) + "%";
}

Extras tardiness(const Row& row) {
  return {.due_percent = static_cast<int>(std::lround(100 * std::stod(row.at("factor"))))};
}

}  // namespace

void print_proofs(const Settings& settings) {
  const Table table("embedding-proofs", {"instance", "`ShopSearch`, s", "`solve`, s", "ratio"});
  const auto row = [&](const std::string& name, const Mean& log_ours, const Mean& log_solve,
                       bool proved) {
    table.row({name + (proved ? "" : " (stopped)"), fixed(std::exp(log_ours.value()), 3),
               fixed(std::exp(log_solve.value()), 3),
               fixed(std::exp(log_ours.value() - log_solve.value()), 2) + "×"});
  };
  Mean all_ours;
  Mean all_solve;
  for (const std::string name :
       {"ft10", "abz5", "orb01", "orb03", "la21", "la24", "la25", "la36", "la40", "ta01"}) {
    const auto instance = load_if_wanted(name, settings);
    if (!instance) continue;
    const Row known = best_known(name);
    Mean ours;
    Mean theirs;
    bool proved = true;
    Limits run = limits(settings, 60);
    for (int count = 0; count < settings.seeds; ++count, ++run.seed) {
      const Outcome embedded = checked(search_user_model(*instance, {}, run), known);
      const Outcome solved = checked(solve_instance(*instance, run), known);
      all_ours.add(ours.add(std::log(embedded.seconds)));
      all_solve.add(theirs.add(std::log(solved.seconds)));
      proved = proved && embedded.proved && solved.proved;
    }
    row(name, ours, theirs, proved);
  }
  row("geometric mean", all_ours, all_solve, true);
}

void print_hard(const Settings& settings) {
  const Table table("embedding-hard",
                    {"instance", "best known", "`ShopSearch`", "above", "`solve`", "above"});
  Mean ours;
  Mean theirs;
  for (const std::string name : {"abz8", "abz9", "swv06", "swv11", "yn1", "ta21", "ta31", "ta41",
                                 "ta51", "dmu11", "dmu41", "dmu51"}) {
    const auto instance = load_if_wanted(name, settings);
    if (!instance) continue;
    const Row known = best_known(name);
    const Outcome embedded = checked(search_user_model(*instance, {}, limits(settings, 60)), known);
    const Outcome solved = checked(solve_instance(*instance, limits(settings, 60)), known);
    table.row({name, known.at("upper"), cost_cell(embedded),
               percent(ours.add(excess(embedded, known))), cost_cell(solved),
               percent(theirs.add(excess(solved, known)))});
  }
  table.row({"mean", "", "", percent(ours.value()), "", percent(theirs.value())});
}

void print_tardiness_optima(const Settings& settings) {
  const Table table("embedding-tardiness-optima",
                    {"instance", "due date factor", "optimum", "found", "proof, s"});
  for (const Row& known : Testing::public_table("tardiness.csv")) {
    if (known.at("lower") != known.at("upper")) continue;
    const auto instance = load_if_wanted(known.at("instance"), settings);
    if (!instance) continue;
    const Outcome outcome =
        checked(search_user_model(*instance, tardiness(known), limits(settings, 30)), known);
    table.row({known.at("instance"), known.at("factor"), known.at("upper"), cost_cell(outcome),
               proof_cell(outcome)});
  }
}

void print_tardiness_large(const Settings& settings) {
  const Table table("embedding-tardiness-large", {"instance", "best known", "found", "above"});
  Mean mean;
  for (const Row& known : Testing::public_table("tardiness.csv")) {
    if (known.at("instance") < "la21") continue;
    const auto instance = load_if_wanted(known.at("instance"), settings);
    if (!instance) continue;
    const Outcome outcome =
        checked(search_user_model(*instance, tardiness(known), limits(settings, 30)), known);
    table.row({known.at("instance"), known.at("upper"), cost_cell(outcome),
               percent(mean.add(excess(outcome, known)))});
  }
  table.row({"mean", "", "", percent(mean.value())});
}

void print_no_wait(const Settings& settings) {
  const Table table("embedding-no-wait",
                    {"instance", "makespan", "proof with `rel`, s", "proof with `max_waits`, s"});
  for (const std::string name : {"la16", "la17", "la18", "la19", "la20"}) {
    const auto instance = load_if_wanted(name, settings);
    if (!instance) continue;
    const Limits run = limits(settings, 30);
    const Outcome posted = search_user_model(*instance, {.no_wait = NoWait::as_constraints}, run);
    const Outcome listed = search_user_model(*instance, {.no_wait = NoWait::as_max_waits}, run);
    if (posted.proved && listed.proved && posted.cost != listed.cost) {
      throw std::runtime_error("the two no-wait models of " + name + " have different optima");
    }
    table.row(
        {name, cost_cell(posted.proved ? posted : listed), proof_cell(posted), proof_cell(listed)});
  }
}

void print_first_schedules(const Settings& settings) {
  const Table table("embedding-first-schedules", {"ta21 with", "first schedule, s", "makespan",
                                                  "near `Int::Limits`, s", "makespan"});
  const auto instance = load_if_wanted("ta21", settings);
  if (!instance) return;
  Limits run = limits(settings, 30);
  run.first_schedule_only = true;
  for (auto [name, extras] : {std::pair("no wait, by `rel`", Extras{0, NoWait::as_constraints}),
                              {"no wait, by `max_waits`", {.no_wait = NoWait::as_max_waits}},
                              {"a `cumulative` of 12", {.crew = 12}},
                              {"a `cumulative` of 4", {.crew = 4}}}) {
    std::vector<std::string> cells{name};
    for (const bool wide : {false, true}) {
      extras.wide = wide;
      const Outcome outcome = search_user_model(*instance, extras, run);
      cells.push_back((outcome.cost ? "" : "> ") + fixed(outcome.seconds, 3));
      cells.push_back(cost_cell(outcome));
    }
    table.row(cells);
  }
}

}  // namespace Disjunctive::Benchmarks
