# The checker links the archive with the instance reader as a plain file, and so none of its
# dependencies: a call into Gecode, Highway or the solver would not link.
add_library(certificate_checker STATIC replay.cpp rules.cpp shop.cpp state.cpp)
target_include_directories(certificate_checker PUBLIC ..
  "${PROJECT_SOURCE_DIR}/models/include" "${PROJECT_SOURCE_DIR}/propagators/include")
target_compile_options(certificate_checker PRIVATE $<$<CONFIG:Sanitize>:-O1>)
disjunctive_warnings(certificate_checker)

add_executable(jobshop-verify main.cpp)
target_link_libraries(jobshop-verify PRIVATE
  certificate_checker $<TARGET_LINKER_FILE:disjunctive_models> ${CMAKE_DL_LIBS})
if(BUILD_SHARED_LIBS)
  target_link_libraries(jobshop-verify PRIVATE Disjunctive::Models)
endif()
add_dependencies(jobshop-verify disjunctive_models)
disjunctive_warnings(jobshop-verify)
install(TARGETS jobshop-verify)
