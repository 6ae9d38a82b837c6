#include "extract_shop.hh"

#include "cliques.hh"
#include "precedences.hh"

namespace Disjunctive::FlatZinc {
namespace {

void replace_disjunctions(const std::vector<Disjunction>& disjunctions, const Cliques& cliques,
                          const std::vector<bool>& enforced, std::vector<bool>& replaced) {
  for (const bool verdict : {true, false}) {
    for (std::size_t number = 0; number < disjunctions.size(); ++number) {
      const int enforcer = cliques.enforcer[number];
      if (verdict != (enforcer == Cliques::declared || (enforcer != none && enforced[enforcer]))) {
        continue;
      }
      for (const int call : disjunctions[number].calls) replaced[call] = verdict;
    }
  }
}

/// Drops the definitions of hidden Booleans that only replaced calls read.
void drop_unused(const FlatModel& model, ExtractedShop& shop) {
  std::vector<int> uses(model.atoms.size());
  for (std::size_t call = 0; call < model.calls.size(); ++call) {
    if (shop.replaces_call[call]) continue;
    for (const Literal literal : model.calls[call]) ++uses[literal / 2];
  }
  for (const Task& task : shop.tasks) {
    for (const Task::Way& way : task.ways) ++uses[way.when / 2];
  }
  for (const auto& [call, literal] : model.definitions) {
    if (!model.atoms[literal / 2].hidden || uses[literal / 2] != 1) continue;
    shop.replaces_call[call] = true;
    uses[literal / 2] = 0;
  }
  for (int atom = 0; atom < std::ssize(uses); ++atom) {
    if (model.atoms[atom].hidden && uses[atom] == 0) shop.unused.push_back(2 * atom);
  }
}

}  // namespace

ExtractedShop extract_shop(FlatModel& model) {
  const Facts facts(model);
  for (Resource& resource : model.resources) {
    for (Use& use : resource.uses) use.present = facts.same(use.present);
  }
  const std::vector<Disjunction> disjunctions = find_disjunctions(model, facts);
  const Cliques cliques = gather_cliques(disjunctions, model, facts);
  // A mode goes to the first resource that has it, and only cliques know of setups.
  std::vector<Resource> resources = cliques.resources;
  resources.insert(resources.end(), model.resources.begin(), model.resources.end());
  ShopTasks made = make_tasks(std::move(resources), model, facts);

  ExtractedShop shop;
  shop.disjunctions = static_cast<int>(disjunctions.size());
  shop.replaces_call.resize(model.calls.size());
  shop.replaces_resource.assign(made.enforced.begin() + std::ssize(cliques.resources),
                                made.enforced.end());
  if (made.tasks.empty()) return shop;
  const Absorbed absorbed = add_precedences(made, model, facts);
  shop.problem = std::move(made.problem);
  shop.tasks = std::move(made.tasks);
  shop.makespan = absorbed.makespan;
  shop.infeasible = made.infeasible || absorbed.infeasible;
  for (const int call : absorbed.calls) shop.replaces_call[call] = true;
  replace_disjunctions(disjunctions, cliques, made.enforced, shop.replaces_call);
  drop_unused(model, shop);
  return shop;
}

}  // namespace Disjunctive::FlatZinc
