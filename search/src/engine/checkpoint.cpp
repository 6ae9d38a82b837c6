#include "engine/checkpoint.hh"

#include <disjunctive/input_error.hh>

#include <algorithm>

#include "support/bytes.hh"

namespace Disjunctive {
namespace {

constexpr std::string_view title = "disjunctive checkpoint ";
constexpr std::string_view version = "1\n";

/// Whether every number that is used as an index lies within the problem.
class Fit {
 public:
  explicit Fit(const ShopProblem& problem)
      : tasks_(problem.size()), slots_(tasks_ + 1 + static_cast<int>(problem.modes.size())) {
    slots_ += static_cast<int>(problem.downtime.size());
    modes_ = problem.modes;
  }

  bool operator()(const Step& step) const {
    const auto [kind, task, operand] = step.condition;
    return kind >= Condition::Kind::before && kind <= Condition::Kind::skips && is_slot(task) &&
           (kind == Condition::Kind::before ? is_slot(operand)
                                            : std::abs(Time{operand}) <= max_time);
  }
  bool operator()(const Path& path) const { return all(path); }
  bool operator()(const Subtree& subtree) const {
    return all(subtree.path) && subtree.given_steps <= subtree.path.size();
  }
  bool operator()(const ProofRecord& proof) const {
    return all(proof.root_no_goods) && all(proof.new_no_goods) && all(proof.on_offer);
  }
  bool operator()(const Solution& solution) const {
    if (std::ssize(solution.starts) != tasks_) return false;
    if (!solution.slots.empty() && std::ssize(solution.slots) != tasks_) return false;
    for (int task = 0; task < tasks_; ++task) {
      const Time mode = Time{solution.slot_of(task)} - tasks_ - 1;
      const bool own_mode = mode >= 0 && mode < std::ssize(modes_) && modes_[mode].task == task;
      if (solution.slot_of(task) != task && !own_mode) return false;
    }
    return true;
  }
  template <class Value>
  bool operator()(const std::optional<Value>& value) const {
    return !value || (*this)(*value);
  }

 private:
  [[nodiscard]] bool is_slot(int slot) const { return slot >= 0 && slot < slots_; }
  template <class Items>
  [[nodiscard]] bool all(const Items& items) const {
    return std::ranges::all_of(items, *this);
  }

  int tasks_;
  int slots_;
  std::span<const Mode> modes_;
};

}  // namespace

std::uint64_t digest(const ShopProblem& problem, const Cost& cost) {
  // Naming every member makes a new one a compile error here.
  const auto& [durations, precedences, resources, releases, deliveries, deadlines, latest_starts,
               max_waits, modes, optional, families, setups, downtime, setup_resources] = problem;
  Packer packer;
  packer.put(durations, precedences, resources, releases, deliveries, deadlines, latest_starts,
             max_waits, modes, optional, families, setups, downtime, setup_resources, cost.kind);
  for (const auto& [task, due, weight] : cost.terms) packer.put(task, due, weight);
  return checksum(packer.bytes());
}

std::string encode(const Checkpoint& checkpoint) {
  Packer packer;
  packer.bytes().append(title).append(version);
  packer.put(checkpoint);
  return std::move(packer.put(checksum(packer.bytes())).bytes());
}

Checkpoint decode_checkpoint(std::string_view bytes, const ShopProblem& problem, const Cost& cost) {
  if (!bytes.starts_with(title)) throw InputError("the file given as checkpoint is none");
  const std::size_t header = title.size() + version.size();
  const std::size_t end = bytes.size() - sizeof(std::uint64_t);
  const auto damaged = [] { return InputError("the checkpoint is damaged or cut off"); };
  if (end < header ||
      Unpacker(bytes.substr(end)).get<std::uint64_t>() != checksum(bytes.substr(0, end))) {
    throw damaged();
  }
  if (!bytes.substr(title.size()).starts_with(version)) {
    throw InputError("the checkpoint is in a later format than this release reads");
  }
  Checkpoint checkpoint;
  try {
    checkpoint = Unpacker(bytes.substr(header, end - header)).get<Checkpoint>();
  } catch (const std::out_of_range&) {
    throw damaged();
  }
  if (checkpoint.problem != digest(problem, cost)) {
    throw InputError("the checkpoint is from another instance or objective");
  }
  const Fit fits(problem);
  if (!fits(checkpoint.best) || !fits(checkpoint.closing) || !fits(checkpoint.rising.proof)) {
    throw damaged();
  }
  return checkpoint;
}

}  // namespace Disjunctive
