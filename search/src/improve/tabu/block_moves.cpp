#include "improve/tabu/block_moves.hh"

#include <algorithm>
#include <bit>

namespace Disjunctive::LocalSearch {

BlockMoves::BlockMoves(const Sequencing& sequencing)
    : sequencing_(sequencing), path_(sequencing.none() + 1), blocks_(sequencing.none() / 2 + 1) {}

/// Returns the number of blocks.
int BlockMoves::trace_path(Random& random) {
  const Neighbours* const before = sequencing_.neighbours(earlier);
  const Time* const ends = sequencing_.reach(earlier);
  const int* const machines = sequencing_.graph().machines.data();
  const int none = sequencing_.none();
  const Time makespan = sequencing_.makespan();
  int* const path = path_.data();
  Block* const blocks = blocks_.data();
  int last_nodes = 0;
  for (const int sink : sequencing_.graph().sinks) {
    path[last_nodes] = sink;
    last_nodes += ends[sink] == makespan;
  }
  int node = last_nodes == 0 ? none : path[random.below(last_nodes)];
  std::uint64_t coins = random.next();
  int length = 0;
  int count = 0;
  int begin = 0;
  while (node != none) {
    path[length++] = node;
    const auto [job, machine] = before[node];
    coins = std::rotr(coins, 1);
    const int by_machine = ends[machine] + static_cast<Time>(coins & 1) > ends[job];
    const int stays = by_machine & (machines[node] >= 0) & (machine != none);
    node = job ^ ((job ^ machine) & -by_machine);
    blocks[count] = {begin, length};
    count += (1 - stays) & (length - begin > 1);
    begin = length ^ ((length ^ begin) & -stays);
  }
  path_length_ = length;
  return count;
}

/// The moves at the `side` end of a block: each task goes to that end, and the task at that end
/// goes beyond each of the `deepest` next ones. The names are for the earlier end.
template <Side side>
void BlockMoves::collect_at_end(const int* end, int size, int deepest) {
  constexpr Side other = opposite(side);
  constexpr std::ptrdiff_t inwards = side == earlier ? -1 : 1;
  const FixedGraph& graph = sequencing_.graph();
  const Neighbours* const before = sequencing_.neighbours(side);
  const Neighbours* const after = sequencing_.neighbours(other);
  const Time* const ends = sequencing_.reach(side);
  const Time* const tails = sequencing_.reach(other);
  const int* const durations = graph.durations.data();
  const int* const detours = graph.detours[side].data();
  Move* const moves = moves_.data();
  Time* const estimates = estimates_.data();
  std::size_t count = count_;

  const int first = *end;
  const Time machine_free = ends[before[first].machine];
  const Time first_head = ends[before[first].job];
  const Time first_tail = tails[after[first].job];
  const Time first_duration = durations[first];
  const Time first_end = ends[first];
  const Time first_blocked = first_tail - graph.detours[other][first];
  // The tasks that a move to the front jumps over: their work, and the longest paths that enter by
  // a job and leave by the machine, enter by the machine and leave by a job, or do both by jobs.
  Time work = first_duration;
  Time job_to_machine = first_head + work;
  Time machine_to_job = work + first_tail;
  Time job_to_job = job_to_machine + first_tail;
  // The tasks that `first` jumps over: their new end, and the longest path that leaves by a job.
  Time rest_end = machine_free;
  Time rest_longest = 0;
  for (int index = 1; index < size; ++index) {
    const int task = end[inwards * index];
    const Time duration = durations[task];
    const Time head = ends[before[task].job];
    const Time tail = tails[after[task].job];
    const Time machine_tail = tails[after[task].machine];

    const Time new_end = std::max(machine_free, head) + duration;
    moves[count] = {task, first, side};
    estimates[count] = std::max(std::max(new_end + std::max(tail, machine_to_job), job_to_job),
                                std::max(new_end + work, job_to_machine) + machine_tail);
    count += head - detours[task] < first_end;
    work += duration;
    job_to_machine = std::max(job_to_machine, head) + duration;
    machine_to_job = std::max(machine_to_job, work + tail);
    job_to_job = std::max(job_to_job, job_to_machine + tail);

    rest_end = std::max(rest_end, head) + duration;
    rest_longest = std::max(rest_longest, rest_end + tail);
    moves[count] = {first, task, other};
    estimates[count] = std::max(rest_longest, std::max(rest_end, first_head) + first_duration +
                                                  std::max(first_tail, machine_tail));
    count += (index > 1) & (index <= deepest) & (first_blocked < tails[task]);
  }
  count_ = count;
}

void BlockMoves::collect(Random& random) {
  const int blocks = trace_path(random);
  if (const std::size_t room = 4 * static_cast<std::size_t>(path_length_); moves_.size() < room) {
    moves_.resize(room);
    estimates_.resize(room);
  }
  count_ = 0;
  for (const auto [begin, end] : std::span(blocks_).first(blocks)) {
    // Nothing is gained at the path's own two ends. A move from end to end is listed once.
    const int size = end - begin;
    const bool front = end < path_length_;
    const bool back = begin > 0 && (size > 2 || !front);
    const int deepest = front && back ? size - 2 : size - 1;
    if (front) collect_at_end<earlier>(&path_[end - 1], size, deepest);
    if (back) collect_at_end<later>(&path_[begin], size, deepest);
  }
}

}  // namespace Disjunctive::LocalSearch
