#include <disjunctive/failure_directed.hh>
#include <disjunctive/global_operations.hh>
#include <disjunctive/unary.hh>

#include <algorithm>
#include <memory>
#include <set>

#include "checks.hh"
#include "model_space.hh"
#include "support/setups.hh"

namespace Disjunctive::Testing {
namespace {

using SolutionSet = std::multiset<Values>;

/// None if there are too many to search.
std::optional<SolutionSet> solutions_by_definition(const SmallModel& model, std::size_t most) {
  SolutionSet all;
  for_each_solution(model, [&](const Values& values) {
    if (all.size() <= most) all.insert(values);
  });
  return all.size() <= most ? std::optional(all) : std::nullopt;
}

template <class Space>
SolutionSet solutions_by_dfs(Space& root, const Gecode::Search::Options& options) {
  SolutionSet all;
  Gecode::DFS<Space> engine(&root, options);
  while (const std::unique_ptr<Space> found{engine.next()}) all.insert(found->values());
  return all;
}

/// Commits only choices that went through an archive.
void search_by_archives(ModelSpace& node, SolutionSet& all) {
  const Gecode::SpaceStatus status = node.status();
  if (status == Gecode::SS_SOLVED) all.insert(node.values());
  if (status != Gecode::SS_BRANCH) return;
  const std::unique_ptr<const Gecode::Choice> choice(node.choice());
  for (unsigned alternative = 0; alternative < choice->alternatives(); ++alternative) {
    Gecode::Archive archive;
    choice->archive(archive);
    const std::unique_ptr<ModelSpace> child(static_cast<ModelSpace*>(node.clone()));
    child->commit(*std::unique_ptr<const Gecode::Choice>(child->choice(archive)), alternative);
    search_by_archives(*child, all);
  }
}

/// Restarts after ever more nodes, with the no-goods of each run posted at the root.
SolutionSet solutions_by_restarts(ModelSpace& root, Draw& draw) {
  SolutionSet all;
  for (unsigned long limit = draw.between(1, 4); root.status() != Gecode::SS_FAILED; limit *= 2) {
    Gecode::Search::NodeStop stop(limit);
    Gecode::Search::Options options;
    options.stop = &stop;
    options.nogoods_limit = 1000;
    const std::unique_ptr<Gecode::Search::Engine> engine(Gecode::Search::dfsengine(&root, options));
    while (const std::unique_ptr<Gecode::Space> found{engine->next()}) {
      all.insert(static_cast<ModelSpace&>(*found).values());
    }
    if (!engine->stopped()) break;
    engine->nogoods().post(root);
  }
  return all;
}

std::string compare(const SolutionSet& found, const SolutionSet& expected) {
  if (!std::ranges::includes(found, expected)) return "a solution is lost";
  return found == expected ? "" : "a false or repeated solution";
}

std::string check_solutions(const SmallModel& model, const SolutionSet& expected, int crowd,
                            Draw& draw) {
  const ShopOptions filtering{{true, !draw.one_in(4), !draw.one_in(4)},
                              static_cast<Algorithm>(draw.between(0, 3))};
  const auto root = std::make_unique<ModelSpace>(model, filtering, crowd);
  const auto where = [&] { return draw.one_in(2) ? Where::root : Where::every_node; };
  if (draw.one_in(4)) shave(*root, root->shop, where(), {.max_probes = 50});
  if (draw.one_in(4)) probe_disjunctions(*root, root->shop, where(), {.max_probes = 50});
  Gecode::Search::Options options;
  options.c_d = draw.between(1, 12);
  const int way = draw.between(0, 3);
  if (way == 0) {
    root->branch_plainly(draw);
  } else {
    branch_failure_directed(*root, root->shop);
  }
  SolutionSet found;
  if (way < 2) found = solutions_by_dfs(*root, options);
  if (way == 2) search_by_archives(*root, found);
  if (way == 3) {
    // Gecode takes no no-good from the deepest steps of a path, so a solution may come again.
    found = solutions_by_restarts(*root, draw);
    const std::set<Values> distinct(found.begin(), found.end());
    found = {distinct.begin(), distinct.end()};
  }
  const char* const ways[] = {"plain branchers: ", "recomputation: ", "archives: ", "no-goods: "};
  const std::string fault = compare(found, expected);
  return fault.empty() ? fault : ways[way] + fault;
}

struct UnarySpace : Gecode::Space {
  Gecode::IntVarArray starts;
  Gecode::BoolVarArray present;

