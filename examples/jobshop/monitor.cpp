#include "monitor.hh"

#include <disjunctive/check.hh>
#include <disjunctive/units.hh>
#include <disjunctive/write.hh>

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>

namespace Jobshop {
namespace {

using namespace Disjunctive;
using namespace std::chrono_literals;

constexpr auto tick = 50ms;
constexpr auto least_time_between_saves = 200ms;
/// How long a run may take to stop by itself. The rest of a second is for writing.
constexpr auto usual_grace = 500ms;
/// A checkpoint or a certificate is worth waiting for, and so are other processes.
constexpr auto long_grace = 30'000ms;
/// Tools such as `timeout` send a signal twice at once, which is no sign of impatience.
constexpr auto patience = 2s;

const Stop::Clock::time_point process_start = Stop::Clock::now();
std::atomic<bool> signalled = false;
std::atomic<Stop::Clock::duration> signal_time;

void on_signal(int number) {
  const Stop::Clock::duration now = Stop::Clock::now() - process_start;
  if (!signalled) {
    signal_time = now;
    signalled = true;
  } else if (now - signal_time.load() > patience) {
    std::signal(number, SIG_DFL);
    std::raise(number);
  }
}

double seconds_so_far() {
  return std::chrono::duration<double>(Stop::Clock::now() - process_start).count();
}

}  // namespace

Stop watch_signals_and_time(const Settings& settings) {
  struct sigaction action {};  // without SA_RESTART, so that a wait for input ends too
  action.sa_handler = on_signal;
  sigaction(SIGTERM, &action, nullptr);
  if (settings.given.text("interrupt") != "false") sigaction(SIGINT, &action, nullptr);
  if (std::signal(SIGHUP, SIG_IGN) != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);

  Stop stop{.cancelled = &signalled};
  const std::chrono::milliseconds limit(settings.given.number("time").value_or(0));
  if (limit > 0ms) stop.deadline = process_start + limit;
  return stop;
}

Monitor::Monitor(const Instance& instance, const Settings& settings, Outputs& outputs,
                 const Stop& stop, std::vector<std::string> warnings)
    : instance_(instance),
      settings_(settings),
      outputs_(outputs),
      stop_(stop),
      // Lateness may be negative, so zero is no bound to start from.
      best_{.lower_bound = settings.objective == Objective::makespan
                               ? 0
                               : simple_bound(instance, settings.objective),
            .objective = settings.objective,
            .warnings = std::move(warnings)},
      watcher_([this] { watch(); }) {}

Monitor::~Monitor() {
  stop_watching();
}

void Monitor::offer(const Result& progress) {
  const std::lock_guard lock(mutex_);
  best_.nodes = progress.nodes;
  best_.failures = progress.failures;
  if (progress.objective == best_.objective && progress.lower_bound > best_.lower_bound) {
    best_.lower_bound = progress.lower_bound;
    unsaved_ = true;
  }
  if (progress.status == Status::infeasible) {
    best_.status = Status::infeasible;
    best_.conflict = progress.conflict;
  }
  if (!progress.schedule) return;
  const Time makespan = progress.schedule->makespan;
  if (makespan > settings_.max_makespan.value_or(makespan)) return;
  const Time value = objective_value(instance_, *progress.schedule, best_.objective);
  if ((best_.schedule && value >= best_value_) || value > settings_.refute.value_or(value)) return;
  best_value_ = value;
  best_.schedule = progress.schedule;
  unsaved_ = true;
  if (settings_.given.text("print-last") != "false") return;
  require_valid(*best_.schedule);
  outputs_.log(instance_, *best_.schedule);
}

ExitStatus Monitor::finish(const std::string& remarks) {
  stop_watching();
  return outputs_.finish(instance_, checked_result(), remarks);
}

bool Monitor::shows_progress() const {
  return isatty(STDERR_FILENO) == 1 && !settings_.given.has("trace") &&
         !settings_.given.has("print-last");
}

void Monitor::watch() {
  const bool on_terminal = shows_progress();
  const bool must_wind_up = settings_.given.has("checkpoint") ||
                            settings_.given.has("certificate") || settings_.cluster != nullptr;
  const auto grace = must_wind_up ? long_grace : usual_grace;
  const auto keeps_running = [&] {
    std::unique_lock lock(mutex_);
    return !woken_.wait_for(lock, tick, [&] { return done_; });
  };
  const Clock::time_point begun = Clock::now();
  Clock::time_point next_save = begun + least_time_between_saves;
  try {
    for (int ticks = 1; keeps_running(); ++ticks) {
      const Clock::time_point now = Clock::now();
      if (stop_.reached()) {
        const auto asked = signalled ? std::min(process_start + signal_time.load(), stop_.deadline)
                                     : stop_.deadline;
        if (now < std::max(asked, begun) + grace) continue;
        if (progress_shown_) std::fputs("\r\033[K", stderr);
        std::_Exit(outputs_.finish(instance_, checked_result(), ""));
      }
      if (on_terminal && ticks % 4 == 0) show_progress();
      if (now < next_save || !settings_.given.has("json")) continue;
      save();
      // Saving a huge schedule takes at most a tenth of the time.
      next_save =
          now + std::max<Clock::duration>(least_time_between_saves, 10 * (Clock::now() - now));
    }
  } catch (const std::exception& fault) {
    complain(std::string("internal error: ") + fault.what());
    std::_Exit(internal_fault);
  }
}

void Monitor::save() {
  {
    const std::lock_guard lock(mutex_);
    if (!best_.schedule || !(unsaved_ || save_failed_)) return;
    unsaved_ = false;
  }
  try {
    outputs_.update(instance_, checked_result());
    save_failed_ = false;
  } catch (const InputError& error) {
    if (!save_failed_) complain(error.what() + std::string("; will try again"));
    save_failed_ = true;
  }
}

void Monitor::show_progress() {
  std::unique_lock lock(mutex_);
  const Time bound = best_.lower_bound;
  const Time value = best_value_;
  const bool found = best_.schedule.has_value();
  lock.unlock();
  std::string line = found ? std::string(objective_name(settings_.objective)) + " " +
                                 value_text(instance_.units, settings_.objective, value)
                           : "no schedule";
  line += "  bound " + value_text(instance_.units, settings_.objective, bound);
  if (found) line += "  gap " + gap_text(instance_.units, settings_.objective, value, bound);
  if (const double share = share_done_; share >= 0) {
    char text[32];
    std::snprintf(text, sizeof text, "  about %.2g%% done", std::min(99.0, 100 * share));
    line += text;
  }
  std::fprintf(stderr, "\r%.1f s  %s\033[K", seconds_so_far(), line.c_str());
  progress_shown_ = true;
}

void Monitor::stop_watching() {
  if (!watcher_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    done_ = true;
  }
  woken_.notify_one();
  watcher_.join();
  if (progress_shown_) std::fputs("\r\033[K", stderr);
}

Result Monitor::checked_result() {
  std::unique_lock lock(mutex_);
  Result result = best_;
  lock.unlock();
  if (result.schedule) {
    require_valid(*result.schedule);
    if (result.status == Status::infeasible ||
        result.lower_bound > objective_value(instance_, *result.schedule, result.objective)) {
      throw std::logic_error("the proof excludes a valid schedule");
    }
  }
  result.status = status_of(instance_, result, settings_.max_makespan);
  result.seconds = seconds_so_far();
  return result;
}

void Monitor::require_valid(const Schedule& schedule) const {
  const std::vector<std::string> violations = check(instance_, schedule);
  if (!violations.empty()) throw std::logic_error("a schedule is invalid: " + violations.front());
}

}  // namespace Jobshop
