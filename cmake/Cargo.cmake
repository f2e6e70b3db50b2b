# The target sunder_cargo, which leaves the static library at sunder_archive and the command at sunder_command.
find_program(SUNDER_CARGO cargo PATHS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin"
             NO_CMAKE_FIND_ROOT_PATH)
if(NOT SUNDER_CARGO)
  message(FATAL_ERROR "Sunder is built with cargo, which was not found. Install Rust, or set SUNDER_CARGO.")
endif()

set(sunder_cargo_arguments --locked --lib --profile ${SUNDER_CARGO_PROFILE} --target-dir "${SUNDER_CARGO_TARGET_DIR}")
if(SUNDER_LEAN)
  list(APPEND sunder_cargo_arguments --no-default-features)
elseif(SUNDER_BUILD_COMMAND)
  list(APPEND sunder_cargo_arguments --bins)
else()
  list(APPEND sunder_cargo_arguments --no-default-features --features io,draw)
endif()
if(SUNDER_ARPACK)
  list(APPEND sunder_cargo_arguments --features arpack)
endif()
if(SUNDER_BUILD_MPI)
  list(APPEND sunder_cargo_arguments --features mpi)
endif()

set(sunder_cargo_output "${SUNDER_CARGO_TARGET_DIR}")
if(SUNDER_CARGO_TARGET)
  list(APPEND sunder_cargo_arguments --target ${SUNDER_CARGO_TARGET})
  string(APPEND sunder_cargo_output "/${SUNDER_CARGO_TARGET}")
endif()
if(SUNDER_CARGO_PROFILE STREQUAL "dev")
  string(APPEND sunder_cargo_output /debug)
else()
  string(APPEND sunder_cargo_output "/${SUNDER_CARGO_PROFILE}")
endif()

# The results are copied out, since another build may share cargo's directory and choose other features.
if(MSVC)
  # The DLL's import library takes the name that cargo gives the archive.
  set(sunder_archive_name sunder_static.lib)
  set(sunder_original "${sunder_cargo_output}/sunder.lib")
else()
  set(sunder_archive_name libsunder.a)
  set(sunder_original "${sunder_cargo_output}/libsunder.a")
endif()
set(sunder_archive "${PROJECT_BINARY_DIR}/${sunder_archive_name}")
set(sunder_products "${sunder_archive}")
set(sunder_copies COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${sunder_original}" "${sunder_archive}")
if(SUNDER_BUILD_COMMAND)
  set(sunder_command "${PROJECT_BINARY_DIR}/sunder${CMAKE_EXECUTABLE_SUFFIX}")
  list(APPEND sunder_products "${sunder_command}")
  list(APPEND sunder_copies COMMAND "${CMAKE_COMMAND}" -E copy_if_different
       "${sunder_cargo_output}/sunder${CMAKE_EXECUTABLE_SUFFIX}" "${sunder_command}")
endif()

# What cargo cannot know of the toolchain. Left alone, it would link for another processor with the host's cc.
set(sunder_cargo_environment "")
string(MAKE_C_IDENTIFIER "CARGO_TARGET_${SUNDER_CARGO_TARGET}_LINKER" sunder_linker_variable)
string(TOUPPER "${sunder_linker_variable}" sunder_linker_variable)
if(CMAKE_CROSSCOMPILING AND NOT SUNDER_CARGO_TARGET)
  message(WARNING "CMake is cross-compiling, but cargo will build for this machine: set SUNDER_CARGO_TARGET.")
elseif(CMAKE_CROSSCOMPILING AND CMAKE_C_COMPILER_ID STREQUAL "GNU" AND NOT DEFINED ENV{${sunder_linker_variable}})
  list(APPEND sunder_cargo_environment "${sunder_linker_variable}=${CMAKE_C_COMPILER}")
endif()
if(APPLE AND CMAKE_OSX_DEPLOYMENT_TARGET)
  list(APPEND sunder_cargo_environment "MACOSX_DEPLOYMENT_TARGET=${CMAKE_OSX_DEPLOYMENT_TARGET}")
endif()
if(APPLE AND CMAKE_OSX_ARCHITECTURES MATCHES ";")
  message(FATAL_ERROR "Cargo builds for one processor at a time: name one in CMAKE_OSX_ARCHITECTURES.")
endif()

# Cargo runs on every build: it alone knows what is out of date.
separate_arguments(sunder_cargo_flags NATIVE_COMMAND "${SUNDER_CARGO_FLAGS}")
add_custom_target(sunder_cargo
  COMMAND "${CMAKE_COMMAND}" -E env ${sunder_cargo_environment}
          "${SUNDER_CARGO}" build ${sunder_cargo_arguments} ${sunder_cargo_flags}
  ${sunder_copies}
  BYPRODUCTS ${sunder_products}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)
