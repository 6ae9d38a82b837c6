#include "read/table/operation_list.hh"

#include <disjunctive/check.hh>

#include <algorithm>
#include <tuple>

#include "read/append_operation.hh"

namespace Disjunctive {
namespace {

/// Takes from `rows` the first one and those after it that are `alike`.
template <class Row, class Alike>
std::span<const Row> take_run(std::span<const Row>& rows, Alike alike) {
  std::size_t size = 1;
  while (size < rows.size() && alike(rows.front(), rows[size])) ++size;
  const std::span<const Row> run = rows.first(size);
  rows = rows.subspan(size);
  return run;
}

}  // namespace

Instance OperationList::to_instance(const Units& units, const MachineTables& tables) {
  const auto [first, other] = compare(entries_, Column::open_shop, false);
  if (other != nullptr) source_.fail(line(*other), "open_shop is both true and false");
  Instance instance{.jobs = std::vector<Job>(jobs_.size()),
                    .open_shop = first != nullptr && value(*first, Column::open_shop) == 1,
                    .units = units};
  instance.units.weight_divisor = weight_divisor_;
  place_names(instance);
  const auto earlier = [](const Entry& left, const Entry& right) {
    return std::tie(left.job, left.step, left.place) < std::tie(right.job, right.step, right.place);
  };
  if (!std::is_sorted(entries_.begin(), entries_.end(), earlier)) {
    std::stable_sort(entries_.begin(), entries_.end(), earlier);
  }
  const std::vector<int> job_places = jobs_.places();
  for (Entries rest = entries_; !rest.empty();) {
    const Entries own =
        take_run(rest, [](const Entry& head, const Entry& next) { return head.job == next.job; });
    read_job(own, instance.jobs[job_places[own.front().job]]);
  }
  std::vector<std::string> names = jobs_.placed_names();
  for (std::size_t job = 0; job < names.size(); ++job)
    instance.jobs[job].name = std::move(names[job]);
  tables.add_to(instance, machines_, copies_, families_);
  if (families_.size() > 0 && !roles_.has_setups) {
    source_.note(families_.line_of(0), "there are no setups, so the families have no effect");
  }
  return instance;
}

void OperationList::place_names(Instance& instance) {
  instance.machine_count = copies_.total();
  instance.machine_names = copies_.names(machines_);
  instance.family_names = families_.all_placed_names();
  instance.operator_names = operators_.all_placed_names();
  for (const auto& [column, names] :
       {std::pair{Column::family, &families_}, {Column::worker, &operators_}}) {
    const std::vector<int> places = names->places();
    for (int& number : values_[static_cast<int>(column)]) {
      if (number != absent) number = places[number];
    }
  }
}

void OperationList::read_job(Entries entries, Job& job) const {
  // Zeros elsewhere are padding only if the operation that the value applies to has it.
  const auto [giver, other] =
      compare(entries, Column::release, value(entries.front(), Column::release) > 0);
  const bool own_releases = other != nullptr;
  if (own_releases && !std::exchange(warned_of_releases_, true)) {
    source_.warn(line(*other), "job " + quote(jobs_[other->job]) +
                                   " has several release dates, so each holds back only its own "
                                   "operation; for the whole job, give one");
  }
  job.release = std::max(times_.first_start(),
                         giver == nullptr || own_releases ? 0 : value(*giver, Column::release));
  job.delivery =
      agreed(entries, Column::delivery, "a job", value(entries.back(), Column::delivery) > 0)
          .value_or(0);
  job.deadline = agreed(entries, Column::deadline, "a job");
  job.due = agreed(entries, Column::due, "a job");
  job.weight = agreed(entries, Column::weight, "a job").value_or(weight_divisor_);
  job.operations.reserve(entries.size());
  const auto same_step = [](const Entry& first, const Entry& next) {
    return first.step == next.step && first.place == next.place;
  };
  while (!entries.empty()) read_operation(take_run(entries, same_step), job, own_releases);
}

void OperationList::read_operation(Entries entries, Job& job, bool own_release) const {
  const Entry& first = entries.front();
  const char* owner = "an operation";
  OperationDetails details{
      .min_wait = agreed(entries, Column::min_wait, owner).value_or(0),
      .max_wait = agreed(entries, Column::max_wait, owner),
      .family = agreed(entries, Column::family, owner).value_or(no_family),
      .operator_index = agreed(entries, Column::worker, owner),
      .earliest_start = own_release ? agreed(entries, Column::release, owner).value_or(0) : 0,
      .label = label_of(first, static_cast<int>(job.operations.size()))};
  if (job.operations.empty() && details.min_wait > 0) {
    source_.note(line(first),
                 "a job's first operation waits for no other, so its min_wait has no effect");
  }
  std::vector<Operation> choices;
  std::vector<std::pair<int, int>> lines;  // by machine
  for (const Entry& entry : entries) {
    const auto [from, to] = copies_[entry.machine];
    for (int copy = from; copy < to; ++copy) choices.push_back({copy, whole_duration(entry)});
    if (entries.size() > 1) lines.emplace_back(entry.machine, line(entry));
    if ((details.operator_index && value(entry, Column::worker) == absent) ||
        (details.family != no_family && value(entry, Column::family) == absent)) {
      source_.note(line(entry), "an operation's family and operator hold on each of its machines");
    }
  }
  std::sort(lines.begin(), lines.end());
  for (std::size_t at = 1; at < lines.size(); ++at) {
    if (lines[at - 1].first != lines[at].first) continue;
    if (lines[at - 1].second == lines[at].second) {
      source_.fail(lines[at].second,
                   "the row lists machine " + quote(machines_[lines[at].first]) + " twice");
    }
    roles_.fail(Column::step, lines[at].second,
                "job " + quote(jobs_[first.job]) + " has step " +
                    quote(roles_.cell(first.row, Column::step)) +
                    " twice on one machine, also on line " + std::to_string(lines[at - 1].second));
  }
  append_operation(source_, line(first), job, choices, std::move(details));
}

int OperationList::whole_duration(const Entry& entry) const {
  const int pieces = value(entry, Column::quantity);

  const Time whole = Time{times_.ticks(entry.duration)} * (pieces == absent ? 1 : pieces) +
                     std::max(0, value(entry, Column::setup));
  if (whole > max_time) {
    source_.fail(line(entry), "the duration, with its quantity and setup, is past the limit of " +
                                  std::to_string(max_time));
  }
  return static_cast<int>(whole);
}

/// None if it is the number that the operation has anyway.
std::string OperationList::label_of(const Entry& entry, int step) const {
  const std::string_view own = without_zero_decimals(roles_.cell(entry.row, Column::step));
  const bool says_more =
      !own.empty() && own != std::to_string(step) && !roles_.is_chosen(Column::label);
  return std::string(says_more ? own : roles_.cell(entry.row, Column::label));
}

std::pair<const OperationList::Entry*, const OperationList::Entry*> OperationList::compare(
    Entries entries, Column column, bool zeros_are_blank) const {
  const Entry* giver = nullptr;
  if (!roles_.has(column)) return {};
  for (const Entry& entry : entries) {
    const int own = value(entry, column);
    if (own == absent || (own == 0 && zeros_are_blank)) continue;
    if (giver != nullptr && value(*giver, column) != own) return {giver, &entry};
    giver = &entry;
  }
  return {giver, nullptr};
}

std::optional<int> OperationList::agreed(Entries entries, Column column, const char* owner,
                                         bool zeros_are_blank) const {
  const auto [giver, other] = compare(entries, column, zeros_are_blank);
  if (other != nullptr) {
    roles_.fail(column, line(*other),
                "job " + quote(jobs_[other->job]) + " has another " + noun_of(column) +
                    " on line " + std::to_string(line(*giver)) + "; " + owner + " has only one",
                /*warn=*/column != Column::family);
  }
  return giver != nullptr ? std::optional(value(*giver, column)) : std::nullopt;
}

}  // namespace Disjunctive
