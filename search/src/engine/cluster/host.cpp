#include "engine/cluster/host.hh"

#include <stdexcept>
#include <system_error>

#include "engine/worker.hh"

namespace Disjunctive {
namespace {

constexpr std::chrono::seconds longest_silence(25);

}  // namespace

Host::Host(Cluster& cluster, Team& team, std::uint64_t problem_digest)
    : cluster_(cluster), team_(team), guests_(cluster.size()), open_guests_(cluster.size() - 1) {
  const bool certified = team.certificate != nullptr;
  for (int guest = 1; guest < cluster.size(); ++guest) {
    send(guest, message(Topic::welcome, problem_digest, certified, team.first_ratings));
  }
}

void Host::attend(Worker& worker) {
  receive(worker);
  if (!team_.proofs) return;
  team_.proofs->hosted->lower_target(team_.board.target());
  if (!team_.pausing) grant_subtrees();
  for (int guest = 1; guest < cluster_.size(); ++guest) keep_informed(guest);
  const auto now = Stop::Clock::now();
  if (now < next_report_) return;
  next_report_ = now + report_period(cluster_.size());
  pass_on(lessons_to_send(team_.proofs->lessons, team_.threads, cluster_.size()), 0);
  for (int guest = 1; guest < cluster_.size(); ++guest) {
    std::vector<Lesson>& lessons = guests_[guest].lessons;
    if (!lessons.empty()) send(guest, message(Topic::lessons, lessons));
    lessons.clear();
  }
}

void Host::finish(Worker& worker) {
  for (int guest = 1; guest < cluster_.size(); ++guest) send(guest, message(Topic::close));
  const Stop patience = Stop::after(longest_silence);
  for (receive(worker); open_guests_ > 0; receive(worker)) {
    if (patience.reached()) {
      throw std::system_error(std::make_error_code(std::errc::timed_out),
                              "a process of the cluster does not answer");
    }
    doze();
  }
  cluster_.load.idle_share =
      static_cast<double>(team_.idle_time) / static_cast<double>(team_.total_time + 1);
}

void Host::count(const std::string& bytes) {
  ++cluster_.load.messages;
  cluster_.load.bytes += bytes.size();
}

void Host::send(int guest, std::string bytes) {
  count(bytes);
  cluster_.send(guest, std::move(bytes));
}

/// Takes a few messages for each guest, so that a stream of them cannot keep the answers waiting.
void Host::receive(Worker& worker) {
  for (int taken = 0; taken < 16 * cluster_.size(); ++taken) {
    const std::optional<Cluster::Message> next = cluster_.receive();
    if (!next) return;
    count(next->bytes);
    handle(next->from, Unpacker(next->bytes), worker);
  }
}

void Host::handle(int from, Unpacker content, Worker& worker) {
  Board& board = team_.board;
  HostedProof* const proof = team_.proofs ? team_.proofs->hosted.get() : nullptr;
  switch (content.get<Topic>()) {
    case Topic::request:
      return requests_.push_back(from);
    case Topic::share:
      guests_[from].told.reset();  // it believes that nothing more is wanted
      return proof->share(content.get<Path>());
    case Topic::refute:
      if (const auto target = proof->refute(content.get<Path>()))
        board.raise_lower_bound(*target + 1);
      return;
    case Topic::abandon:
      return proof->abandon(content.get<Path>());
    case Topic::park:
      return proof->park(content.get<Subtree>());
    case Topic::trace:
      return team_.certificate(content.get<std::string>());
    case Topic::count: {
      const auto nodes = content.get<std::uint64_t>();
      const auto failures = content.get<std::int64_t>();
      if (proof != nullptr) proof->count_failures(failures);
      return board.count(nodes, failures);
    }
    case Topic::quit:
      return board.close();
    case Topic::closed:
      team_.idle_time += content.get<std::int64_t>();
      team_.total_time += content.get<std::int64_t>();
      --open_guests_;
      return;
    case Topic::solution:
      return worker.report(content.get<Solution>());
    case Topic::lessons: {
      const auto lessons = content.get<std::vector<Lesson>>();
      if (proof != nullptr) team_.proofs->lessons.send(team_.threads, lessons);
      return pass_on(lessons, from);
    }
    default:
      throw std::logic_error("a guest sent what only the host may");
  }
}

void Host::grant_subtrees() {
  HostedProof& proof = *team_.proofs->hosted;
  for (; !requests_.empty(); requests_.pop_front()) {
    const std::optional<Subtree> subtree = proof.take(false);
    if (!subtree) return;
    const int guest = requests_.front();
    keep_informed(guest);
    const std::span<const Path> no_goods = proof.root_no_goods();
    const std::size_t known = std::exchange(guests_[guest].no_goods_sent, no_goods.size());
    send(guest, message(Topic::grant, *subtree, proof.root().cost_limit, no_goods.subspan(known)));
  }
}

void Host::keep_informed(int guest) {
  GuestRecord& record = guests_[guest];
  const Board& board = team_.board;
  if (board.has_solution() && board.target() < record.target) {
    const std::shared_ptr<const Solution> best = board.best();
    record.target = best->cost - 1;
    send(guest, message(Topic::solution, *best));
  }
  const HostedProof& proof = *team_.proofs->hosted;
  const Notice notice{board.lower_bound(), proof.restarts(), proof.restart_due(),
                      proof.wants_subtree(), team_.pausing};
  if (std::exchange(record.told, notice) == notice) return;
  send(guest, message(Topic::notice, notice));
}

void Host::pass_on(const std::vector<Lesson>& lessons, int from) {
  for (int guest = 1; guest < cluster_.size(); ++guest) {
    std::vector<Lesson>& waiting = guests_[guest].lessons;
    if (guest != from) waiting.insert(waiting.end(), lessons.begin(), lessons.end());
  }
}

}  // namespace Disjunctive
