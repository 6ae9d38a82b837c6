disjunctive_library(Search)
target_link_libraries(disjunctive_search
  PUBLIC Disjunctive::Models Gecode::gecodesearch Gecode::gecodeminimodel Threads::Threads
  PRIVATE hwy::hwy $<BUILD_INTERFACE:Boost::headers>)
# The scan of pairs runs on the instruction set that the propagators have picked.
set_source_files_properties(src/proof/pair_table.cpp PROPERTIES
  INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/propagators/src")

# Clp is loaded on first use, not linked (see src/bounds/cuts/clp.hh): the build needs its header, and the
# name of its shared library.
set(has_clp OFF)
if(DISJUNCTIVE_WITH_CLP)
  disjunctive_runtime_library(clp_library clp Clp)
  if(clp_library)
    set(has_clp ON)
    set_source_files_properties(src/bounds/cuts/clp.cpp PROPERTIES
      COMPILE_DEFINITIONS "DISJUNCTIVE_CLP_LIBRARY=\"${clp_library}\"")
    target_include_directories(disjunctive_search SYSTEM PRIVATE ${clp_library_INCLUDE_DIRS})
    target_link_libraries(disjunctive_search PRIVATE ${CMAKE_DL_LIBS})
  else()
    message(STATUS "No shared library of Clp was found: building without the cutting-plane bounds")
  endif()
endif()
set(DISJUNCTIVE_HAS_CLP ${has_clp} CACHE INTERNAL "Whether the cutting-plane bounds are built")

# Everything: what <disjunctive/disjunctive.hh> declares.
add_library(disjunctive INTERFACE)
add_library(Disjunctive::Disjunctive ALIAS disjunctive)
set_target_properties(disjunctive PROPERTIES EXPORT_NAME Disjunctive)
target_link_libraries(disjunctive INTERFACE Disjunctive::Search)
