#pragma once

#include <locale>
#include <ostream>

namespace Disjunctive {

/// Writes to another stream's buffer in the "C" locale and with default flags, whatever that
/// stream's own settings.
class PlainStream : public std::ostream {
 public:
  explicit PlainStream(std::ostream& target) : std::ostream(nullptr), target_(target) {
    imbue(std::locale::classic());
    rdbuf(target.rdbuf());
  }

  /// Passes a failure on to the target.
  void finish() { target_.setstate(rdstate()); }

 private:
  std::ostream& target_;
};

}  // namespace Disjunctive
