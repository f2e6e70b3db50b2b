# gpmetis, ndmetis and mpmetis, beside libmetis. Each holds the library's code and Sunder, so that it runs wherever
# it is copied, and no library path can put another METIS under it.
add_library(sunder_metis_commands STATIC arguments.c files.c process.c quality.c report.c request.c
            $<TARGET_OBJECTS:sunder_metis>)
target_include_directories(sunder_metis_commands PUBLIC "$<TARGET_PROPERTY:sunder_metis,INTERFACE_INCLUDE_DIRECTORIES>")
target_compile_options(sunder_metis_commands PUBLIC "$<TARGET_PROPERTY:sunder_metis,COMPILE_OPTIONS>")
target_link_libraries(sunder_metis_commands PUBLIC sunder_without_arpack m)
target_link_options(sunder_metis_commands INTERFACE "$<IF:$<BOOL:${APPLE}>,LINKER:-dead_strip,LINKER:--gc-sections>")
if(SUNDER_CARGO_PROFILE STREQUAL "release")
  target_link_options(sunder_metis_commands INTERFACE "$<$<NOT:$<CONFIG:Debug,RelWithDebInfo>>:LINKER:-S>")
endif()
set_target_properties(sunder_metis_commands PROPERTIES C_STANDARD 11)

# bin/ has links to them, for scripts that take the library's directory for METIS's prefix.
get_target_property(directory sunder_metis LIBRARY_OUTPUT_DIRECTORY)
file(MAKE_DIRECTORY "${directory}/bin")
foreach(name gpmetis ndmetis mpmetis)
  add_executable(sunder_${name} ${name}.c)
  target_link_libraries(sunder_${name} PRIVATE sunder_metis_commands)
  set_target_properties(sunder_${name} PROPERTIES
    OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY "${directory}" C_STANDARD 11)
  file(CREATE_LINK ../${name} "${directory}/bin/${name}" SYMBOLIC)
endforeach()

if(SUNDER_INSTALL)
  install(TARGETS sunder_gpmetis sunder_ndmetis sunder_mpmetis RUNTIME DESTINATION "${destination}")
  install(DIRECTORY "${directory}/bin" DESTINATION "${destination}")
endif()
