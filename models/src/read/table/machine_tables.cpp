#include "read/table/machine_tables.hh"

#include <algorithm>
#include <charconv>

#include "check/occupation.hh"
#include "read/table/choices.hh"

namespace Disjunctive {
namespace {

using enum Column;

/// The machines that a row names, as a range; an empty one, with a warning, if there are none.
std::pair<int, int> machines_of(const Roles& roles, int row, const NameIndex& machines,
                                const MachineCopies& copies) {
  const Source& source = roles.table.source;
  const int line = roles.table.line(row);
  const std::string_view name = roles.cell(row, machine);
  if (const std::optional<int> found = machines.find(source, line, name)) return copies[*found];
  if (const std::size_t mark = name.rfind(" #"); mark != name.npos) {
    const std::optional<int> found = machines.find(source, line, name.substr(0, mark));
    int copy = 0;
    const char* rest = std::from_chars(name.data() + mark + 2, name.data() + name.size(), copy).ptr;
    if (found && rest == name.data() + name.size() && copy >= 1 &&
        copy <= copies[*found].second - copies[*found].first) {
      return {copies[*found].first + copy - 1, copies[*found].first + copy};
    }
  }
  source.warn(line, "no operation has machine " + quote(name) +
                        ", so this row has no effect; is it spelt as they spell it?");
  return {};
}

void require_room(const Source& source, int line, std::size_t rows) {
  if (rows > max_choices)
    source.fail(line, "too many setups or downtimes: the limit is " + std::to_string(max_choices));
}

}  // namespace

MachineCopies::MachineCopies(const NameIndex& machines, const std::vector<int>& counts)
    : ranges_(counts.size()) {
  const std::vector<int> places = machines.places();
  std::vector<int> by_place(places.size());
  for (int number = 0; number < machines.size(); ++number) by_place[places[number]] = number;
  for (const int number : by_place) {
    ranges_[number] = {total_, total_ + counts[number]};
    total_ += counts[number];
  }
}

std::vector<std::string> MachineCopies::names(const NameIndex& machines) const {
  if (total_ == machines.size()) return machines.placed_names();
  std::vector<std::string> all(total_);
  std::size_t bytes = 0;
  for (int number = 0; number < machines.size(); ++number) {
    const auto [first, past] = ranges_[number];
    bytes += machines[number].size() * (past - first);
    if (bytes > max_file_bytes) machines.fail(number, "has too long a name for so many copies");
    for (int copy = first; copy < past; ++copy) {
      all[copy] =
          machines[number] + (past - first > 1 ? " #" + std::to_string(copy - first + 1) : "");
      if (past - first > 1 && machines.contains(all[copy])) {
        machines.fail(
            number,
            "has a count, and another machine has the name of one of its copies; rename that");
      }
    }
  }
  return all;
}

void MachineTables::add_setups(Roles& roles) {
  const Table& table = roles.table;
  if (!roles.has(to) && !roles.has(duration) && table.titles.size() > 2 &&
      share_that(table, static_cast<int>(table.titles.size()) - 1, is_time_text) > 0.5 &&
      share_that(table, roles.has(machine) ? 2 : 1, is_time_text) > 0.5) {
    return add_setup_matrix(roles);
  }
  roles.require(required_columns(TableKind::setups));
  for (int row = 0; row < table.size(); ++row) {
    if (roles.cell(row, to).empty())
      table.source.fail(table.line(row), "a setup needs the family that it leads \"to\"");
    setups_.push_back({&roles, row, roles.cell(row, from), roles.cell(row, to),
                       times_.add_required(roles, duration, row)});
  }
}

void MachineTables::add_setup_matrix(Roles& roles) {
  const Table& table = roles.table;
  const int side = roles.position(machine) == 0 ? 1 : 0;
  for (int at = 0; at < std::ssize(table.titles); ++at) roles.take(at);
  for (int row = 0; row < table.size(); ++row) {
    for (int index = 0; index < table.filled(row); ++index) {
      const auto [at, text] = table.filled_cell(row, index);
      if (at <= side || at == roles.position(machine) || at >= std::ssize(table.titles) ||
          is_blank(text))
        continue;
      require_room(table.source, table.line(row), setups_.size());
      setups_.push_back({&roles, row, table.cell(row, side), table.titles[at],
                         times_.add(roles, duration, row, at, text)});
    }
  }
}

void MachineTables::add_downtime(Roles& roles) {
  const Column last = !roles.has(end) && roles.has(duration) ? duration : end;
  if (roles.table.size() > 0 && !roles.has(machine) && roles.table.typed && roles.has(start)) {
    roles.table.source.fail(roles.table.line(0), "the machine is missing");
  }
  roles.require({{machine, start, last}});
  for (int row = 0; row < roles.table.size(); ++row) {
    if (roles.cell(row, machine).empty())
      roles.table.source.fail(roles.table.line(row), "the machine is missing");
    const int begin = times_.add_required(roles, start, row);
    const int other = times_.add_required(roles, last, row);
    downtime_.push_back({&roles, row, begin, last == end ? other : begin,
                         last == end ? TimeReader::absent : other});
  }
}

void MachineTables::add_to(Instance& instance, const NameIndex& machines,
                           const MachineCopies& copies, const NameIndex& families) const {
  add_setups_to(instance, machines, copies, families);
  for (const DowntimeRow& row : downtime_) {
    const Table& table = row.roles->table;
    const int begin = times_.ticks(row.start);
    const auto finish = static_cast<int>(
        std::min(max_time, Time{times_.ticks(row.end)} + std::max(0, times_.ticks(row.length))));
    if (finish < begin)
      table.source.fail(table.line(row.row), "the downtime ends before it starts");
    if (finish <= 0 || finish == begin) continue;
    const auto [first, past] = machines_of(*row.roles, row.row, machines, copies);
    require_room(table.source, table.line(row.row), instance.downtime.size());
    for (int copy = first; copy < past; ++copy)
      instance.downtime.push_back({copy, std::max(0, begin), finish});
  }
}

void MachineTables::add_setups_to(Instance& instance, const NameIndex& machines,
                                  const MachineCopies& copies, const NameIndex& families) const {
  const std::vector<int> places = families.places();
  std::vector<std::pair<Setup, const SetupRow*>> setups;
  for (const SetupRow& row : setups_) {
    const Table& table = row.roles->table;
    const int line = table.line(row.row);
    const auto family_of = [&](std::string_view name) -> std::optional<int> {
      if (const std::optional<int> found = families.find(table.source, line, name))
        return places[*found];
      if (families.size() > 0)
        table.source.note(line,
                          "no operation has family " + quote(name) + ", so this row has no effect");
      return std::nullopt;
    };
    const bool initial = is_blank(row.from) || is_among(lower_case(row.from), "start initial idle");
    const std::optional<int> before =
        initial && !families.contains(row.from) ? Setup::initial : family_of(row.from);
    const std::optional<int> after = family_of(row.to);
    const auto [first, past] = row.roles->cell(row.row, machine).empty()
                                   ? std::pair<int, int>{Setup::everywhere, Setup::everywhere + 1}
                                   : machines_of(*row.roles, row.row, machines, copies);
    require_room(table.source, line, setups.size());
    for (int copy = first; before && after && copy < past; ++copy) {
      setups.push_back({{*before, *after, times_.ticks(row.time), copy}, &row});
    }
  }
  if (setups.empty() && !setups_.empty()) {
    const Table& table = setups_[0].roles->table;
    table.source.warn(
        table.header_line,
        "no setup is between families that operations have, so none has any effect; -column "
        "family=TITLE names the operations' column, which may be that of the jobs");
  }
  std::stable_sort(setups.begin(), setups.end(), [](const auto& left, const auto& right) {
    return setup_less(left.first, right.first);
  });
  for (std::size_t at = 0; at < setups.size(); ++at) {
    const auto& [own, row] = setups[at];
    if (at == 0 || setup_less(setups[at - 1].first, own)) {
      instance.setups.push_back(own);
    } else if (const auto& [previous, other] = setups[at - 1]; previous != own) {
      row->roles->table.source.fail(row->roles->table.line(row->row),
                                    "this setup has another time on line " +
                                        std::to_string(other->roles->table.line(other->row)));
    }
  }
}

}  // namespace Disjunctive
