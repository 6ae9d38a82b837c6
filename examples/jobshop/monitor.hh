#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>
#include <disjunctive/stop.hh>

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "outputs.hh"
#include "settings.hh"

namespace Jobshop {

/// Turns SIGINT, SIGTERM and `-time`, counted from the start of the process, into a `Stop`. Makes a
/// closed pipe an error to report. A signal that comes seconds after the first ends the process.
[[nodiscard]] Disjunctive::Stop watch_signals_and_time(const Settings& settings);

/// Keeps the best that a run has found, and sees that it is not lost. Its thread shows progress,
/// keeps the `-json` file current, and, if the run is slow to honour the stop, writes the outputs
/// and ends the process.
class Monitor {
 public:
  Monitor(const Disjunctive::Instance& instance, const Settings& settings, Outputs& outputs,
          const Disjunctive::Stop& stop, std::vector<std::string> warnings);
  ~Monitor();

  /// Takes what is better in `progress`. Its bound counts only if its objective is the run's, and
  /// its status only if that is `infeasible`. Any thread may call it.
  void offer(const Disjunctive::Result& progress);
  /// Whether there is a terminal for a line of progress.
  [[nodiscard]] bool shows_progress() const;
  void offer_share_done(double share) { share_done_ = share; }
  /// Writes the outputs. Throws `std::logic_error` rather than report a result that is wrong.
  [[nodiscard]] ExitStatus finish(const std::string& remarks = {});

 private:
  using Clock = Disjunctive::Stop::Clock;

  void watch();
  void save();
  void show_progress();
  void stop_watching();
  [[nodiscard]] Disjunctive::Result checked_result();
  void require_valid(const Disjunctive::Schedule& schedule) const;

  const Disjunctive::Instance& instance_;
  const Settings& settings_;
  Outputs& outputs_;
  Disjunctive::Stop stop_;
  bool progress_shown_ = false;
  bool save_failed_ = false;
  std::atomic<double> share_done_ = -1;  ///< negative until there is a guess

  std::mutex mutex_;  ///< for what follows
  std::condition_variable woken_;
  Disjunctive::Result best_;
  Disjunctive::Time best_value_ = 0;  ///< of `best_.schedule`
  bool unsaved_ = false;
  bool done_ = false;
  std::thread watcher_;
};

}  // namespace Jobshop
