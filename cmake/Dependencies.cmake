# Finds what the libraries need. The propagators need only Gecode and Highway.

include("${CMAKE_CURRENT_LIST_DIR}/RuntimeLibrary.cmake")

find_package(Gecode REQUIRED)
if(Gecode_VERSION VERSION_LESS 6.2)
  message(FATAL_ERROR "Disjunctive needs Gecode 6.2 or later, and found ${Gecode_VERSION}")
endif()
find_package(hwy 1.0 CONFIG REQUIRED)
find_package(Threads REQUIRED)

# An enclosing project may link Gecode::gecodesearch and the like without finding Gecode again.
if(NOT PROJECT_IS_TOP_LEVEL)
  get_directory_property(imported IMPORTED_TARGETS)
  list(FILTER imported INCLUDE REGEX "^Gecode::")
  set_property(TARGET ${imported} PROPERTY IMPORTED_GLOBAL ON)
endif()

if(NOT DISJUNCTIVE_PROPAGATORS_ONLY)
  find_package(Boost 1.74 CONFIG QUIET)
  find_package(nlohmann_json 3.9 CONFIG QUIET)
  if(NOT Boost_FOUND OR NOT nlohmann_json_FOUND)
    set(missing "The models and the solver need Boost 1.74 and nlohmann_json 3.9")
    if(PROJECT_IS_TOP_LEVEL)
      message(FATAL_ERROR "${missing}: install both, or set DISJUNCTIVE_PROPAGATORS_ONLY=ON")
    endif()
    message(STATUS "${missing}: building only Disjunctive::Propagators")
    set(DISJUNCTIVE_PROPAGATORS_ONLY ON)
  endif()
endif()
