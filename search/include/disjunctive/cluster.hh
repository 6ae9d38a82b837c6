#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace Disjunctive {

/// One of several processes that share a call of `solve`, and its way to the others. All call
/// `solve` with the same instance, objective and limit on the cost. Rank 0 keeps the books of the
/// proof: it alone writes the checkpoint and the certificate, and only its result counts.
///
/// `solve` calls these functions only on the thread that called it. If it throws in one process,
/// the caller must end the others.
class Cluster {
 public:
  struct Message {
    int from = 0;
    std::string bytes = {};
  };

  virtual ~Cluster() = default;

  [[nodiscard]] virtual int rank() const = 0;
  [[nodiscard]] virtual int size() const = 0;
  /// Does not wait. Messages from one process to another arrive in order.
  virtual void send(int to, std::string bytes) = 0;
  /// Does not wait.
  [[nodiscard]] virtual std::optional<Message> receive() = 0;

  /// Set in rank 0 by `solve`. Every message comes from that rank or goes to it.
  struct Load {
    std::uint64_t messages = 0;
    std::uint64_t bytes = 0;
    double idle_share = 0;  ///< of all threads' time: they had no subtree to take
  } load;
};

}  // namespace Disjunctive
