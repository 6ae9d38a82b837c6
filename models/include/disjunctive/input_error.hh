#pragma once

#include <stdexcept>

namespace Disjunctive {

/// A file, instance or schedule that cannot be used. `what()` is meant for the user: it names the
/// cause, after `FILE:LINE: ` where there is a file.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace Disjunctive
