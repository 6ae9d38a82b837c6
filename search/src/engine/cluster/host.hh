#pragma once

#include <disjunctive/cluster.hh>

#include <deque>
#include <vector>

#include "engine/cluster/messages.hh"
#include "engine/errand.hh"
#include "engine/team.hh"

namespace Disjunctive {

/// Rank 0's part in a cluster: it holds subtrees of the closing proof on behalf of the guests'
/// threads, and passes on schedules, bounds and lessons.
class Host : public Errand {
 public:
  /// Welcomes the guests. Keeps the references.
  Host(Cluster& cluster, Team& team, std::uint64_t problem_digest);

  void attend(Worker& worker) override;
  /// Waits until every guest has given back what it holds. Throws `std::system_error` if one stays
  /// silent.
  void finish(Worker& worker) override;

 private:
  struct GuestRecord {
    std::optional<Notice> told = {};
    Time target = unlimited_cost;
    std::size_t no_goods_sent = 0;
    std::vector<Lesson> lessons = {};  ///< for it
  };

  void count(const std::string& bytes);
  void send(int guest, std::string bytes);
  void receive(Worker& worker);
  void handle(int from, Unpacker content, Worker& worker);
  void grant_subtrees();
  void keep_informed(int guest);
  void pass_on(const std::vector<Lesson>& lessons, int from);

  Cluster& cluster_;
  Team& team_;
  std::vector<GuestRecord> guests_;  ///< by rank; the first is not used
  std::deque<int> requests_;
  int open_guests_;
  Stop::Clock::time_point next_report_ = {};
};

}  // namespace Disjunctive
