#pragma once

#include <disjunctive/solve.hh>

#include <deque>
#include <mutex>
#include <thread>
#include <vector>

namespace Disjunctive::Testing {

/// A cluster whose processes are threads.
class Mailboxes {
 public:
  /// May change a message on its way to rank 0, or return false to lose it.
  using Tamper = std::function<bool(std::string&)>;

  explicit Mailboxes(int size, Tamper tamper = {}) : boxes_(size), tamper_(std::move(tamper)) {}

  /// Rank 0's result. The others get the same question, and no files or limits.
  Result solve(const Instance& instance, SolveOptions options) {
    std::deque<Process> processes;
    std::vector<std::thread> guests;
    options.cluster = &processes.emplace_back(*this, 0);
    for (int rank = 1; rank < std::ssize(boxes_); ++rank) {
      const SolveOptions own{.threads = options.threads,
                             .seed = options.seed + rank,
                             .objective = options.objective,
                             .refute = options.refute,
                             .cluster = &processes.emplace_back(*this, rank)};
      guests.emplace_back([&, own] { static_cast<void>(Disjunctive::solve(instance, own)); });
    }
    Result result = Disjunctive::solve(instance, options);
    for (std::thread& guest : guests) guest.join();
    return result;
  }

 private:
  class Process : public Cluster {
   public:
    Process(Mailboxes& all, int rank) : all_(all), rank_(rank) {}

    [[nodiscard]] int rank() const override { return rank_; }
    [[nodiscard]] int size() const override { return static_cast<int>(all_.boxes_.size()); }
    void send(int to, std::string bytes) override {
      const std::lock_guard lock(all_.mutex_);
      if (to == 0 && all_.tamper_ && !all_.tamper_(bytes)) return;
      all_.boxes_[to].push_back({rank_, std::move(bytes)});
    }
    [[nodiscard]] std::optional<Message> receive() override {
      const std::lock_guard lock(all_.mutex_);
      std::deque<Message>& box = all_.boxes_[rank_];
      if (box.empty()) return std::nullopt;
      Message first = std::move(box.front());
      box.pop_front();
      return first;
    }

   private:
    Mailboxes& all_;
    int rank_;
  };

  std::mutex mutex_;
  std::vector<std::deque<Cluster::Message>> boxes_;
  Tamper tamper_;
};

}  // namespace Disjunctive::Testing
