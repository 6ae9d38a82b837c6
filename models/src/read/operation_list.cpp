#include "read/operation_list.hh"

#include <disjunctive/check.hh>

#include <algorithm>
#include <tuple>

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

}  // namespace

void OperationList::add(const OperationText& text) {
  const int line = text.line;
  const auto optional = [&](std::string_view token, std::string_view what) {
    return token.empty() ? absent : source_.natural(line, token, what);
  };
  if (entries_.size() == max_operations) source_.fail(line, too_many("operations"));
  entries_.push_back(
      {line, jobs_.number_of(line, text.job), machines_.number_of(line, text.machine),
       source_.natural(line, text.duration, "duration"), optional(text.step, "step"),
       optional(text.release, "release date"), optional(text.delivery, "delivery time")});
  if ((entries_.back().step == absent) != (entries_.front().step == absent)) {
    source_.fail(text.step.empty() ? line : entries_.front().line,
                 "the step is missing, but other operations have one");
  }
}

void OperationList::note_if_last_job_may_be_cut() const {
  constexpr int enough_to_compare = 4;
  if (jobs_.size() <= enough_to_compare) return;
  std::vector<int> sizes(jobs_.size());
  for (const Entry& entry : entries_) ++sizes[entry.job];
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
      source_.fail(entry.line, "machine " + quote(name) +
                                   " lists other machines; a flexible job shop cannot be read. If "
                                   "it is one machine, rename it");
    }
    if (name.find('|') != name.npos || std::any_of(items.begin(), items.end(), is_machine)) {
      source_.note(entry.line, quote(name) + " is read as one machine, not as a choice");
    }
  }
}

Instance OperationList::to_instance() {
  if (entries_.empty()) source_.fail(1, "there are no operations; is the file cut off?");
  refuse_machine_lists();
  std::stable_sort(entries_.begin(), entries_.end(), [](const Entry& left, const Entry& right) {
    return std::tie(left.job, left.step) < std::tie(right.job, right.step);
  });
  Instance instance{.machine_count = machines_.size(),
                    .jobs = std::vector<Job>(jobs_.size()),
                    .machine_names = machines_.placed_names()};
  const std::vector<int> job_places = jobs_.places();
  const std::vector<int> machine_places = machines_.places();
  for (auto first = entries_.begin(); first != entries_.end();) {
    const auto last = std::find_if(first, entries_.end(),
                                   [&](const Entry& entry) { return entry.job != first->job; });
    const std::span<const Entry> own(first, last);
    Job& job = instance.jobs[job_places[first->job]];
    job.release = job_value(own, &Entry::release, own.front(), "release date");
    job.delivery = job_value(own, &Entry::delivery, own.back(), "delivery time");
    job.operations.reserve(own.size());
    const Entry* previous = nullptr;
    for (const Entry& entry : own) {
      if (previous != nullptr && entry.step != absent && entry.step == previous->step) {
        source_.fail(
            entry.line,
            "job " + quote(jobs_[entry.job]) + " has step " + std::to_string(entry.step) +
                " twice, also on line " + std::to_string(previous->line) +
                (entry.machine == previous->machine ? "" : "; a flexible job shop cannot be read"));
      }
      job.operations.push_back({machine_places[entry.machine], entry.duration});
      previous = &entry;
    }
    first = last;
  }
  std::vector<std::string> names = jobs_.placed_names();
  for (std::size_t job = 0; job < names.size(); ++job)
    instance.jobs[job].name = std::move(names[job]);
  return instance;
}

int OperationList::job_value(std::span<const Entry> job, int Entry::*field, const Entry& bearer,
                             const std::string& what) const {
  // Zeros elsewhere are padding only if the operation that the value applies to has it.
  const bool zeros_are_blank = bearer.*field > 0;
  const Entry* giver = nullptr;
  for (const Entry& entry : job) {
    if (entry.*field == absent || (entry.*field == 0 && zeros_are_blank)) continue;
    if (giver != nullptr && giver->*field != entry.*field) {
      source_.fail(entry.line, "job " + quote(jobs_[entry.job]) + " has another " + what +
                                   " on line " + std::to_string(giver->line) +
                                   "; a job has only one");
    }
    giver = &entry;
  }
  return giver != nullptr ? giver->*field : 0;
}

}  // namespace Disjunctive
