#include "read/table/columns.hh"

#include <algorithm>
#include <array>
#include <string>

#include "read/source.hh"

namespace Disjunctive {
namespace {

using enum Column;

/// Fixed titles, without their spaces and punctuation.
struct Titles {
  std::string_view name;
  std::string_view plain = {};
  std::string_view loose = {};
};

constexpr std::array<Titles, column_count> column_titles = {{
    {"job", "job jobname", "jobid jobno jobnumber order orderid orderno ordernumber"},
    {"machine", "machine machinename",
     "machineid machineno machinenumber resource workcenter workcentre"},
    {"duration", "duration processingtime", "time proctime processtime"},
    {"step", "step stepno stepnumber sequence seq",
     "operation op operationid operationno operationnumber position"},
    {"release", "release releasedate releasetime", "ready readytime earlieststart head"},
    {"delivery", "delivery deliverytime", "tail"},
    {"start", "start starttime", "begin"},
    {"end", "end endtime", "finish"},
    {"deadline", "deadline"},
    {"due", "due"},
    {"weight", "weight"},
    {"min_wait", "minwait"},
    {"max_wait", "maxwait"},
    {"operator", "operator"},
    {"family", "family"},
    {"open_shop", "openshop"},
    {"setup"},
    {"quantity"},
    {"count"},
    {"unit"},
    {"label"},
    {"from", "from"},
    {"to", "to"},
}};

/// A title matches if it has one of the `first` words, one of the `second` if there are any, and
/// otherwise only words that are `allowed`. The first rule that matches holds.
struct Rule {
  Column column;
  Rank rank;
  std::string_view first, second, allowed;
};

constexpr std::string_view of_name = "id number name index work planned";
constexpr std::string_view of_step = "id number index job op step task route processing machine";
constexpr std::string_view of_length =
    "time duration planned total op step task job machine work unit piece";
constexpr std::string_view of_instant = "time date planned job order op task part lot";
constexpr std::string_view of_machine =
    "id number name index work planned eligible alternative type op task instance";

constexpr auto rules = std::to_array<Rule>({
    {job, Rank::words, "job order", "", of_name},
    {job, Rank::weak, "part lot project", "", of_name},
    {count, Rank::words, "count parallel quantity", "machine resource station center",
     "number work available"},
    {count, Rank::words, "available", "machine", "number"},
    {step, Rank::sequence, "seq", "", of_step},
    {step, Rank::sequence, "order position index", "op step task route processing", of_step},
    {step, Rank::words, "op step", "", "id number job route processing"},
    {step, Rank::weak, "task stage", "", "id number job"},
    {label, Rank::words, "op step task processing", "name description type", ""},
    {machine, Rank::words, "machine resource station center", "", of_machine},
    {unit, Rank::words, "unit", "", "time duration"},
    {setup, Rank::words, "setup", "", of_length},
    {duration, Rank::words, "duration processing", "", of_length},
    {duration, Rank::weak, "time", "", of_length},
    {release, Rank::words, "release earliest", "",
     "time date planned job order op task part lot start"},
    {release, Rank::words, "available", "from time date", of_instant},
    {release, Rank::words, "not", "before", "start"},
    {deadline, Rank::words, "deadline", "", "time date job order hard"},
    {deadline, Rank::words, "latest", "end", of_instant},
    {due, Rank::words, "due ship", "", "time date planned job order op task part lot delivery"},
    {due, Rank::words, "delivery", "date", of_instant},
    {delivery, Rank::words, "delivery tail", "", "time job"},
    {weight, Rank::words, "weight", "", "job order tardiness priority"},
    {weight, Rank::hint, "priority penalty", "", "job order tardiness"},
    {min_wait, Rank::words, "minimum", "wait", "time"},
    {max_wait, Rank::words, "maximum", "wait", "time"},
    {worker, Rank::words, "operator", "", of_name},
    {family, Rank::words, "family", "", "id name setup part job op"},
    {family, Rank::words, "setup", "type", "id"},
    {quantity, Rank::hint, "quantity", "", "job order lot part planned total number"},
    {quantity, Rank::hint, "lot order", "size", ""},
    {count, Rank::hint, "count capacity parallel", "", "machine resource station center work"},
    {start, Rank::words, "start", "", "time date planned job op task downtime"},
    {end, Rank::words, "end", "", "time date planned job op task downtime"},
});

/// In tables of setups and of downtime, these come first.
constexpr auto setup_rules = std::to_array<Rule>({
    {from, Rank::words, "from before", "", "family part job type id setup"},
    {to, Rank::words, "to after", "", "family part job type id setup"},
    {duration, Rank::words, "setup", "", of_length},
});
constexpr auto downtime_rules = std::to_array<Rule>({
    {start, Rank::words, "from", "", "time date downtime down"},
    {end, Rank::words, "to until", "", "time date downtime down"},
});

std::optional<ColumnMatch> first_match(const Title& title, std::span<const Rule> list) {
  for (const Rule& rule : list) {
    const auto fits = [&](const std::string& word) {
      return is_among(word, rule.first) || is_among(word, rule.second) ||
             is_among(word, rule.allowed);
    };
    if (title.has(rule.first) && (rule.second.empty() || title.has(rule.second)) &&
        std::all_of(title.words.begin(), title.words.end(), fits)) {
      return ColumnMatch{rule.column, rule.rank};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<ColumnMatch> match_words(const Title& title, TableKind kind) {
  std::optional<ColumnMatch> match;
  if (kind == TableKind::setups) match = first_match(title, setup_rules);
  if (kind == TableKind::downtime) match = first_match(title, downtime_rules);
  // "Machine number" names one, and "number of machines" counts them.
  if (title.words.size() == 2 && title.words[0] == "number" &&
      title.has("machine resource station")) {
    match = {count, Rank::words};
  }
  if (!match) match = first_match(title, rules);
  return match && belongs_to(match->column, kind) ? match : std::nullopt;
}

std::optional<ColumnMatch> match_column(std::string_view title, TableKind kind) {
  constexpr std::size_t longest = 100;
  if (title.empty() || title.size() > longest) return std::nullopt;
  std::string word = lower_case(title.substr(0, title.find_first_of("([")));
  std::erase_if(word, [](char character) {
    return std::string_view(" \t\n_-.:#*'").find(character) != std::string_view::npos;
  });
  if (word == "position") return ColumnMatch{step, Rank::sequence, true};
  for (int at = 0; at < column_count; ++at) {
    const bool loose = is_among(word, column_titles[at].loose);
    if ((loose || is_among(word, column_titles[at].plain)) &&
        belongs_to(static_cast<Column>(at), kind)) {
      return ColumnMatch{static_cast<Column>(at), loose ? Rank::loose : Rank::plain, true};
    }
  }
  if (is_among(word, "nomachines noofmachines") && kind == TableKind::operations) {
    return ColumnMatch{count, Rank::words};
  }
  const Title words(title);
  return words.numbered ? std::nullopt : match_words(words, kind);
}

bool suggests_constraint(const Title& title) {
  if (title.has("cost price value note notes comment comments status description")) return false;
  return title.has(
             "predecessor transport downtime shift tool speed blocking setup wait deadline release "
             "earliest "
             "latest available capacity parallel alternative eligible operator duration processing "
             "seq "
             "quantity after before") ||
         (title.has("time") && (title.unit != 0 || title.numbered)) ||
         (title.has("machine resource") && (title.numbered || title.has("second secondary extra")));
}

std::string_view title_of(Column column) {
  return column_titles[static_cast<int>(column)].name;
}

std::string noun_of(Column column) {
  if (column == Column::release || column == Column::due)
    return std::string(title_of(column)) + " date";
  return std::string(title_of(column)) + (column == Column::delivery ? " time" : "");
}

std::span<const Column> required_columns(TableKind kind) {
  static constexpr std::array<std::array<Column, 3>, 4> required = {
      {{job, machine, duration}, {from, to, duration}, {machine, start}, {job, start}}};
  return std::span(required[static_cast<int>(kind)]).first(kind <= TableKind::setups ? 3 : 2);
}

bool belongs_to(Column column, TableKind kind) {
  if (column == machine || column == duration || column == unit) return true;
  if (kind == TableKind::setups) return column == from || column == to;
  if (kind == TableKind::operations) return column != from && column != to;
  return column == start || column == end ||
         (kind == TableKind::plan && (column == job || column == step || column == label));
}

bool holds_times(Column column) {
  return column == duration || column == setup || column == min_wait || column == max_wait ||
         (column >= release && column <= due);
}

}  // namespace Disjunctive
