#include "read/numbers/layouts.hh"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace Disjunctive {
namespace {

/// The token's value if it is a whole number from 0 to `most`; otherwise -1.
int up_to(std::string_view token, int most) {
  const double value = to_number(token).value_or(-1);
  return value >= 0 && value <= most && value == std::floor(value) ? static_cast<int>(value) : -1;
}

}  // namespace

bool all_have_width(NumberRows rows, int width) {
  return std::all_of(rows.begin(), rows.end(),
                     [&](const NumberRow& row) { return std::ssize(row.tokens) == width; });
}

bool are_full_routes(NumberRows rows, const Section& section, int stride) {
  const std::int64_t job_size = std::int64_t{section.machines} * stride;
  std::int64_t total = 0;
  for (const NumberRow& row : rows) total += std::ssize(row.tokens);
  if (total != section.jobs * job_size) return false;
  std::vector<std::int64_t> last_visitor(section.machines + 1, -1);
  std::int64_t position = 0;
  for (const NumberRow& row : rows) {
    for (const std::string_view token : row.tokens) {
      const std::int64_t job = position / job_size;
      if (position++ % stride != 0) continue;
      const int machine = up_to(token, section.machines);
      if (machine < 0 || last_visitor[machine] == job) return false;
      last_visitor[machine] = job;
    }
  }
  return last_visitor.front() < 0 || last_visitor.back() < 0;
}

bool are_padded_routes(NumberRows rows, int machines) {
  std::vector<int> last_visitor(machines + 1, -1);
  bool padded = false;
  for (const auto& [line, tokens] : rows) {
    bool ended = false;
    for (const std::string_view token : tokens) {
      const bool pads = to_number(token) == -1;
      const int machine = up_to(token, machines);
      if (!pads && (ended || machine < 0 || std::exchange(last_visitor[machine], line) == line))
        return false;
      ended = pads;
    }
    padded = padded || ended;
  }
  return padded;
}

bool is_matrix_by_job(NumberRows rows, const Section& section) {
  return std::ssize(rows) == section.jobs && all_have_width(rows, section.machines);
}

bool is_matrix_by_machine(NumberRows rows, const Section& section) {
  return std::ssize(rows) == section.machines && all_have_width(rows, section.jobs);
}

int count_bad_machines(NumberRows rows, int machines) {
  int bad = 0;
  for (const auto& [line, tokens] : rows) {
    for (std::size_t at = 0; at < tokens.size(); at += 2) {
      bad += to_number(tokens[at]).value_or(0) > machines ? 1 : 0;
    }
  }
  return bad;
}

bool machines_fit_as_pairs(NumberRows rows, int machines) {
  const auto even = [](const NumberRow& row) { return row.tokens.size() % 2 == 0; };
  return std::all_of(rows.begin(), rows.end(), even) && count_bad_machines(rows, machines) == 0;
}

/// Durations taken for machines would repeat within a row, and would not include zero.
bool pairs_are_likely(NumberRows rows, int machines) {
  bool repeats = false;
  for (const auto& [line, tokens] : rows) {
    std::vector<double> route;
    for (std::size_t at = 0; at < tokens.size(); at += 2) {
      route.push_back(to_number(tokens[at]).value_or(0));
    }
    std::sort(route.begin(), route.end());
    if (route.front() == 0) return true;
    repeats = repeats || std::adjacent_find(route.begin(), route.end()) != route.end();
  }
  // Rows as long as full routes are pairs, whatever the number of jobs.
  return !repeats || all_have_width(rows, 2 * machines);
}

int flexibility(NumberRows rows, int machines) {
  int most = 0;
  std::vector<int> last_chooser;
  int operation = 0;
  for (const auto& [line, tokens] : rows) {
    const int size = static_cast<int>(tokens.size());
    int operations = up_to(tokens[0], size);
    int at = 1;
    for (; operations > 0 && at < size; --operations) {
      const int choices = up_to(tokens[at++], machines);
      if (choices < 1 || at + 2 * choices > size) return 0;
      most = std::max(most, choices);
      last_chooser.resize(machines + 1);
      ++operation;
      for (const int end = at + 2 * choices; at < end; at += 2) {
        const int machine = up_to(tokens[at], machines);
        if (machine < 0 || last_chooser[machine] == operation) return 0;
        last_chooser[machine] = operation;
      }
    }
    if (operations != 0 || at != size) return 0;
  }
  return most;
}

}  // namespace Disjunctive
