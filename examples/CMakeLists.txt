# The programs spend their time in the libraries. Under sanitizers, this halves their compile time.
add_compile_options($<$<CONFIG:Sanitize>:-O0>)

# Each program has a folder of its own.
file(GLOB programs CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(program IN LISTS programs)
  get_filename_component(folder "${program}" DIRECTORY)
  add_subdirectory("${folder}")
endforeach()
