#include <disjunctive/check.hh>

#include <algorithm>
#include <numeric>

#include "read/table/operation_list.hh"
#include "read/table/steps.hh"

// The first half of `OperationList`: from cells to numbers.

namespace Disjunctive {

using enum Column;

std::optional<bool> to_truth(std::string_view text) {
  const std::string word = lower_case(text);
  if (is_among(word, "true yes 1")) return true;
  return is_among(word, "false no 0") ? std::optional(false) : std::nullopt;
}

OperationList::OperationList(Roles& roles, const Shape& repeated, TimeReader& times)
    : roles_(roles),
      source_(roles.table.source),
      times_(times),
      jobs_(source_, "job"),
      machines_(source_, "machine"),
      families_(source_, "family"),
      operators_(source_, "operator") {
  const std::vector<Choice> choices = read_choices(roles, repeated);
  if (choices.empty()) source_.fail(1, "there are no operations; is the file cut off?");
  const std::vector<int> steps = read_steps(roles);
  entries_.reserve(choices.size());
  for (const auto& [row, place, duration_at, name, time] : choices) {
    const int at = roles.table.line(row);
    entries_.push_back({row, jobs_.number_of(at, roles.cell(row, job)), steps[row], place,
                        machines_.number_of(at, name),
                        times.add(roles, duration, row, duration_at, time)});
    if (entries_.back().duration == absent) source_.fail(at, "the duration is missing");
  }
  for (const Column column : {release, delivery, deadline, due, min_wait, max_wait, setup, quantity,
                              count, family, worker, open_shop}) {
    if (roles.has(column)) read_column(column);
  }
  if (roles.has(weight)) read_weights();
  if (roles.has(quantity)) spread_quantities();
  read_counts();
}

void OperationList::spread_quantities() {
  constexpr int several = -2;
  std::vector<int> of_job(jobs_.size(), absent);
  for (const Entry& entry : entries_) {
    const int own = value(entry, quantity);
    int& shared = of_job[entry.job];
    if (own != absent) shared = shared == absent || shared == own ? own : several;
  }
  for (const Entry& entry : entries_) {
    int& own = values_[static_cast<int>(quantity)][entry.row];
    if (own == absent) own = of_job[entry.job];
    if (own < 0) source_.fail(line(entry), "the quantity is missing");
  }
}

void OperationList::read_column(Column column) {
  const Table& table = roles_.table;
  std::vector<int>& values = values_[static_cast<int>(column)];
  values.assign(table.size(), absent);
  const bool names = column == family || column == worker;
  for (int row = 0; row < table.size(); ++row) {
    const std::string_view cell = roles_.cell(row, column);
    if (cell.empty() || (column != family && is_blank(cell))) continue;
    const int at = table.line(row);
    if (holds_times(column)) {
      values[row] = times_.add(roles_, column, row);
    } else if (names) {
      NameIndex& index = column == family ? families_ : operators_;
      const int known = index.size();
      values[row] = roles_.blaming(column, [&] { return index.number_of(at, cell); });
      if (column == worker && index.size() > known && cell.find_first_of(";|") != cell.npos) {
        source_.warn(at,
                     quote(cell) +
                         " is read as one operator, since an operation has no choice of them; " +
                         option_text("-ignore", roles_.title(worker)) + " leaves them out");
      }
    } else if (column == open_shop) {
      const std::optional<bool> open = to_truth(cell);
      if (!open) source_.fail(at, "open_shop must be true or false");
      values[row] = *open ? 1 : 0;
    } else {
      values[row] = roles_.natural(column, row, cell);
    }
  }
  // Small numbers under "Workers" count them.
  if (column == worker && !roles_.is_chosen(worker) &&
      lower_case(roles_.title(worker)).ends_with('s') && operators_.size() > 0 &&
      to_number(operators_[0])) {
    roles_.fail(worker, operators_.line_of(0),
                "this may count operators, where only one by name can be held");
  }
}

void OperationList::read_weights() {
  constexpr std::int64_t finest = 1'000;
  const Table& table = roles_.table;
  std::vector<Fraction> weights(table.size(), {absent});
  for (int row = 0; row < table.size(); ++row) {
    const std::string_view cell = roles_.cell(row, weight);
    if (is_blank(cell)) continue;
    const std::optional<double> rough = to_number(cell);
    const bool small = rough && (*rough == 0 || (*rough >= 1e-3 && *rough <= max_time));
    if (small) weights[row] = parse_fraction(cell).value_or(Fraction{});
    if (!small || finest % weights[row].bottom != 0 ||
        (!table.typed && may_group_thousands(cell))) {
      roles_.fail(weight, table.line(row),
                  "weight " + quote(cell) + " is not a number from 0 to " +
                      std::to_string(max_time) +
                      " with at most three decimals and no thousands separator");
    }
    weight_divisor_ = std::lcm(weight_divisor_, static_cast<int>(weights[row].bottom));
  }
  for (int row = 0; row < table.size(); ++row) {
    const std::int64_t scaled = weights[row].top * (weight_divisor_ / weights[row].bottom);
    if (scaled > max_time)
      roles_.fail(weight, table.line(row), "the weight is too large beside such fine ones");
    values_[static_cast<int>(weight)].push_back(scaled < 0 ? absent : static_cast<int>(scaled));
  }
}

void OperationList::read_counts() {
  std::vector<int> counts(machines_.size(), absent);
  std::size_t total = 0;
  for (const Entry& entry : entries_) {
    const int own = value(entry, count);
    if (own == absent) continue;
    if (own == 0 || (counts[entry.machine] != absent && counts[entry.machine] != own)) {
      roles_.fail(count, line(entry),
                  "machine " + quote(machines_[entry.machine]) +
                      (own == 0 ? " has a count of 0" : " has another count on an earlier line"));
    }
    counts[entry.machine] = own;
  }
  if (machines_.size() > 1 && !roles_.is_chosen(count) &&
      std::count(counts.begin(), counts.end(), machines_.size()) == machines_.size()) {
    roles_.fail(count, roles_.table.header_line,
                "the count is that of all the machines, and only " +
                    option_text("-column", "count=" + roles_.title(count)) +
                    " makes that many of each");
  }
  for (int& own : counts) own = std::max(own, 1);
  for (const Entry& entry : entries_) total += counts[entry.machine];
  if (total > max_choices ||
      std::accumulate(counts.begin(), counts.end(), Time{0}) > max_operations) {
    roles_.fail(count, roles_.table.header_line,
                "too many machines, or choices of them: the limits are " +
                    std::to_string(max_operations) + " and " + std::to_string(max_choices));
  }
  copies_ = MachineCopies(machines_, counts);
}

void OperationList::note_if_last_job_may_be_cut() const {
  constexpr int enough_to_compare = 4;
  if (jobs_.size() <= enough_to_compare) return;
  std::vector<int> sizes(jobs_.size());
  const Entry* previous = nullptr;
  for (const Entry& entry : entries_) {
    const bool choice = previous != nullptr && entry.job == previous->job &&
                        entry.step == previous->step && entry.place == previous->place;
    sizes[entry.job] += choice ? 0 : 1;
    previous = &entry;
  }
  const Entry& last = entries_.back();
  const int usual = sizes[last.job == 0 ? 1 : 0];
  if (sizes[last.job] < usual &&
      std::count(sizes.begin(), sizes.end(), usual) == jobs_.size() - 1) {
    source_.note(line(last), "only the last job stops short; is the file whole?");
  }
}

int OperationList::value(const Entry& entry, Column column) const {
  const std::vector<int>& values = values_[static_cast<int>(column)];
  if (values.empty()) return absent;
  return holds_times(column) ? times_.ticks(values[entry.row]) : values[entry.row];
}

}  // namespace Disjunctive
