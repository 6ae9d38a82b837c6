# Finds Catch2 2.13 or 3, and sets Catch2_FOUND. Its package accepts only its own major version, so
# none is asked for.
find_package(Catch2 CONFIG QUIET)
if(Catch2_FOUND AND Catch2_VERSION VERSION_GREATER_EQUAL 2.13 AND TARGET Catch2::Catch2WithMain)
  return()
endif()
set(Catch2_FOUND OFF)
set(missing "Catch2 3, or 2.13 with its Catch2WithMain library, was not found")
if(DISJUNCTIVE_REQUIRE_TESTS)
  message(FATAL_ERROR "The tests cannot be built: ${missing}")
endif()
message(STATUS "The tests are off: ${missing}")
