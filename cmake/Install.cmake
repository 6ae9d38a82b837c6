# Installs the libraries and their headers, the CMake package and the pkg-config files.
# Each program installs itself.
include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/Disjunctive")
set(staging "${PROJECT_BINARY_DIR}/package")

# Gecode has no pkg-config file, so ours name its folders.
foreach(candidate IN ITEMS gecodeint gecodeint_static gecodeint_shared)
  if(TARGET Gecode::${candidate})
    set(gecode_library Gecode::${candidate})
  endif()
endforeach()
set(gecode_cflags
  "-I$<JOIN:$<REMOVE_DUPLICATES:$<TARGET_PROPERTY:Gecode::gecodeint,INTERFACE_INCLUDE_DIRECTORIES>>, -I>")
set(gecode_libs "-L$<TARGET_FILE_DIR:${gecode_library}>")
set(pc_dir "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig")
file(RELATIVE_PATH pc_to_lib "${pc_dir}" "${CMAKE_INSTALL_FULL_LIBDIR}")
file(RELATIVE_PATH pc_to_include "${pc_dir}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")

# One part of the package. Each has an export file of its own, so that it can be absent.
function(disjunctive_install component)
  cmake_parse_arguments(PARSE_ARGV 1 part "" "PKG_CONFIG" "TARGETS;FOLDERS;GECODE;SYSTEM;REQUIRES")
  install(TARGETS ${part_TARGETS} EXPORT Disjunctive${component})
  install(EXPORT Disjunctive${component} NAMESPACE Disjunctive:: DESTINATION "${package_dir}"
    FILE ${component}Targets.cmake)
  foreach(folder IN LISTS part_FOLDERS)
    install(DIRECTORY "${folder}/include/" TYPE INCLUDE)
  endforeach()

  list(REMOVE_ITEM part_TARGETS disjunctive)  # it has no file
  list(APPEND part_TARGETS ${part_SYSTEM})
  list(JOIN part_TARGETS " -l" own_libs)
  foreach(name IN LISTS part_GECODE)
    if(TARGET Gecode::gecode${name})
      string(APPEND gecode_libs " -lgecode${name}")
    endif()
  endforeach()
  list(JOIN part_REQUIRES " " requires)
  set(pc "${staging}/${part_PKG_CONFIG}.pc")
  configure_file(cmake/disjunctive.pc.in "${pc}.in" @ONLY)
  file(GENERATE OUTPUT "${pc}" INPUT "${pc}.in")
  install(FILES "${pc}" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endfunction()

disjunctive_install(Propagators TARGETS disjunctive_propagators FOLDERS propagators
  PKG_CONFIG disjunctive-propagators REQUIRES libhwy
  GECODE minimodel search set float int kernel support)

if(TARGET disjunctive)
  disjunctive_install(Disjunctive TARGETS disjunctive disjunctive_search disjunctive_models
    FOLDERS models search PKG_CONFIG disjunctive REQUIRES disjunctive-propagators
    SYSTEM ${CMAKE_DL_LIBS})
endif()
if(TARGET disjunctive_flatzinc)
  disjunctive_install(FlatZinc TARGETS disjunctive_flatzinc FOLDERS search/flatzinc
    PKG_CONFIG disjunctive-flatzinc REQUIRES disjunctive GECODE flatzinc driver gist)
endif()

string(REGEX MATCH "^[0-9]+\\.[0-9]+" gecode_release "${Gecode_VERSION}")
configure_package_config_file(cmake/DisjunctiveConfig.cmake.in "${staging}/DisjunctiveConfig.cmake"
  INSTALL_DESTINATION "${package_dir}" NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file("${staging}/DisjunctiveConfigVersion.cmake"
  COMPATIBILITY SameMajorVersion)
install(FILES "${staging}/DisjunctiveConfig.cmake" "${staging}/DisjunctiveConfigVersion.cmake"
  cmake/FindGecode.cmake DESTINATION "${package_dir}")
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/disjunctive" RENAME copyright)
