#include "read/table/steps.hh"

#include <algorithm>
#include <functional>
#include <numeric>
#include <unordered_map>

namespace Disjunctive {
namespace {

using enum Column;

std::string key_of(const Roles& roles, int row, std::string_view text) {
  return std::string(roles.cell(row, job)).append("\n").append(text);
}

std::string_view number_in(const Roles& roles, int row) {
  return step_number(roles.cell(row, step), roles.cell(row, job));
}

/// The first cell decides. In `O1-1` and `O2-1`, the last number is not the step.
bool has_numbers(const Roles& roles) {
  if (!roles.cell(0, step).empty() && !to_number(number_in(roles, 0))) return false;
  std::unordered_map<std::string, std::string_view> texts;
  for (int row = 0; row < roles.table.size(); ++row) {
    const std::string_view cell = roles.cell(row, step);
    const std::string_view number = number_in(roles, row);
    if (std::none_of(cell.begin(), cell.end() - number.size(), is_digit)) continue;
    if (texts.try_emplace(key_of(roles, row, number), cell).first->second != cell) return false;
  }
  return true;
}

/// A title such as "task" may hold any ids. They are steps if they count each job's rows.
void confirm_weak_title(const Roles& roles, const std::vector<int>& steps) {
  std::unordered_map<std::string_view, std::vector<int>> by_job;
  for (int row = 0; row < roles.table.size(); ++row)
    by_job[roles.cell(row, job)].push_back(steps[row]);
  bool rising = true;
  bool counting = true;
  bool repeats = false;
  for (auto& [name, own] : by_job) {
    rising =
        rising && std::adjacent_find(own.begin(), own.end(), std::greater_equal<>()) == own.end();
    std::sort(own.begin(), own.end());
    const auto distinct = std::unique(own.begin(), own.end()) - own.begin();
    repeats = repeats || distinct < std::ssize(own);
    counting = counting && own[0] <= 1 && own[distinct - 1] - own[0] == distinct - 1;
  }
  const std::string option = option_text("-column", "step=" + roles.title(step));
  if (!rising && !counting) {
    roles.fail(step, roles.table.header_line,
               "these numbers may be ids, and only " + option + " orders the rows by them");
  }
  if (!repeats) return;
  roles.table.source.warn(roles.table.header_line,
                          "a job's rows with the same " + quote(roles.title(step)) +
                              " are a choice; " + option_text("-ignore", roles.title(step)) +
                              " runs them all, and " + option + " confirms this");
}

void read_numbers(Roles& roles, std::vector<int>& steps) {
  const Table& table = roles.table;
  for (int row = 0; row < table.size(); ++row) {
    const std::string_view number = number_in(roles, row);
    if (number.empty())
      roles.fail(step, table.line(row), "the step is missing, but other operations have one");
    steps[row] = roles.natural(step, row, number);
  }
  if (roles.rank(step) == Rank::weak) confirm_weak_title(roles, steps);
}

void read_words(Roles& roles, std::vector<int>& steps) {
  const Table& table = roles.table;
  const std::string& title = roles.title(step);
  const bool identifies = roles.is_chosen(step) || Title(title).has("id number");
  if (!roles.is_chosen(step)) roles.assign(step, roles.position(step), {step, roles.rank(step)});
  std::unordered_map<std::string, int> first_rows;
  int repeat = 0;
  int numbered = 0;
  for (int row = 0; row < table.size(); ++row) {
    const std::string_view cell = roles.cell(row, step);
    if (cell.empty()) continue;
    numbered += to_number(number_in(roles, row)) ? 1 : 0;
    const int first = first_rows.try_emplace(key_of(roles, row, cell), row).first->second;
    if (identifies) steps[row] = first;
    if (repeat == 0 && roles.cell(first, machine) != roles.cell(row, machine)) repeat = row;
  }
  if (2 * numbered > table.size()) {
    table.source.warn(table.line(0), "step " + quote(roles.cell(0, step)) +
                                         " is no number of a step, so column " + quote(title) +
                                         " does not order the rows: they run in the file's order");
  }
  if (identifies) return;
  if (repeat > 0) {
    table.source.warn(
        table.line(repeat),
        "job " + quote(roles.cell(repeat, job)) + " has " + quote(roles.cell(repeat, step)) +
            " on more than one machine, and each row runs; " +
            option_text("-column", "step=" + title) + " reads such rows as a choice, and " +
            option_text("-column", "label=" + title) + " confirms this");
  }
  if (!roles.has(label)) roles.assign(label, roles.position(step), {label, Rank::words});
  if (roles.has(machine)) roles.assign(step, -1, {step, Rank::hint});
}

}  // namespace

std::string_view step_number(std::string_view cell, std::string_view job) {
  if (to_number(cell)) return cell;
  const std::size_t digits = cell.find_last_not_of("0123456789") + 1;
  if (digits == cell.size()) return cell;
  const std::size_t own = cell.starts_with(job) && job.size() < digits ? job.size() : 0;
  std::string letters = lower_case(cell.substr(own, digits - own));
  std::erase_if(letters, [](char character) { return character > 0 && character < 'a'; });
  for (const std::string_view prefix : {"job", "j"}) {
    if (letters.starts_with(prefix) && letters != prefix) letters.erase(0, prefix.size());
  }
  if (!letters.empty() && !is_among(letters, "o op t s step task")) {
    const std::optional<ColumnMatch> match = match_column(letters);
    if (!match || match->column != step) return cell;
  }
  const std::string_view first = cell.substr(cell.find_first_of("0123456789"));
  return own == 0 && to_number(first) ? first : cell.substr(digits);
}

std::vector<int> read_steps(Roles& roles) {
  std::vector<int> steps(roles.table.size());
  std::iota(steps.begin(), steps.end(), 0);
  if (!roles.has(step)) return steps;
  const auto is_filled = [&](int row) { return !roles.cell(row, step).empty(); };
  if (std::none_of(steps.begin(), steps.end(), is_filled)) {
    roles.assign(step, -1, {step, Rank::hint});
  } else {
    has_numbers(roles) ? read_numbers(roles, steps) : read_words(roles, steps);
  }
  return steps;
}

}  // namespace Disjunctive
