#include "bounds/cuts/clp.hh"

#include <disjunctive/bounds.hh>

#include <stdexcept>
#include <string>

#ifdef DISJUNCTIVE_CLP_LIBRARY
#include <Clp_C_Interface.h>
#include <dlfcn.h>
#endif

namespace Disjunctive {
namespace {

#ifdef DISJUNCTIVE_CLP_LIBRARY

/// `Function` is the type that Clp's header declares, so that a mismatch does not compile.
template <class Function>
Function* find(void* library, const char* name) {
  void* address = dlsym(library, name);
  if (address == nullptr) throw std::runtime_error(std::string("this Clp has no ") + name);
  return reinterpret_cast<Function*>(address);
}

Clp load() {
  void* library = dlopen(DISJUNCTIVE_CLP_LIBRARY, RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) {
    throw std::runtime_error(std::string("the cutting-plane bounds cannot load Clp: ") + dlerror());
  }
  return {find<decltype(Clp_newModel)>(library, "Clp_newModel"),
          find<decltype(Clp_deleteModel)>(library, "Clp_deleteModel"),
          find<decltype(Clp_setLogLevel)>(library, "Clp_setLogLevel"),
          find<decltype(Clp_scaling)>(library, "Clp_scaling"),
          find<decltype(Clp_setPerturbation)>(library, "Clp_setPerturbation"),
          find<decltype(Clp_setMaximumIterations)>(library, "Clp_setMaximumIterations"),
          find<decltype(Clp_loadProblem)>(library, "Clp_loadProblem"),
          find<decltype(Clp_addRows)>(library, "Clp_addRows"),
          find<decltype(Clp_deleteRows)>(library, "Clp_deleteRows"),
          find<decltype(Clp_dual)>(library, "Clp_dual"),
          find<decltype(Clp_getColSolution)>(library, "Clp_getColSolution"),
          find<decltype(Clp_getRowActivity)>(library, "Clp_getRowActivity"),
          find<decltype(Clp_getRowPrice)>(library, "Clp_getRowPrice")};
}

#else

Clp load() {
  throw std::runtime_error(
      "the cutting-plane bounds need Clp, and this build has none: install coinor-libclp-dev and "
      "configure with -DDISJUNCTIVE_WITH_CLP=ON");
}

#endif

}  // namespace

const Clp& Clp::get() {
  static const Clp clp = load();
  return clp;
}

bool has_cutting_planes() {
  try {
    return Clp::get().new_model != nullptr;
  } catch (const std::runtime_error&) {
    return false;
  }
}

}  // namespace Disjunctive
