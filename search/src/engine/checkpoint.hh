#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/rising_bound.hh"
#include "proof/certificate_file.hh"
#include "proof/hosted_proof.hh"
#include "support/cost.hh"
#include "support/solution.hh"

namespace Disjunctive {

/// What a search hands on to the next run.
struct Checkpoint {
  std::uint64_t problem = 0;  ///< its `digest`
  /// The largest cost that the run was asked about. The closing proof says nothing of higher ones.
  Time limit = 0;
  Time lower_bound = -unlimited_cost;
  std::optional<Solution> best = {};
  std::optional<ProofRecord> closing = {};
  RisingBound::Record rising = {};
  std::vector<float> ratings = {};
  std::uint64_t nodes = 0;  ///< of all runs on the closing proof's limit
  std::optional<CertificateFile::Mark> certificate = {};

  static auto fields(auto& self) {
    return std::tie(self.problem, self.limit, self.lower_bound, self.best, self.closing,
                    self.rising, self.ratings, self.nodes, self.certificate);
  }
};

/// Tells one problem from another, by all that a search on it can depend on.
[[nodiscard]] std::uint64_t digest(const ShopProblem& problem, const Cost& cost);

/// A line with the version, the fields, and a checksum of both.
[[nodiscard]] std::string encode(const Checkpoint& checkpoint);
/// Throws `InputError` unless `bytes` are a whole checkpoint of this problem.
[[nodiscard]] Checkpoint decode_checkpoint(std::string_view bytes, const ShopProblem& problem,
                                           const Cost& cost);

}  // namespace Disjunctive
