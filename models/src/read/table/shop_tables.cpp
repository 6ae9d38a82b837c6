#include "read/table/shop_tables.hh"

#include <algorithm>
#include <deque>
#include <map>

#include "read/table/operation_list.hh"
#include "read/time/ticks.hh"
#include "text/names.hh"

namespace Disjunctive {
namespace {

using Dropped = std::map<const Table*, std::vector<int>>;

int left_over_as(const Roles& roles, Column column) {
  for (int at = 0; at < std::ssize(roles.table.titles); ++at) {
    const auto match = roles.is_left_over(at) ? match_column(roles.table.titles[at]) : std::nullopt;
    if (match && match->column == column) return at;
  }
  return -1;
}

/// Roles that follow from other columns.
void complete_roles(Roles& roles) {
  using enum Column;
  const Source& source = roles.table.source;
  const int header = roles.table.header_line;
  if (roles.has(duration) && !roles.has(quantity) &&
      roles.table.title(roles.position(duration)).per_piece) {
    roles.assign(quantity, left_over_as(roles, quantity), {quantity, Rank::words, true});
    if (!roles.has(quantity)) {
      source.warn(header, "column " + quote(roles.title(duration)) +
                              " is for each piece, but no column gives a quantity, so it is 1; "
                              "-column quantity=TITLE names one");
    }
  }
  if (roles.has(setup) && roles.has(duration) && Title(roles.title(duration)).has("total") &&
      !roles.is_chosen(setup)) {
    source.warn(header, "column " + quote(roles.title(setup)) + " is added to " +
                            quote(roles.title(duration)) + "; if that includes it, give " +
                            option_text("-ignore", roles.title(setup)));
  }
  if (!roles.has(delivery) || roles.has(due) || roles.is_chosen(delivery)) return;
  const std::string& title = roles.title(delivery);
  const Title words(title);
  if (words.has("tail") ||
      (roles.options.objective == Objective::makespan && words.bracket.empty() &&
       (title == "delivery" || words.words.size() > 1))) {
    return;
  }
  source.warn(header,
              "column " + quote(title) +
                  " is read as a time after the job's last operation, which adds to its end; " +
                  option_text("-column", "due=" + title) + " reads it as a due date, and " +
                  option_text("-column", "delivery=" + title) + " confirms this");
}

/// For an instance that was no table: its machines by their numbers, and each job as a family.
void add_to_numbered(Instance& instance, TimeReader& times, const MachineTables& tables,
                     const ShopTables& all) {
  instance.units = times.settle();
  multiply_times(instance, times.ticks_of_one());
  if (all.setups.empty() && all.downtime.empty()) return;
  const Source nowhere("", nullptr);
  NameIndex machines(nowhere, "machine");
  NameIndex jobs(nowhere, "family");
  for (int machine = 0; machine < instance.machine_count; ++machine) {
    static_cast<void>(machines.number_of(0, machine_name(instance, machine)));
  }
  for (int job = 0; !all.setups.empty() && job < std::ssize(instance.jobs); ++job) {
    Job& own = instance.jobs[job];
    own.details.resize(own.operations.size());
    const int family = jobs.number_of(0, job_name(instance, job));
    for (OperationDetails& details : own.details) details.family = family;
  }
  instance.family_names = jobs.all_placed_names();
  tables.add_to(instance, machines, MachineCopies(machines, std::vector<int>(machines.size(), 1)),
                jobs);
}

Instance read_once(const ShopTables& all, const ReadOptions& options, Dropped& dropped,
                   Instance instance) {
  TimeReader times(options, all.unit);
  MachineTables tables(times);
  std::deque<Roles> roles;
  std::optional<OperationList> operations;
  if (all.operations) {
    const Table& table = *all.operations;
    const Shape repeated = find_repeated_pairs(table, options);
    Roles& own = roles.emplace_back(table, TableKind::operations, options, dropped[&table],
                                    repeated.columns());
    own.has_setups = std::any_of(all.setups.begin(), all.setups.end(),
                                 [](const Table& setups) { return setups.size() > 0; });
    complete_roles(own);
    refuse_error_cells(own);
    operations.emplace(own, repeated, times);
  }
  for (const Table& table : all.setups) {
    if (table.size() > 0) tables.add_setups(roles.emplace_back(table, TableKind::setups, options));
  }
  for (const Table& table : all.downtime) {
    if (table.size() > 0)
      tables.add_downtime(roles.emplace_back(table, TableKind::downtime, options));
  }
  if (operations) {
    if (all.may_be_cut) operations->note_if_last_job_may_be_cut();
    instance = operations->to_instance(times.settle(), tables);
    instance.name = all.name;
    instance.open_shop = instance.open_shop || all.open_shop;
  } else {
    add_to_numbered(instance, times, tables, all);
  }
  for (const Roles& own : roles) report_columns(own);
  return instance;
}

}  // namespace

Instance to_instance(ShopTables& tables, const ReadOptions& options, Instance base) {
  std::vector<Table*> all;
  if (tables.operations) all.push_back(&*tables.operations);
  for (std::vector<Table>* list : {&tables.setups, &tables.downtime}) {
    for (Table& table : *list) all.push_back(&table);
  }
  require_known_titles(std::vector<const Table*>(all.begin(), all.end()), options);
  for (Table* table : all) drop_margins(*table, options);
  Dropped dropped;
  if (!tables.operations) return read_once(tables, options, dropped, std::move(base));

  // Each wrong guess costs one more reading, without that column.
  constexpr int most_wrong_guesses = 20;
  const Source& source = tables.operations->source;
  for (int guesses = 0;; ++guesses) {
    const ReadReport before = source.report() != nullptr ? *source.report() : ReadReport{};
    try {
      return read_once(tables, options, dropped, {});
    } catch (const WrongGuess& guess) {
      if (guesses == most_wrong_guesses) throw;
      dropped[guess.table].push_back(guess.at);
      if (source.report() == nullptr) continue;
      *source.report() = before;
      (guess.harmless ? source.report()->notes : source.report()->warnings)
          .emplace_back(guess.what());
    }
  }
}

}  // namespace Disjunctive
