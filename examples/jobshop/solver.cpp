// The default method: `Disjunctive::solve`, with its checkpoint in a file.

#include <disjunctive/input_error.hh>
#include <disjunctive/solve.hh>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <sstream>
#include <system_error>

#include "methods.hh"
#include "outputs.hh"

namespace Jobshop {
namespace {

using namespace Disjunctive;

/// None if there is no such file.
std::optional<std::string> read_checkpoint(const std::string& path) {
  if (!std::filesystem::exists(path)) return std::nullopt;
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError(path + ": cannot read: " + std::strerror(errno));
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

/// A save that fails leaves the last one in place, and the search goes on.
Checkpoints checkpoints_in(const std::string& path, bool& last_save_failed) {
  const auto save = [path, &last_save_failed](std::string_view bytes) {
    try {
      OutputFile(path).write([&](std::ostream& out) { out << bytes; }, true);
      last_save_failed = false;
    } catch (const InputError& error) {
      if (!last_save_failed) complain(error.what());
      last_save_failed = true;
    }
  };
  return {read_checkpoint(path), save};
}

std::string describe(const Cluster& cluster) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(1) << "processes    " << cluster.size() << ", idle "
       << 100 * cluster.load.idle_share << "% of the time\nmessages     " << cluster.load.messages
       << ", of " << static_cast<double>(cluster.load.bytes) / 1e6 << " MB\n";
  return text.str();
}

}  // namespace

std::string run_solver(const Run& run) {
  const Settings& settings = run.settings;
  std::atomic<bool> enough = false;
  std::uint64_t solutions = 0;
  std::optional<Time> last_value;
  const auto on_progress = [&](const Result& progress) {
    run.report(progress);
    if (!progress.schedule) return;
    const Time value = objective_value(run.instance, *progress.schedule, settings.objective);
    if (value == last_value) return;
    last_value = value;
    if (++solutions == settings.solution_limit) enough = true;
  };
  SolveOptions options{.stop = {.cancelled = &enough, .outer = &run.stop},
                       .threads = settings.threads,
                       .seed = settings.seed,
                       .node_limit = settings.node_limit,
                       .failure_limit = settings.failure_limit,
                       .max_makespan = settings.max_makespan,
                       .initial = run.initial,
                       .on_progress = on_progress,
                       .objective = settings.objective,
                       .refute = settings.refute,
                       .cluster = settings.cluster,
                       .on_share_done = run.show_share_done};
  bool last_save_failed = false;
  if (!settings.is_guest()) {
    options.certificate = settings.given.text("certificate");
    if (settings.given.has("checkpoint")) {
      options.checkpoints = checkpoints_in(settings.given.text("checkpoint"), last_save_failed);
    }
  }
  run.report(solve(run.instance, options));
  if (last_save_failed) {
    throw std::system_error(std::make_error_code(std::errc::io_error),
                            "the checkpoint is not up to date");
  }
  return settings.cluster != nullptr && settings.cluster->size() > 1 ? describe(*settings.cluster)
                                                                     : "";
}

}  // namespace Jobshop
