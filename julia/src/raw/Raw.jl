"""
`sunder.h` as it stands, without the prefixes `sunder_` and `SUNDER_`. Nothing here checks an argument or a status.

A function that has an `_i64` twin takes the index type, `Int32` or `Int64`, before its C arguments.
"""
module Raw

using Libdl: RTLD_LAZY, dlclose, dlext, dlopen, dlsym

include("library.jl")
include("constants.jl")
include("structs.jl")
include("functions.jl")

end
