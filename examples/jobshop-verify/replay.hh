#pragma once

#include <istream>
#include <string>

#include "jobshop-verify/shop.hh"

namespace Verify {

struct Verdict {
  /// No schedule has a lower makespan. If the certificate fails, the part before the fault shows
  /// it.
  Time lower_bound = 0;
  /// Where and why the certificate fails; empty if it holds.
  std::string fault = {};
};

/// Replays a certificate, whose format is in docs/certificates.md. Throws `Disjunctive::InputError`
/// if the first line is not that of a certificate in a known version.
[[nodiscard]] Verdict verify(const Shop& shop, std::istream& certificate);

}  // namespace Verify
