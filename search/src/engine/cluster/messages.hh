#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

#include "proof/pair_ratings.hh"
#include "support/bytes.hh"

// What rank 0, the *host*, and the other processes, its *guests*, say to each other. Guests never
// talk among themselves.

namespace Disjunctive {

/// A message is its topic, and then what is listed here.
enum class Topic : std::uint8_t {
  // From the host.
  welcome,  ///< the problem's digest, whether there is a certificate, and the first ratings
  notice,   ///< `Notice`
  grant,    ///< a `Subtree`, its root's cost limit, and the no-goods that are new to that guest
  close,    ///< the host's last word
  // From a guest.
  request,  ///< for one subtree
  share,    ///< a `Path`, as for the next two
  refute,
  abandon,
  park,    ///< a `Subtree`
  trace,   ///< lines for the certificate
  count,   ///< nodes and failures since the last count
  quit,    ///< it was stopped, and asks the host to close
  closed,  ///< its last word: it holds nothing. With the team's idle and total time
  // From either.
  solution,  ///< a `Solution`
  lessons,   ///< `Lesson`s
};

/// What a guest must know of the search and of its proof.
struct Notice {
  Time lower_bound = 0;
  int restarts = 0;
  bool restart_due = true;
  bool wants_subtree = false;
  bool pausing = false;

  bool operator==(const Notice&) const = default;
  static auto fields(auto& self) {
    return std::tie(self.lower_bound, self.restarts, self.restart_due, self.wants_subtree,
                    self.pausing);
  }
};

template <class... Values>
[[nodiscard]] std::string message(Topic topic, const Values&... values) {
  return std::move(Packer().put(topic, values...).bytes());
}

/// How often counts and lessons are sent: the host gets at most 16 a millisecond.
[[nodiscard]] inline std::chrono::microseconds report_period(int processes) {
  return std::chrono::microseconds(std::max(1000, 1000 * processes / 16));
}

/// The lessons of this process's threads since the last call, thinned so that each process hears
/// at most four threads' worth, and the host sends at most 64 threads' worth.
[[nodiscard]] inline std::vector<Lesson> lessons_to_send(LessonExchange& exchange, int threads,
                                                         int processes) {
  std::vector<Lesson> lessons;
  exchange.swap(threads, lessons);
  const double share = std::min(4.0, 64.0 / processes) / ((processes - 1) * threads);
  lessons.resize(
      static_cast<std::size_t>(std::min(share, 1.0) * static_cast<double>(lessons.size())));
  return lessons;
}

}  // namespace Disjunctive
