// Time per node of `unary` and `shop` against `Gecode::unary`, with the same model and search; the
// crossover between the algorithms; and memory. Prints the docs' tables: all, or those named.
// Times are in microseconds, with the speed-up over Gecode's default in brackets.

#include <disjunctive/one_machine/filter.hh>
#include <disjunctive/one_machine/vector_kernel.hh>
#include <disjunctive/read.hh>

#include <malloc.h>

#include <algorithm>
#include <functional>
#include <iostream>
#include <memory>

#include "model.hh"
#include "report.hh"
#include "support/public_data.hh"

namespace {

using namespace Disjunctive;
using namespace Disjunctive::Compare;

constexpr int repeats = 3;

struct Column {
  const char* contender;
  std::string target;
};

/// Gecode's default, its `IPL_ADVANCED`, and ours on the best target and, if that is wider, on
/// AVX2.
std::vector<Column> columns_for(Form form) {
  const std::vector<std::string> targets = OneMachine::vector_targets();
  std::vector<Column> columns{{"gecode", targets[0]}, {"gecode-advanced", targets[0]}};
  for (const std::string& target : targets) {
    if (target != targets[0] && target != "AVX2") continue;
    columns.push_back({"unary", target});
    if (form == Form::fixed) columns.push_back({"shop", target});
  }
  return columns;
}

void print_header(const std::vector<std::string>& headings) {
  std::cout << '|';
  for (const std::string& heading : headings) std::cout << ' ' << heading << " |";
  std::cout << "\n|---|";
  for (std::size_t i = 1; i < headings.size(); ++i) std::cout << "--:|";
  std::cout << '\n';
}

struct Run {
  Workload workload;
  int nodes;
};

void print_times(Form form, const std::vector<Run>& runs) {
  const std::vector<Column> columns = columns_for(form);
  std::vector<std::string> headings{"Workload", "Nodes", "Gecode", "`IPL_ADVANCED`"};
  for (auto column = columns.begin() + 2; column != columns.end(); ++column) {
    headings.push_back(std::string("`") + column->contender + "`, " + column->target);
  }
  print_header(headings);
  for (auto [workload, node_limit] : runs) {
    workload.form = form;
    std::vector<Timing> times(columns.size());
    std::uint64_t nodes = 0;
    for (int repeat = 0; repeat < repeats; ++repeat) {
      for (std::size_t i = 0; i < columns.size(); ++i) {
        OneMachine::use_vector_target(columns[i].target);
        const SearchRun run =
            run_search(workload, contender_named(columns[i].contender), node_limit);
        times[i].seconds.push_back(run.seconds / static_cast<double>(run.nodes));
        if (i == 0) nodes = run.nodes;
      }
    }
    std::cout << "| " << workload.name << " | " << nodes << " |";
    for (std::size_t i = 0; i < columns.size(); ++i) {
      std::cout << ' ' << rounded(times[i].median() * 1e6);
      if (i >= 2) std::cout << " (" << rounded(times[0].median() / times[i].median()) << "×)";
      std::cout << " |";
    }
    std::cout << std::endl;
  }
}

/// Each horizon is one below the optimum, except that of ta41, which is open.
std::vector<Run> job_shops(int nodes) {
  std::vector<Run> runs;
  const auto add = [&](const std::string& source, int horizon, int share) {
    const Instance instance = read_instance(source);
    runs.push_back({job_shop_workload(instance, horizon), nodes / share});
    runs.back().workload.name += ", " + std::to_string(instance.jobs.size()) + " a machine";
  };
  if (const auto file = Testing::public_file("jobshop/ft10.txt")) add(file->string(), 929, 1);
  add("ta01", 1230, 1);
  add("ta11", 1356, 2);
  add("ta41", 1950, 4);
  return runs;
}

/// Every window is the whole horizon.
std::vector<Run> free_machines() {
  std::vector<Run> runs;
  for (const auto& [tasks, nodes] : {std::pair{1000, 400}, {10'000, 40}}) {
    Workload workload = generated_workload(tasks, 0, 1);
    workload.name += ", no windows";
    workload.problem.releases.assign(tasks, 0);
    workload.problem.deliveries.assign(tasks, 0);
    workload.halving = true;
    runs.push_back({std::move(workload), nodes});
  }
  return runs;
}

std::vector<Run> big_machines(bool wide_as_well) {
  std::vector<Run> runs;
  for (const auto& [tasks, nodes] : {std::pair{100, 1000}, {1000, 60}, {10'000, 20}}) {
    runs.push_back({generated_workload(tasks, 5, 1), nodes});
    runs.back().workload.name += ", narrow windows";
    if (!wide_as_well) continue;
    runs.push_back({generated_workload(tasks, tasks / 4, 1), nodes});
    runs.back().workload.name += ", wide windows";
  }
  for (Run& run : free_machines()) runs.push_back(std::move(run));
  return runs;
}

std::vector<Run> all_sizes() {
  std::vector<Run> runs = job_shops(1200);
  for (Run& run : big_machines(false)) runs.push_back(std::move(run));
  return runs;
}

/// One pass over one window, whose times are stretched until they need the lanes wanted.
double seconds_per_pass(int size, int lane_bits, Algorithm algorithm) {
  // Taking turns with many machines keeps the processor from learning one's branches by heart.
  const int machines = std::max(4, 4096 / size);
  struct Machine {
    std::vector<Time> head, duration, tail;
    Time horizon;
    std::vector<int> orders;
  };
  std::vector<Machine> all;
  for (int seed = 0; seed < machines; ++seed) {
    const Workload workload = generated_workload(size, size / 4, seed);
    const Time horizon = lane_bits == 16 ? 15'000 : lane_bits == 32 ? 1'000'000 : max_time;
    const auto scaled = [&](const std::vector<int>& times) {
      std::vector<Time> result(times.begin(), times.end());
      for (Time& time : result) time = time * horizon / workload.horizon;
      return result;
    };
    const ShopProblem& problem = workload.problem;
    all.push_back({scaled(problem.releases), scaled(problem.durations), scaled(problem.deliveries),
                   horizon, std::vector<int>(OneMachine::orders_size(size))});
    OneMachine::reset_orders(all.back().orders);
  }
  std::vector<Time> heads(size), tails(size);
  Timing timing;
  for (int round = 0; round < 5; ++round) {
    const double begin = thread_seconds();
    for (Machine& machine : all) {
      const OneMachine::Tasks tasks{machine.head, machine.duration, machine.tail, machine.horizon};
      if (!filter(tasks, {}, algorithm, heads, tails, machine.orders)) std::abort();
    }
    timing.seconds.push_back((thread_seconds() - begin) / machines);
  }
  return timing.median();
}

void print_crossover() {
  const std::vector<int> sizes{32, 64, 128, 256, 512, 1024};
  std::vector<std::string> headings{"Tasks"};
  for (const int size : sizes) headings.push_back(std::to_string(size));
  print_header(headings);
  const auto print_row = [&](const std::string& name, int lane_bits, Algorithm algorithm) {
    std::cout << "| " << name << " |";
    for (const int size : sizes) {
      std::cout << ' ' << rounded(seconds_per_pass(size, lane_bits, algorithm) * 1e6) << " |";
    }
    std::cout << std::endl;
  };
  print_row("`carlier_pinson`", 32, Algorithm::carlier_pinson);
  for (const Column& column : columns_for(Form::optional)) {
    if (std::string(column.contender) != "unary") continue;
    OneMachine::use_vector_target(column.target);
    for (const int bits : {16, 32, 64}) {
      print_row("`vector`, " + column.target + ", " + std::to_string(bits) + " bits", bits,
                Algorithm::vector);
    }
  }
}

/// What each further `unary` adds to a clone, subscriptions included.
double bytes_per_unary(int size, const Contender& contender) {
  const auto bytes_of_clone = [&](int copies) {
    Workload workload = generated_workload(size, size, 1);
    workload.problem.resources.resize(copies, std::vector(workload.problem.resources[0]));
    Model model(workload, contender);
    (void)model.status();
    const auto in_use = [] {
      return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd);
    };
    const double before = in_use();
    const std::unique_ptr<Gecode::Space> clone(model.clone());
    return in_use() - before;
  };
  const int copies = std::max(2, 20'000 / size);
  return (bytes_of_clone(1 + copies) - bytes_of_clone(1)) / copies;
}

void print_memory() {
  print_header({"Tasks", "Gecode", "`unary`"});
  for (const int size : {10, 100, 1000, 10'000}) {
    std::cout << "| " << size << " |";
    for (const char* name : {"gecode", "unary"}) {
      std::cout << ' ' << rounded(bytes_per_unary(size, contender_named(name)) / size) << " |";
    }
    std::cout << std::endl;
  }
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::pair<std::string, std::function<void()>>> tables{
      {"shops", [] { print_times(Form::fixed, job_shops(6000)); }},
      {"machines-by-size", [] { print_times(Form::fixed, big_machines(true)); }},
      {"optional", [] { print_times(Form::optional, all_sizes()); }},
      {"variable", [] { print_times(Form::variable, all_sizes()); }},
      {"crossover", print_crossover},
      {"memory", print_memory}};
  const std::vector<std::string> wanted(argv + 1, argv + argc);
  const auto is_wanted = [&](const auto& table) {
    return std::count(wanted.begin(), wanted.end(), table.first) > 0;
  };
  if (std::count_if(tables.begin(), tables.end(), is_wanted) != std::ssize(wanted)) {
    std::cerr << "usage: benchmark_propagators [shops] [machines-by-size] [optional] [variable] "
                 "[crossover] [memory]\n";
    return 2;
  }
  for (const auto& table : tables) {
    if (!wanted.empty() && !is_wanted(table)) continue;
    std::cout << "<!-- table: " << table.first << " -->\n";
    table.second();
    std::cout << "<!-- end -->\n\n";
  }
}
