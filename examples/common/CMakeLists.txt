# What the programs share.
add_library(program_common STATIC output_file.cpp)
target_include_directories(program_common PUBLIC ..)
target_link_libraries(program_common PUBLIC Disjunctive::Models)
disjunctive_warnings(program_common)
