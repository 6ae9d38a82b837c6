# Settings that all of the project's targets share.

function(disjunctive_warnings target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # Gecode indexes with int, and so do we: sign conversions are not reported.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
      -Wno-sign-conversion -Wold-style-cast -Wnon-virtual-dtor -Woverloaded-virtual
      $<$<BOOL:${DISJUNCTIVE_WERROR}>:-Werror>)
  endif()
endfunction()

# The library Disjunctive::<name>, from this folder's src/ (private) and include/ (public).
function(disjunctive_library name)
  string(TOLOWER "disjunctive_${name}" target)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
  add_library(${target} ${sources})
  add_library(Disjunctive::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  target_include_directories(${target}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE src)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  endif()
  # An enclosing project builds only the libraries that it links.
  if(NOT PROJECT_IS_TOP_LEVEL AND NOT DISJUNCTIVE_INSTALL)
    set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
  # Each of Highway's targets costs compile time, and processors that stop at SSSE3 are long gone.
  target_compile_definitions(${target} PRIVATE HWY_DISABLED_TARGETS=HWY_SSSE3)
  disjunctive_warnings(${target})
  # Highway includes such a file again for each instruction set, so it cannot share a unit.
  foreach(source IN LISTS sources)
    file(STRINGS "${source}" includes_itself REGEX "foreach_target.h")
    if(includes_itself)
      # With the checks on pointers, the kernel alone takes Clang minutes. ASan covers that ground.
      set_source_files_properties("${source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
        COMPILE_OPTIONS "$<$<CONFIG:Sanitize>:-fno-sanitize=null,alignment,pointer-overflow,object-size>")
    endif()
  endforeach()
endfunction()
