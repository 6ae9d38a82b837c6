#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "proof/search_node.hh"

namespace Disjunctive {

/// Appends whole lines to a certificate, as one piece. Thread-safe. Empty if none is wanted.
using CertificateSink = std::function<void(std::string_view)>;

/// Writes down one thread's refutations, in the format of docs/certificates.md. Each piece begins
/// at the root, so that pieces from any threads and processes can follow each other. An assumption
/// is written only once something below it fails.
class Trace {
 public:
  /// The following calls are about makespans up to `target`. Keeps the reference.
  void begin(const CertificateSink& sink, Time target);
  /// The last step of `path` has just been refuted, or the root if there is none. The steps before
  /// it are those of the last call, but for any that were added since.
  void refuted(std::span<const Step> path) {
    if (sink_ != nullptr) write(path);
  }
  /// Must come before another thread can use what was refuted.
  void flush();

 private:
  void write(std::span<const Step> path);

  const CertificateSink* sink_ = nullptr;
  Time target_ = 0;
  std::string piece_;
  std::size_t written_steps_ = 0;
};

/// The line that assumes a condition on an order or a start.
void append_assumption(std::string& text, const Condition& condition);

}  // namespace Disjunctive
