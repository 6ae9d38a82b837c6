# `cpack` in the build folder makes one .deb with the programs, the libraries and the headers.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME disjunctive)
set(CPACK_PACKAGE_CONTACT "The Disjunctive maintainers" CACHE STRING "Maintainer of the .deb")
set(CPACK_PACKAGE_DESCRIPTION
  "Libraries and headers for C++20, the jobshop program, and a solver for MiniZinc.")
set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)

# dpkg-shlibdeps adds what the programs need; these are for building with the libraries.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgecode-dev (>= ${gecode_release}), libhwy-dev (>= 1.0)")
# Clp is loaded at run time, where dpkg-shlibdeps cannot see it.
if(DISJUNCTIVE_HAS_CLP AND TARGET disjunctive)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", coinor-libclp1")
endif()
# So are these. libzip's package is named after its library's version.
if(DISJUNCTIVE_XLSX_DEFINITIONS MATCHES "libzip\\.so\\.([0-9]+)" AND TARGET disjunctive)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS
    ", libzip${CMAKE_MATCH_1} | libzip${CMAKE_MATCH_1}t64, libexpat1")
endif()
if(TARGET fzn-disjunctive)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS minizinc)
endif()

include(CPack)
