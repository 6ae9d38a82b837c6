#pragma once

#include <chrono>
#include <thread>

namespace Disjunctive {

class Worker;

/// Something that thread 0 sees to between its turns.
class Errand {
 public:
  virtual ~Errand() = default;
  /// Returns at once if there is nothing to do.
  virtual void attend(Worker& worker) = 0;
  /// Called once all threads have given back their subtrees for good.
  virtual void finish(Worker& worker) = 0;
};

/// Leaves the processor to others for a moment.
inline void doze() {
  std::this_thread::sleep_for(std::chrono::microseconds(20));
}

}  // namespace Disjunctive
