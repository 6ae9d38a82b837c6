# Finds Gecode and defines Gecode::gecodeint and the like, the names of Gecode 6.4's own package.
# Earlier releases ship no package, so their libraries are looked up one by one.
# Ask for no version: that package accepts only its own minor version.
find_package(Gecode CONFIG QUIET)
include(FindPackageHandleStandardArgs)
if(Gecode_FOUND)
  find_package_handle_standard_args(Gecode CONFIG_MODE)
  return()
endif()

find_path(Gecode_INCLUDE_DIR gecode/kernel.hh)
if(Gecode_INCLUDE_DIR)
  file(STRINGS "${Gecode_INCLUDE_DIR}/gecode/support/config.hpp" Gecode_VERSION
    REGEX "#define GECODE_VERSION \"")
  string(REGEX MATCH "[0-9.]+" Gecode_VERSION "${Gecode_VERSION}")
endif()
find_package(Threads REQUIRED)

function(gecode_import name)
  find_library(Gecode_${name}_LIBRARY gecode${name})
  if(NOT Gecode_INCLUDE_DIR OR NOT Gecode_${name}_LIBRARY OR TARGET Gecode::gecode${name})
    return()
  endif()
  add_library(Gecode::gecode${name} UNKNOWN IMPORTED)
  set_target_properties(Gecode::gecode${name} PROPERTIES
    IMPORTED_LOCATION "${Gecode_${name}_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${Gecode_INCLUDE_DIR}"
    INTERFACE_LINK_LIBRARIES Threads::Threads)
  foreach(needed IN LISTS ARGN)
    if(TARGET Gecode::gecode${needed})
      target_link_libraries(Gecode::gecode${name} INTERFACE Gecode::gecode${needed})
    endif()
  endforeach()
endfunction()

gecode_import(support)
gecode_import(kernel support)
gecode_import(search kernel)
gecode_import(int kernel)
gecode_import(set int)
gecode_import(float int)
gecode_import(minimodel int set float search)
gecode_import(gist search int set float)
gecode_import(driver minimodel search)
gecode_import(flatzinc driver gist)

find_package_handle_standard_args(Gecode
  REQUIRED_VARS Gecode_INCLUDE_DIR Gecode_kernel_LIBRARY Gecode_int_LIBRARY Gecode_search_LIBRARY
  VERSION_VAR Gecode_VERSION)
