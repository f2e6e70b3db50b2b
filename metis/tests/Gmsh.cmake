# cmake -DLIBRARY=<libmetis.so.5> -DWORK=<directory> -DGMSH=<gmsh> -P Gmsh.cmake
# Gmsh cuts a box into eight parts on our library, and each part gets about an eighth of the tetrahedra.
set(PROGRAM "${GMSH}" "${CMAKE_CURRENT_LIST_DIR}/box.geo" -3 -part 8 -format msh22 -v 2 -o box.msh)
set(CALL "METIS_PartGraph[A-Za-z]+")
include("${CMAKE_CURRENT_LIST_DIR}/RunOnSunder.cmake")

# A tetrahedron's line: its number, type 4, four tags of which the last is its part, and four nodes.
set(number "[0-9]+")
set(all 0)
foreach(part RANGE 1 8)
  file(STRINGS "${WORK}/box.msh" tetrahedra REGEX "^${number} 4 4 ${number} ${number} 1 ${part} ")
  list(LENGTH tetrahedra size)
  list(APPEND sizes ${size})
  math(EXPR all "${all} + ${size}")
endforeach()
message(STATUS "Tetrahedra in each part: ${sizes}")
math(EXPR least "${all} / 16")
foreach(size IN LISTS sizes)
  if(size LESS_EQUAL least)
    message(FATAL_ERROR "A part is empty or far too small")
  endif()
endforeach()
