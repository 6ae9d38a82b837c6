#include "read/operation_list.hh"

#include <disjunctive/check.hh>

#include <algorithm>
#include <tuple>

#include "read/append_operation.hh"

namespace Disjunctive {
namespace {

/// The items of `M1|M2`, `M1/M2` or `[1, 2]`: the first few, and none for a plain name.
std::vector<std::string_view> list_items(std::string_view name) {
  constexpr std::size_t most = 100;
  std::vector<std::string_view> items;
  while (!name.empty() && items.size() < most) {
    const std::size_t end = std::min(name.find_first_of("|,;/[]{}'"), name.size());
    if (const std::string_view item = trim(name.substr(0, end)); !item.empty()) {
      items.push_back(item);
    }
    name.remove_prefix(std::min(end + 1, name.size()));
  }
  if (items.size() < 2) items.clear();
  return items;
}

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

void OperationList::add(const Record& row) {
  using enum Column;
  const int line = row.line;
  const auto number = [&](Column column, std::string_view what) {
    return row[column].empty() ? absent : source_.natural(line, row[column], what);
  };
  const auto name = [&](Column column, NameIndex& names) {
    return row[column].empty() ? absent : names.number_of(line, row[column]);
  };
  if (entries_.size() == max_operations) source_.fail(line, too_many("operations"));
  entries_.push_back(
      {line, jobs_.number_of(line, row[job]), machines_.number_of(line, row[machine]),
       source_.natural(line, row[duration], "duration"), number(step, "step"),
       number(release, "release date"), number(delivery, "delivery time"),
       number(deadline, "deadline"), objective_cell(line, row[due], "due date", due_unreadable_),
       objective_cell(line, row[weight], "weight", weight_unreadable_),
       number(min_wait, "min_wait"), number(max_wait, "max_wait"), name(family, families_),
       name(worker, operators_)});
  if ((entries_.back().step == absent) != (entries_.front().step == absent)) {
    source_.fail(row[step].empty() ? line : entries_.front().line,
                 "the step is missing, but other operations have one");
  }
  if (!row[open_shop].empty()) set_open_shop(line, row[open_shop]);
}

int OperationList::objective_cell(int line, std::string_view cell, const char* what,
                                  bool& unreadable) const {
  if (cell.empty() || unreadable) return absent;
  try {
    return source_.natural(line, cell, what);
  } catch (const InputError&) {
    if (objective_ != Objective::makespan) throw;
    source_.note(line, std::string(what) + " " + quote(cell) + " cannot be read, so every " + what +
                           " is ignored; the makespan needs none");
    unreadable = true;
    return absent;
  }
}

void OperationList::set_open_shop(int line, std::string_view text) {
  const std::string word = lower_case(text);
  const bool open = word == "true" || word == "1";
  if (!open && word != "false" && word != "0")
    source_.fail(line, "open_shop must be true or false");
  if (open_shop_.value_or(open) != open) source_.fail(line, "open_shop is both true and false");
  open_shop_ = open;
}

void OperationList::note_if_last_job_may_be_cut() const {
  constexpr int enough_to_compare = 4;
  if (jobs_.size() <= enough_to_compare) return;
  std::vector<int> sizes(jobs_.size());
  const Entry* previous = nullptr;
  for (const Entry& entry : entries_) {
    const bool choice = previous != nullptr && entry.step != absent && entry.job == previous->job &&
                        entry.step == previous->step;
    sizes[entry.job] += choice ? 0 : 1;
    previous = &entry;
  }
  const Entry& last = entries_.back();
  const int usual = sizes[last.job == 0 ? 1 : 0];
  if (sizes[last.job] < usual &&
      std::count(sizes.begin(), sizes.end(), usual) == jobs_.size() - 1) {
    source_.note(last.line, "only the last job stops short; is the file whole?");
  }
}

void OperationList::refuse_machine_lists() const {
  const auto is_machine = [&](std::string_view item) { return machines_.contains(item); };
  int next_new = 0;  // machines are numbered as they first appear
  for (const Entry& entry : entries_) {
    if (entry.machine != next_new) continue;
    const std::string& name = machines_[next_new++];
    const std::vector<std::string_view> items = list_items(name);
    if (items.empty()) continue;
    if (std::all_of(items.begin(), items.end(), is_machine)) {
      source_.fail(entry.line,
                   "machine " + quote(name) +
                       " lists other machines; in a flexible job shop, give each choice a row with "
                       "the same job and step. If it is one machine, rename it");
    }
    if (name.find('|') != name.npos || std::any_of(items.begin(), items.end(), is_machine)) {
      source_.note(entry.line, quote(name) + " is read as one machine, not as a choice");
    }
  }
}

Instance OperationList::to_instance(const MachineTables& tables) {
  if (entries_.empty()) source_.fail(1, "there are no operations; is the file cut off?");
  refuse_machine_lists();
  std::stable_sort(entries_.begin(), entries_.end(), [](const Entry& left, const Entry& right) {
    return std::tie(left.job, left.step) < std::tie(right.job, right.step);
  });
  Instance instance{.machine_count = machines_.size(),
                    .jobs = std::vector<Job>(jobs_.size()),
                    .machine_names = machines_.placed_names(),
                    .open_shop = open_shop_.value_or(false),
                    .family_names = families_.all_placed_names(),
                    .operator_names = operators_.all_placed_names()};
  for (const auto& [field, names] : {std::pair{&Entry::machine, &machines_},
                                     {&Entry::family, &families_},
                                     {&Entry::worker, &operators_}}) {
    const std::vector<int> places = names->places();
    for (Entry& entry : entries_) {
      if (entry.*field != absent) entry.*field = places[entry.*field];
    }
  }
  const std::vector<int> job_places = jobs_.places();
  for (Rows rest = entries_; !rest.empty();) {
    const Rows own =
        take_run(rest, [](const Entry& first, const Entry& next) { return first.job == next.job; });
    read_job(own, instance.jobs[job_places[own.front().job]]);
  }
  std::vector<std::string> names = jobs_.placed_names();
  for (std::size_t job = 0; job < names.size(); ++job)
    instance.jobs[job].name = std::move(names[job]);
  tables.add_to(instance, machines_, families_);
  if (families_.size() > 0 && instance.setups.empty()) {
    source_.note(families_.line_of(0), "there are no setups, so the families have no effect");
  }
  return instance;
}

void OperationList::read_job(Rows rows, Job& job) const {
  // Zeros elsewhere are padding only if the operation that the value applies to has it.
  job.release =
      agreed(rows, &Entry::release, "a job", "release date", rows.front().release > 0).value_or(0);
  job.delivery = agreed(rows, &Entry::delivery, "a job", "delivery time", rows.back().delivery > 0)
                     .value_or(0);
  job.deadline = agreed(rows, &Entry::deadline, "a job", "deadline");
  if (!due_unreadable_) job.due = agreed(rows, &Entry::due, "a job", "due date");
  if (!weight_unreadable_) job.weight = agreed(rows, &Entry::weight, "a job", "weight").value_or(1);
  job.operations.reserve(rows.size());
  const auto same_step = [](const Entry& first, const Entry& next) {
    return first.step != absent && first.step == next.step;
  };
  while (!rows.empty()) read_operation(take_run(rows, same_step), job);
}

void OperationList::read_operation(Rows rows, Job& job) const {
  const Entry& first = rows.front();
  const char* owner = "an operation";
  OperationDetails details{
      .min_wait = agreed(rows, &Entry::min_wait, owner, "min_wait").value_or(0),
      .max_wait = agreed(rows, &Entry::max_wait, owner, "max_wait"),
      .family = agreed(rows, &Entry::family, owner, "family").value_or(no_family),
      .operator_index = agreed(rows, &Entry::worker, owner, "operator")};
  if (job.operations.empty() && details.min_wait > 0) {
    source_.note(first.line,
                 "a job's first operation waits for no other, so its min_wait has no effect");
  }
  std::vector<Operation> choices;
  std::vector<std::pair<int, int>> lines;  // by machine
  for (const Entry& row : rows) {
    choices.push_back({row.machine, row.duration});
    if (rows.size() > 1) lines.emplace_back(row.machine, row.line);
    if ((details.operator_index && row.worker == absent) ||
        (details.family != no_family && row.family == absent)) {
      source_.note(row.line, "an operation's family and operator hold on each of its machines");
    }
  }
  std::sort(lines.begin(), lines.end());
  for (std::size_t at = 1; at < lines.size(); ++at) {
    if (lines[at - 1].first != lines[at].first) continue;
    source_.fail(lines[at].second,
                 "job " + quote(jobs_[first.job]) + " has step " + std::to_string(first.step) +
                     " twice on one machine, also on line " + std::to_string(lines[at - 1].second));
  }
  append_operation(source_, first.line, job, choices, std::move(details));
}

std::optional<int> OperationList::agreed(Rows rows, Field field, const char* owner,
                                         const char* what, bool zeros_are_blank) const {
  const Entry* giver = nullptr;
  for (const Entry& entry : rows) {
    if (entry.*field == absent || (entry.*field == 0 && zeros_are_blank)) continue;
    if (giver != nullptr && giver->*field != entry.*field) {
      source_.fail(entry.line, "job " + quote(jobs_[entry.job]) + " has another " + what +
                                   " on line " + std::to_string(giver->line) + "; " + owner +
                                   " has only one");
    }
    giver = &entry;
  }
  return giver != nullptr ? std::optional(giver->*field) : std::nullopt;
}

}  // namespace Disjunctive
