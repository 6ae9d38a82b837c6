#include <disjunctive/setup_times.hh>

#include <algorithm>

namespace Disjunctive {

SetupTimes::SetupTimes(const ShopProblem& problem) : table_of_(problem.resources.size(), -1) {
  constexpr std::size_t max_dense_cells = 1 << 22;
  if (problem.setups.empty()) return;
  std::unordered_map<int, int> family_keys = {{Setup::initial, 0}};
  for (const Setup& setup : problem.setups) {
    for (const int family : {setup.from, setup.to}) {
      if (family_keys.try_emplace(family, static_cast<int>(width_)).second) ++width_;
    }
  }
  keys_.assign(problem.size() + 1, 1);
  keys_[0] = 0;
  for (int task = 0; task < std::ssize(problem.families); ++task) {
    const auto key = family_keys.find(problem.families[task]);
    if (problem.families[task] != no_family && key != family_keys.end())
      keys_[task + 1] = key->second;
  }

  const auto is_common = [](const Setup& setup) { return setup.resource == Setup::everywhere; };
  if (std::ranges::any_of(problem.setups, [&](auto& s) { return is_common(s) && s.time > 0; })) {
    if (problem.setup_resources.empty()) std::ranges::fill(table_of_, 0);
    for (const int resource : problem.setup_resources) table_of_[resource] = 0;
  }
  inherits_ = {false};
  for (const Setup& setup : problem.setups) {
    if (is_common(setup)) continue;
    int& table = table_of_[setup.resource];
    if (table > 0 || (table < 0 && setup.time == 0)) continue;
    inherits_.push_back(table == 0);
    table = static_cast<int>(inherits_.size()) - 1;
  }

  const std::size_t cells = width_ * width_;
  if (cells <= max_dense_cells / inherits_.size()) dense_.resize(cells * inherits_.size());
  const auto store = [&](int table, const Setup& setup) {
    const std::size_t cell = cell_of(table, family_keys[setup.from], family_keys[setup.to]);
    (dense_.empty() ? sparse_[cell] : dense_[cell]) = setup.time;
  };
  for (const Setup& setup : problem.setups) {
    if (is_common(setup)) store(0, setup);
  }
  for (std::size_t table = 1; table < inherits_.size() && !dense_.empty(); ++table) {
    if (inherits_[table]) std::copy_n(dense_.data(), cells, dense_.data() + table * cells);
  }
  for (const Setup& setup : problem.setups) {
    if (!is_common(setup) && on(setup.resource)) store(table_of_[setup.resource], setup);
  }
}

int SetupTimes::sparse_time(std::size_t cell) const {
  const std::size_t cells = width_ * width_;
  auto entry = sparse_.find(cell);
  if (entry == sparse_.end() && inherits_[cell / cells]) entry = sparse_.find(cell % cells);
  return entry == sparse_.end() ? 0 : entry->second;
}

}  // namespace Disjunctive
