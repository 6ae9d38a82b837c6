#include "read/table/choices.hh"

#include <algorithm>
#include <unordered_set>

#include "read/time/time_text.hh"

namespace Disjunctive {
namespace {

using enum Column;

/// The columns that could each hold one machine's durations.
Shape find_matrix(const Roles& roles) {
  const Table& table = roles.table;
  Shape shape;
  if (roles.has(machine) || (roles.has(duration) && roles.rank(duration) > Rank::words))
    return shape;
  for (int at = roles.has(job) ? 0 : 1; at < std::ssize(table.titles); ++at) {
    const std::string& title = table.titles[at];
    const bool free =
        roles.is_left_over(at) && !match_column(title) && !Title(title).has("total sum");
    if ((free || at == roles.position(duration)) && !title.empty() &&
        share_that(table, at, is_time_text) > 0.5) {
      shape.pairs.emplace_back(-1, at);
    }
  }
  if (shape.pairs.size() < 2) shape.pairs.clear();
  return shape;
}

void use_matrix(Roles& roles, const Shape& matrix) {
  const Table& table = roles.table;
  if (!roles.has(step) && !lays_out_matrix(roles.options)) {
    table.source.fail(table.header_line,
                      "no column names the machines; the titles are " + list_titles(table) +
                          ". If each is a machine, give -format flow for a flow shop or -format "
                          "open for an open shop. Otherwise choose with -column ROLE=TITLE");
  }
  if (!roles.has(job)) {
    if (!table.titles[0].empty() && share_that(table, 0, is_time_text) > 0.5)
      roles.require({{job}});
    roles.assign(job, 0, {job, Rank::weak});
  }
  roles.assign(duration, -1, {duration, Rank::hint});
  for (const auto& [none, at] : matrix.pairs) roles.take(at);
}

void warn_if_jobs_repeat(const Roles& roles) {
  std::unordered_set<std::string_view> jobs;
  for (int row = 0; row < roles.table.size(); ++row) {
    if (jobs.insert(roles.cell(row, job)).second) continue;
    return roles.table.source.warn(
        roles.table.line(row),
        "a job has several rows, and each machine in them is one more operation; with a column of "
        "steps, or -column step=TITLE, a row's machines are a choice");
  }
}

}  // namespace

std::vector<int> Shape::columns() const {
  std::vector<int> all;
  for (const auto& [machine_at, duration_at] : pairs)
    all.insert(all.end(), {machine_at, duration_at});
  return all;
}

Shape find_repeated_pairs(const Table& table, const ReadOptions& options) {
  std::vector<int> machines;
  std::vector<int> durations;
  std::vector<std::string> first_words[2];  // of the durations, and of the machines
  for (int at = 0; at < std::ssize(table.titles); ++at) {
    const std::string& text = table.titles[at];
    const auto is_it = [&](const std::string& other) { return same_title(text, other); };
    if (std::any_of(options.ignored.begin(), options.ignored.end(), is_it)) continue;
    const Title title(text);
    const std::optional<ColumnMatch> match = match_words(title, TableKind::operations);
    const bool letter = title.numbered && title.words.size() == 1;
    const bool is_machine = (match && match->column == machine) || (letter && title.has("m"));
    if (!is_machine && !(match && match->column == duration) && !(letter && title.has("t p d")))
      continue;
    std::vector<std::string>& first = first_words[is_machine ? 1 : 0];
    if (first.empty()) first = title.words;
    if (title.words == first) (is_machine ? machines : durations).push_back(at);
  }
  Shape shape;
  if (machines.size() < 2 || machines.size() != durations.size()) return shape;
  // Two spellings of one title are rivals for its role, not a second operation.
  const std::string& second = table.titles[machines[1]];
  if (!Title(second).numbered && second != table.titles[machines[0]]) return shape;
  for (std::size_t at = 0; at < machines.size(); ++at)
    shape.pairs.emplace_back(machines[at], durations[at]);
  return shape;
}

std::vector<Choice> read_choices(Roles& roles, const Shape& repeated) {
  const Table& table = roles.table;
  Shape shape = repeated.pairs.empty() ? find_matrix(roles) : repeated;
  const bool wide = !shape.pairs.empty();
  if (!repeated.pairs.empty()) {
    roles.assign(machine, shape.pairs[0].first, {machine, Rank::plain, true});
    roles.assign(duration, shape.pairs[0].second, {duration, Rank::plain, true});
    roles.require({{job}});
  } else if (wide) {
    use_matrix(roles, shape);
  } else {
    roles.require(required_columns(TableKind::operations));
    shape.pairs = {{roles.position(machine), roles.position(duration)}};
  }
  if (wide && !roles.has(step)) warn_if_jobs_repeat(roles);

  std::vector<int> pair_at(table.titles.size(), -1);
  for (int place = 0; place < std::ssize(shape.pairs); ++place) {
    for (const int at : {shape.pairs[place].first, shape.pairs[place].second}) {
      if (at >= 0) pair_at[at] = place;
    }
  }
  std::vector<Choice> choices;
  std::vector<int> places;
  choices.reserve(table.size());
  for (int row = 0; row < table.size(); ++row) {
    places.assign(wide ? 0 : 1, 0);
    for (int index = 0; wide && index < table.filled(row); ++index) {
      const int at = table.filled_cell(row, index).first;
      if (at < std::ssize(pair_at) && pair_at[at] >= 0) places.push_back(pair_at[at]);
    }
    std::sort(places.begin(), places.end());
    places.erase(std::unique(places.begin(), places.end()), places.end());
    const std::size_t before = choices.size();
    for (const int place : places) {
      const auto [machine_at, duration_at] = shape.pairs[place];
      const std::string_view time = table.cell(row, duration_at);
      const std::string_view name =
          machine_at < 0 ? table.titles[duration_at] : table.cell(row, machine_at);

      const bool unfit = machine_at < 0 && roles.has(step) && to_number(time) == 0;
      if (wide && (unfit || (is_padding(time) && (machine_at < 0 || is_padding(name))))) continue;
      if (choices.size() == max_choices) table.source.fail(table.line(row), too_many("operations"));
      choices.push_back({row, roles.has(step) ? 0 : place, duration_at, name, time});
    }
    if (choices.size() == before)
      table.source.fail(table.line(row), "the row has no duration on any machine");
  }
  if (roles.has(machine)) split_machine_lists(roles, choices);
  return choices;
}

}  // namespace Disjunctive
