#include "gist.hh"

#include <disjunctive/input_error.hh>

#include <dlfcn.h>

#include <cstdlib>
#include <filesystem>

namespace Jobshop {

using Disjunctive::InputError;

void explore_in_gist([[maybe_unused]] const GistRequest& request) {
#ifdef GIST_MODULE
  // Qt would abort.
  if (std::getenv("DISPLAY") == nullptr && std::getenv("WAYLAND_DISPLAY") == nullptr &&
      std::getenv("QT_QPA_PLATFORM") == nullptr) {
    throw InputError("-mode gist needs a display, and DISPLAY is not set");
  }
  // Beside the program in the build tree, and under the libraries once installed.
  std::error_code unknown;
  const auto folder = std::filesystem::read_symlink("/proc/self/exe", unknown).parent_path();
  auto path = folder / GIST_MODULE;
  if (!std::filesystem::exists(path, unknown)) path = folder / GIST_MODULE_FOLDER / GIST_MODULE;
  void* module = dlopen(path.c_str(), RTLD_LAZY | RTLD_GLOBAL);
  void* entry = module != nullptr ? dlsym(module, "jobshop_explore") : nullptr;
  if (entry == nullptr) throw InputError(std::string("cannot load Gist: ") + dlerror());
  reinterpret_cast<decltype(&jobshop_explore)>(entry)(&request);
#else
  throw InputError("-mode gist is not available: this Gecode was built without Gist");
#endif
}

}  // namespace Jobshop
