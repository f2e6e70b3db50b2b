# The target sunder_cargo, which leaves the static library at sunder_archive and the command at sunder_command.
find_program(SUNDER_CARGO cargo PATHS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" NO_CMAKE_FIND_ROOT_PATH)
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
set(sunder_archive "${PROJECT_BINARY_DIR}/libsunder.a")
set(sunder_products "${sunder_archive}")
set(sunder_originals "${sunder_cargo_output}/libsunder.a")
if(SUNDER_BUILD_COMMAND)
  set(sunder_command "${PROJECT_BINARY_DIR}/sunder")
  list(APPEND sunder_products "${sunder_command}")
  list(APPEND sunder_originals "${sunder_cargo_output}/sunder")
endif()

# Cargo runs on every build: it alone knows what is out of date.
separate_arguments(sunder_cargo_flags NATIVE_COMMAND "${SUNDER_CARGO_FLAGS}")
add_custom_target(sunder_cargo
  COMMAND "${SUNDER_CARGO}" build ${sunder_cargo_arguments} ${sunder_cargo_flags}
  COMMAND "${CMAKE_COMMAND}" -E copy_if_different ${sunder_originals} "${PROJECT_BINARY_DIR}"
  BYPRODUCTS ${sunder_products}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)
