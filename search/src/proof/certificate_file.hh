#pragma once

#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "proof/condition.hh"

namespace Disjunctive {

/// A certificate on disk. Thread-safe. A file that cannot be opened is an `InputError`, and a write
/// that fails is a `std::system_error`.
class CertificateFile {
 public:
  /// How far a certificate had come, and a checksum of the last bytes until there.
  struct Mark {
    std::uint64_t length;
    std::uint64_t tail_checksum;
  };

  /// Begins anew. `symmetry` is an order that all proofs assume.
  CertificateFile(std::string path, std::optional<Condition> symmetry);
  /// Goes on at `mark`, and drops what follows it. Leaves a file that has no such mark as it is.
  CertificateFile(std::string path, const Mark& mark);

  void append(std::string_view lines);
  /// Waits until all is on the disk.
  [[nodiscard]] Mark mark();
  /// The last line.
  void claim(Time lower_bound);

 private:
  struct Descriptor {
    int number;
    ~Descriptor();
  };

  [[nodiscard]] std::optional<std::uint64_t> checksum_before(std::uint64_t end) const;
  void cut_at(std::uint64_t length);
  [[noreturn]] void fail() const;

  const std::string path_;
  const Descriptor file_;
  std::mutex mutex_;
  std::uint64_t length_ = 0;
};

}  // namespace Disjunctive
