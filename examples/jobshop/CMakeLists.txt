# All but `main`, which jobshop-mpi has one of its own.
add_library(jobshop_program STATIC
  gist.cpp help.cpp methods.cpp monitor.cpp options.cpp outputs.cpp program.cpp settings.cpp
  solver.cpp tree_search.cpp)
target_link_libraries(jobshop_program PUBLIC
  program_common Disjunctive::Search Gecode::gecodedriver ${CMAKE_DL_LIBS})
target_compile_definitions(jobshop_program PRIVATE DISJUNCTIVE_VERSION="${PROJECT_VERSION}")
disjunctive_warnings(jobshop_program)
add_executable(jobshop main.cpp)
target_link_libraries(jobshop PRIVATE jobshop_program)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # Loading a library that is never called can take as long as a small proof.
  target_link_options(jobshop_program INTERFACE LINKER:--as-needed)
endif()
disjunctive_warnings(jobshop)
install(TARGETS jobshop)

# For the same reason Gist, and Qt with it, is a module that only `-mode gist` loads.
if(TARGET Gecode::gecodegist)
  add_library(jobshop_gist MODULE gist_module.cpp)
  target_link_libraries(jobshop_gist PRIVATE Gecode::gecodegist)
  set_target_properties(jobshop_gist PROPERTIES
    PREFIX "" LIBRARY_OUTPUT_DIRECTORY "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
  disjunctive_warnings(jobshop_gist)
  install(TARGETS jobshop_gist LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}/disjunctive")

  file(RELATIVE_PATH module_folder
    "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}/disjunctive")
  add_dependencies(jobshop jobshop_gist)
  set_property(SOURCE gist.cpp PROPERTY COMPILE_DEFINITIONS
    GIST_MODULE="jobshop_gist${CMAKE_SHARED_MODULE_SUFFIX}" GIST_MODULE_FOLDER="${module_folder}")
endif()
