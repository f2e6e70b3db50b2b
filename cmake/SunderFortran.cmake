# sunder_add_fortran(<folder of sunder.f90>)
# Makes Sunder::fortran, if the project has enabled Fortran. One compiler cannot read another's module files, so
# Sunder ships the source, and the project that uses it compiles it.
function(sunder_add_fortran folder)
  if(NOT CMAKE_Fortran_COMPILER_LOADED OR TARGET Sunder::fortran)
    return()
  endif()
  set(modules "${CMAKE_CURRENT_BINARY_DIR}/sunder_modules")
  file(MAKE_DIRECTORY "${modules}")
  add_library(sunder_fortran STATIC EXCLUDE_FROM_ALL "${folder}/sunder.f90")
  set_target_properties(sunder_fortran PROPERTIES
    Fortran_MODULE_DIRECTORY "${modules}" Fortran_FORMAT FREE POSITION_INDEPENDENT_CODE ON)
  target_include_directories(sunder_fortran INTERFACE "${modules}")
  target_link_libraries(sunder_fortran PUBLIC Sunder::sunder)

  # Not an alias: a library that links an imported target can be exported without it.
  add_library(Sunder::fortran INTERFACE IMPORTED GLOBAL)
  target_link_libraries(Sunder::fortran INTERFACE sunder_fortran)
endfunction()
