#include "branching.hh"

#include <disjunctive/branchers.hh>
#include <disjunctive/check.hh>
#include <disjunctive/global_operations.hh>
#include <disjunctive/job_shop.hh>

#include <gecode/search.hh>

#include <memory>
#include <stdexcept>
#include <string>

#include "support/public_data.hh"
#include "table.hh"

namespace Disjunctive::Benchmarks {
namespace {

using std::chrono::milliseconds;
using Brancher = void (*)(Gecode::Home, const Shop&);

constexpr milliseconds row_limit{1000};

struct Search {
  Brancher brancher = nullptr;
  std::optional<Effort> shaving = {};
  std::optional<Effort> probing = {};
};

/// Counts the nodes that do not fail. Under branch and bound that is a little more than the
/// engine's nodes less its failures, which include stored Spaces that a better bound has refuted.
class UnfailedNodes : public Gecode::SearchTracer {
 public:
  void init() override {}
  void round(unsigned int) override {}
  void skip(const EdgeInfo&) override {}
  void node(const EdgeInfo&, const NodeInfo& info) override {
    if (info.type() != NodeType::FAILED) ++count;
  }
  void done() override {}

  std::uint64_t count = 0;
};

/// Table cells. A run that met its time limit has ">" before its nodes and seconds.
struct TreeOutcome {
  std::string nodes;
  std::string seconds;
  std::string makespan = "–";
};

TreeOutcome minimize(const Instance& instance, Time limit, const Search& search,
                     milliseconds time = row_limit) {
  const Stopwatch watch;
  JobShop root(instance, {.max_makespan = limit});
  if (search.shaving) shave(root, root.shop(), Where::every_node, *search.shaving);
  if (search.probing) probe_disjunctions(root, root.shop(), Where::every_node, *search.probing);
  search.brancher(root, root.shop());
  Gecode::Search::TimeStop stop(static_cast<unsigned int>(time.count()));
  Gecode::Search::Options options;
  options.c_d = 1;
  options.stop = &stop;
  UnfailedNodes unfailed;
  options.tracer = &unfailed;
  Gecode::BAB<JobShop> engine(&root, options);
  TreeOutcome outcome;
  while (const std::unique_ptr<JobShop> found{engine.next()}) {
    outcome.makespan = std::to_string(found->makespan().val());
  }
  const std::string sign = engine.stopped() ? "> " : "";
  outcome.nodes = sign + std::to_string(unfailed.count);
  outcome.seconds = sign + fixed(watch.seconds(), 3);
  return outcome;
}

std::string best_known_cell(const std::string& name) {
  for (const Testing::Row& row : Testing::public_table("best-known.csv")) {
    if (row.at("instance") == name) return row.at("upper");
  }
  throw std::runtime_error("best-known.csv has no row for " + name);
}

/// Calls `row(name, instance, published value)` for each of a paper's values of `figure`.
template <class Row>
void for_each_published(const std::string& paper, const std::string& figure, Row row) {
  for (const Published& entry : published(paper, figure)) {
    if (const auto instance = load(entry.instance)) {
      row(entry.instance, *instance, fixed(entry.value, 0));
    }
  }
}

}  // namespace

void print_refutations() {
  const auto ft10 = load("ft10");
  if (!ft10) return;
  const Table table("refutations", {"Search", "Paper's nodes", "Nodes", "Seconds"});
  const auto row = [&](const char* name, const char* paper, const Search& search) {
    const TreeOutcome outcome = minimize(*ft10, 929, search, 4 * row_limit);
    table.row({name, paper, outcome.nodes, outcome.seconds});
  };
  row("`block`", "1288", {branch_block});
  row("`edge-finder`", "16055", {branch_edge_finder});
  row("`greedy`", "–", {branch_greedy});
  row("`carlier-pinson`", "3122", {branch_carlier_pinson});
  row("`carlier-pinson`, one pass of shaving", "37",
      {branch_carlier_pinson, Effort{.to_fixpoint = false}});
  row("`carlier-pinson`, shaving to a fixpoint", "–", {branch_carlier_pinson, Effort{}});
  row("`carlier-pinson`, probing to a fixpoint", "–", {branch_carlier_pinson, {}, Effort{}});
}

void print_destructive_bounds() {
  const Table table("destructive-bounds", {"Instance", "Paper's bound", "`local`", "Seconds",
                                           "`shaving`", "Seconds", "Optimum"});
  for_each_published("carlier-pinson", "lower_bound",
                     [&](const auto& name, const Instance& instance, const auto& paper) {
                       std::vector<std::string> cells{name, paper};
                       for (const auto bound : {local_bound, shaving_bound}) {
                         const Stopwatch watch;
                         const Stop stop = Stop::after(2 * row_limit);
                         cells.push_back(std::to_string(bound(instance, stop)));
                         cells.push_back((stop.reached() ? "> " : "") + fixed(watch.seconds(), 3));
                       }
                       cells.push_back(best_known_cell(name));
                       table.row(cells);
                     });
}

void print_carlier_pinson() {
  const Table table("carlier-pinson", {"Instance", "Paper's nodes, local", "Nodes", "Seconds",
                                       "Paper's nodes, global", "Nodes", "Seconds"});
  for_each_published(
      "carlier-pinson", "nodes_local",
      [&](const auto& name, const Instance& instance, const auto& paper) {
        const Time optimum = std::stoi(best_known_cell(name));
        const TreeOutcome local = minimize(instance, optimum, {branch_carlier_pinson});
        const TreeOutcome global = minimize(instance, optimum, {branch_carlier_pinson, Effort{}});
        table.row({name, paper, local.nodes, local.seconds,
                   published_cell("carlier-pinson", "nodes_global", name), global.nodes,
                   global.seconds});
      });
}

void print_block() {
  const Table table("block", {"Instance", "Paper's nodes", "Nodes", "Seconds", "Makespan"});
  for_each_published(
      "brucker", "nodes", [&](const auto& name, const Instance& instance, const auto& paper) {
        const TreeOutcome ours = minimize(instance, horizon(instance), {branch_block});
        table.row({name, paper, ours.nodes, ours.seconds, ours.makespan});
      });
}

void print_edge_finder() {
  const Table table("edge-finder", {"Instance", "Below", "Paper's nodes", "Nodes", "Seconds"});
  for_each_published("applegate-cook", "nodes",
                     [&](const auto& name, const Instance& instance, const auto& paper) {
                       const std::string start = published_cell("applegate-cook", "shuffle", name);
                       const TreeOutcome ours =
                           minimize(instance, std::stoi(start) - 1, {branch_edge_finder});
                       table.row({name, start, paper, ours.nodes, ours.seconds});
                     });
}

}  // namespace Disjunctive::Benchmarks
