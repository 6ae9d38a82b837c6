#pragma once

#include <iosfwd>

namespace Gecode {
class Space;
}

namespace Jobshop {

struct GistRequest {
  Gecode::Space* root;
  void (*print)(const Gecode::Space&, std::ostream&);
  unsigned copy_distance;
  unsigned adaptive_distance;
};

/// Loads the module that links Gist, and calls it. Throws `InputError` if there is no Gist or no
/// display.
void explore_in_gist(const GistRequest& request);

/// The module's entry point.
extern "C" void jobshop_explore(const GistRequest* request);

}  // namespace Jobshop
