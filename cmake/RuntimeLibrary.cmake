# For a library that is loaded on first use, not linked. Looks up the pkg-config `module`, and sets
# `result` to the path of its shared lib<name>, or to nothing, and `result`_INCLUDE_DIRS.
function(disjunctive_runtime_library result module name)
  set(${result} "" PARENT_SCOPE)
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(${name} QUIET ${module})
  endif()
  set(libraries ${${name}_LINK_LIBRARIES})
  list(FILTER libraries INCLUDE REGEX "/lib${name}\\${CMAKE_SHARED_LIBRARY_SUFFIX}$")
  if(NOT ${name}_FOUND OR NOT libraries)
    return()
  endif()
  # A name such as libzip.so.4 stays through upgrades, and is there without the development package.
  file(REAL_PATH "${libraries}" path)
  string(REGEX REPLACE "(\\.so\\.[0-9]+)[.0-9]*$" "\\1" path "${path}")
  set(${result} "${path}" PARENT_SCOPE)
  set(${result}_INCLUDE_DIRS ${${name}_INCLUDE_DIRS} PARENT_SCOPE)
endfunction()
