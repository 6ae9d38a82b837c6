#include "read/machine_tables.hh"

#include <algorithm>

#include "check/occupation.hh"

namespace Disjunctive {
namespace {

constexpr int unused = -2;  // apart from `Setup::initial` and `Setup::everywhere`

/// The place among `used` of each name in `named`.
std::vector<int> translate(const Source& source, const NameIndex& named, const NameIndex& used) {
  const std::vector<int> places = used.places();
  std::vector<int> translated(named.size(), unused);
  for (int number = 0; number < named.size(); ++number) {
    if (const std::optional<int> found = used.find(named.line_of(number), named[number])) {
      translated[number] = places[*found];
    } else {
      source.note(named.line_of(number), "no operation has " + named.what() + " " +
                                             quote(named[number]) + ", so its rows have no effect");
    }
  }
  return translated;
}

}  // namespace

void MachineTables::add_setup(const Record& row) {
  using enum Column;
  const int line = row.line;
  if (row[to].empty()) source_.fail(line, "a setup needs the family that it leads \"to\"");
  setups_.push_back(
      {line,
       {row[from].empty() ? Setup::initial : families_.number_of(line, row[from]),
        families_.number_of(line, row[to]),
        source_.natural(line, row[duration], "the setup's time"),
        row[machine].empty() ? Setup::everywhere : machines_.number_of(line, row[machine])}});
}

void MachineTables::add_downtime(const Record& row) {
  using enum Column;
  const Downtime down{machines_.number_of(row.line, row[machine]),
                      source_.natural(row.line, row[start], "the downtime's start"),
                      source_.natural(row.line, row[end], "the downtime's end")};
  if (down.end < down.start) source_.fail(row.line, "the downtime ends before it starts");
  if (down.end > down.start) downtime_.push_back({row.line, down});
}

void MachineTables::add_to(Instance& instance, const NameIndex& machines,
                           const NameIndex& families) const {
  const std::vector<int> machine_of = translate(source_, machines_, machines);
  const std::vector<int> family_of = translate(source_, families_, families);
  std::vector<Row<Setup>> setups;
  for (auto [line, setup] : setups_) {
    if (setup.from != Setup::initial) setup.from = family_of[setup.from];
    if (setup.resource != Setup::everywhere) setup.resource = machine_of[setup.resource];
    setup.to = family_of[setup.to];
    if (std::min({setup.from, setup.to, setup.resource}) != unused) setups.push_back({line, setup});
  }
  std::stable_sort(setups.begin(), setups.end(), [](const auto& left, const auto& right) {
    return setup_less(left.value, right.value);
  });
  const Row<Setup>* previous = nullptr;
  for (const Row<Setup>& row : setups) {
    if (previous == nullptr || setup_less(previous->value, row.value)) {
      instance.setups.push_back(row.value);
    } else if (previous->value != row.value) {
      source_.fail(row.line,
                   "this setup has another time on line " + std::to_string(previous->line));
    }
    previous = &row;
  }
  for (auto [line, down] : downtime_) {
    down.resource = machine_of[down.resource];
    if (down.resource != unused) instance.downtime.push_back(down);
  }
}

}  // namespace Disjunctive