  UnarySpace() = default;
  UnarySpace(UnarySpace& other) : Space(other) {
    starts.update(*this, other.starts);
    present.update(*this, other.present);
  }
  Space* copy() override { return new UnarySpace(*this); }
  [[nodiscard]] Values values() const {
    Values all;
    for (const Gecode::IntVar& start : starts) all.push_back(start.val());
    for (const Gecode::BoolVar& runs : present) all.push_back(runs.val());
    return all;
  }
};

}  // namespace

std::string check_shop_solutions(Draw& draw, int tasks) {
  const SmallModel model = random_tight_model(draw, tasks);
  const auto expected = solutions_by_definition(model, 1500);
  return expected ? check_solutions(model, *expected, 0, draw) : check_shop_solutions(draw, tasks);
}

std::string check_crowded_shop_solutions(Draw& draw, int tasks) {
  SmallModel model = random_tight_model(draw, tasks);
  std::erase_if(model.problem.setups,
                [](const Setup& setup) { return setup.from == Setup::initial; });
  const auto expected = solutions_by_definition(model, 100);
  return expected ? check_solutions(model, *expected, draw.between(61, 72), draw)
                  : check_crowded_shop_solutions(draw, tasks);
}

std::string check_unary_solutions(Draw& draw, int tasks) {
  const int families = draw.between(1, 3);
  const bool optional = tasks < 4 && draw.one_in(2);
  const int earliest = draw.between(-2, 1);
  const int latest = earliest + (optional ? 6 : 9);
  SmallModel model{{.resources = {{}}}, earliest, latest + 3};
  ShopProblem& problem = model.problem;
  for (int task = 0; task < tasks; ++task) {
    problem.durations.push_back(draw.between(1, 3));
    problem.families.push_back(draw.between(0, families - 1));
    problem.resources[0].push_back(task);
    if (optional) problem.optional.push_back(task);
  }
  add_random_setups(draw, 0, families, 4, problem.setups);
  UnarySetups setups{Gecode::IntArgs(problem.families), {}};
  for (int from = Setup::initial; from < families; ++from) {
    for (int to = 0; to < families; ++to) {
      (from < 0 ? setups.initial : setups.times) << listed_setup_time(problem.setups, 0, from, to);
    }
  }
  SolutionSet expected;
  for_each_solution(model, [&](Values values) {
    if (values[tasks] != model.horizon) return;
    values.erase(values.begin() + tasks);
    if (*std::max_element(values.begin(), values.begin() + tasks) <= latest)
      expected.insert(values);
  });

  const auto root = std::make_unique<UnarySpace>();
  root->starts = Gecode::IntVarArray(*root, tasks, earliest, latest);
  root->present = Gecode::BoolVarArray(*root, optional ? tasks : 0, 0, 1);
  const Gecode::IntArgs durations(problem.durations);
  if (optional) {
    Disjunctive::unary(*root, root->starts, durations, root->present, setups);
  } else {
    Disjunctive::unary(*root, root->starts, durations, setups);
  }
  if (draw.one_in(2)) branch(*root, root->present, Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL_MAX());
  branch(*root, root->starts, Gecode::INT_VAR_SIZE_MAX(), Gecode::INT_VAL_SPLIT_MIN());
  branch(*root, root->present, Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL_MIN());
  return compare(solutions_by_dfs(*root, {}), expected);
}

}  // namespace Disjunctive::Testing
