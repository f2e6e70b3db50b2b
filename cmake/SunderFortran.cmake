# sunder_add_fortran(<folder of sunder.f90>)
# Makes Sunder::fortran and, where there is Sunder::mpi, Sunder::mpi_fortran, if the project has enabled Fortran. One
# compiler cannot read another's module files, so Sunder ships the source, and the project that uses it compiles it.
function(sunder_add_fortran folder)
  if(NOT CMAKE_Fortran_COMPILER_LOADED)
    return()
  endif()
  sunder_add_fortran_module(fortran "${folder}/sunder.f90" Sunder::sunder)
  if(TARGET Sunder::mpi)
    sunder_add_fortran_module(mpi_fortran "${folder}/sunder_mpi.f90" Sunder::fortran Sunder::mpi)
  endif()
endfunction()

# sunder_add_fortran_module(<name after Sunder::> <source> <library>...)
function(sunder_add_fortran_module name source)
  if(TARGET Sunder::${name})
    return()
  endif()
  set(modules "${CMAKE_CURRENT_BINARY_DIR}/sunder_modules")
  file(MAKE_DIRECTORY "${modules}")
  add_library(sunder_${name} STATIC EXCLUDE_FROM_ALL "${source}")
  set_target_properties(sunder_${name} PROPERTIES
    Fortran_MODULE_DIRECTORY "${modules}" Fortran_FORMAT FREE POSITION_INDEPENDENT_CODE ON)
  target_include_directories(sunder_${name} INTERFACE "${modules}")
  target_link_libraries(sunder_${name} PUBLIC ${ARGN})

  # Not an alias: a library that links an imported target can be exported without it.
  add_library(Sunder::${name} INTERFACE IMPORTED GLOBAL)
  target_link_libraries(Sunder::${name} INTERFACE sunder_${name})
endfunction()
