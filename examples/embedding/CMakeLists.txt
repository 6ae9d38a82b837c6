# Builds with the project, or on its own against an installed Disjunctive.
cmake_minimum_required(VERSION 3.21)
if(NOT TARGET Disjunctive::Disjunctive)
  project(DisjunctiveExamples CXX)
  find_package(Disjunctive REQUIRED)
endif()

foreach(example IN ITEMS due_dates migration open_shop flexible_job_shop side_constraints)
  add_executable(example_${example} ${example}.cpp)
  target_link_libraries(example_${example} PRIVATE Disjunctive::Disjunctive)
  if(COMMAND disjunctive_warnings)
    disjunctive_warnings(example_${example})
  endif()
endforeach()
