if(NOT TARGET Disjunctive::FlatZinc)
  return()
endif()
add_executable(fzn-disjunctive main.cpp)
target_link_libraries(fzn-disjunctive PRIVATE Disjunctive::FlatZinc)
disjunctive_warnings(fzn-disjunctive)

# The solver configuration for the build tree.
set(executable "$<TARGET_FILE:fzn-disjunctive>")
set(mznlib "${PROJECT_SOURCE_DIR}/search/flatzinc/mznlib")
configure_file(disjunctive.msc.in in-tree.msc.in @ONLY)
file(GENERATE OUTPUT "${PROJECT_BINARY_DIR}/share/minizinc/solvers/disjunctive.msc"
  INPUT "${CMAKE_CURRENT_BINARY_DIR}/in-tree.msc.in")

# The installed one. MiniZinc takes its paths relative to the file, so the prefix can move.
install(TARGETS fzn-disjunctive)
install(DIRECTORY "${mznlib}/" DESTINATION "${CMAKE_INSTALL_DATADIR}/minizinc/disjunctive")
file(RELATIVE_PATH executable "${CMAKE_INSTALL_FULL_DATADIR}/minizinc/solvers"
  "${CMAKE_INSTALL_FULL_BINDIR}/fzn-disjunctive${CMAKE_EXECUTABLE_SUFFIX}")
set(mznlib "../disjunctive")
configure_file(disjunctive.msc.in installed/disjunctive.msc @ONLY)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/installed/disjunctive.msc"
  DESTINATION "${CMAKE_INSTALL_DATADIR}/minizinc/solvers")
