# Finds libsunder, opens it and checks its version.

const PACKAGE = dirname(dirname(@__DIR__))
const PACKAGE_VERSION = let project = joinpath(PACKAGE, "Project.toml")
    include_dependency(project)
    VersionNumber(match(r"^version = \"(.+)\""m, read(project, String))[1])
end

const FILE_NAME = Sys.iswindows() ? "sunder.dll" : "libsunder.$dlext"
const INSTALLED_NAME = Sys.isapple() ? "libsunder.1.dylib" : "libsunder.so.1"
const REMEDY = """
    Build it by running `cargo build --release` in Sunder's checkout. Unless this package is that checkout's `julia`
    folder, also set SUNDER_LIBRARY to target/release/$FILE_NAME, or install the library where the loader looks."""

const HANDLE = Ref(C_NULL)

function __init__()
    HANDLE[] = open_library(candidates(get(ENV, "SUNDER_LIBRARY", ""), dirname(PACKAGE)))
end

"The paths and names to try, in order. A library that the user has `chosen` is the only one."
function candidates(chosen, checkout)
    isempty(chosen) || return [isdir(chosen) ? joinpath(chosen, FILE_NAME) : chosen]
    folders = isfile(joinpath(checkout, "include", "sunder.h")) ? ["build", "target/release", "target/debug"] : String[]
    return String[[joinpath(checkout, folder, FILE_NAME) for folder in folders]; INSTALLED_NAME; FILE_NAME]
end

"Semantic versioning: a later minor version only adds to the interface, from 1.0 on, and a patch never changes it."
function is_compatible(library::VersionNumber, package::VersionNumber)
    library.major == package.major || return false
    return package.major == 0 ? library.minor == package.minor : library.minor >= package.minor
end

"Opens the first of `paths` that suits the `package` version, or tells what is wrong with each."
function open_library(paths, package=PACKAGE_VERSION)
    faults = String[]
    for path in paths
        handle = try
            # The library cancels a call by unwinding. Under Julia's default, RTLD_DEEPBIND, that would use libgcc's
            # unwinder while libgcc itself is bound to Julia's libunwind, as on Debian, and the mixture aborts.
            dlopen(path, RTLD_LAZY)
        catch exception
            exception isa ErrorException || rethrow()
            cause = last(split(exception.msg, '\n'))
            push!(faults, startswith(cause, path) ? cause : "$path: $cause")
            continue
        end
        report = dlsym(handle, :sunder_version; throw_error=false)
        if report === nothing
            push!(faults, "$path: not Sunder's library")
        else
            found = VersionNumber(unsafe_string(ccall(report, Cstring, ())))
            is_compatible(found, package) && return handle
            push!(faults, "$path: version $found, but the package needs $(package.major).$(package.minor)")
        end
        dlclose(handle)
    end
    error("Sunder's library could not be loaded.\n", map(fault -> "  $fault\n", faults)..., REMEDY)
end
