disjunctive_library(Models)
target_link_libraries(disjunctive_models
  PUBLIC Disjunctive::Propagators
  PRIVATE $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# libzip and Expat are loaded on first use (see src/read/workbook/archive.hh): the build needs their
# headers, and the names of their shared libraries.
set(definitions "")
if(DISJUNCTIVE_WITH_XLSX)
  disjunctive_runtime_library(zip_library libzip zip)
  disjunctive_runtime_library(expat_library expat expat)
  if(zip_library AND expat_library)
    set(definitions
      "DISJUNCTIVE_ZIP_LIBRARY=\"${zip_library}\"" "DISJUNCTIVE_EXPAT_LIBRARY=\"${expat_library}\"")
    set_source_files_properties(src/read/workbook/archive.cpp PROPERTIES
      COMPILE_DEFINITIONS "${definitions}")
    target_include_directories(disjunctive_models SYSTEM PRIVATE
      ${zip_library_INCLUDE_DIRS} ${expat_library_INCLUDE_DIRS})
    target_link_libraries(disjunctive_models PRIVATE ${CMAKE_DL_LIBS})
  else()
    message(STATUS "No shared libraries of libzip and Expat were found: building without .xlsx")
  endif()
endif()
set(DISJUNCTIVE_XLSX_DEFINITIONS "${definitions}" CACHE INTERNAL "Empty if workbooks are not read")

# The one file that needs Gecode, which the checker of certificates does not link.
set_source_files_properties(src/job_shop.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
