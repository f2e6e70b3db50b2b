# GraphLab.jl's example meshes, which are fetched when first used.

const DATA_URL = "https://raw.githubusercontent.com/lechekhabm/GraphLab.jl/main/examples/meshes"
const DATA_NAMES = Dict("airfoil" => "airfoil1", "swiss" => "Swiss_graph", "france" => "france_graph")

function environment(name, default)
    value = get(ENV, name, "")
    return isempty(value) ? default : value
end

"""
    load(name) -> A, coords

One of GraphLab.jl's meshes, such as `"airfoil1"` or `"3elt.mat"`, or the file at the path `name`, as an unweighted
graph unless it is a METIS file with weights.

A mesh is read from the folder `SUNDER_DATA` if it is there. Otherwise it is downloaded once, from `SUNDER_DATA_URL`
(GraphLab.jl's repository by default) into `SUNDER_CACHE` (`sunder` in Julia's depot by default).
"""
function load(name::Union{AbstractString,Symbol})
    name = String(name)
    is_path = isfile(name) || basename(name) != name || !(last(splitext(name)) in ("", ".mat"))
    return is_path ? with_coords(read_graph(name)) : dataset(first(splitext(name)))
end

function dataset(name::String)
    file = get(DATA_NAMES, name, name) * ".mat"
    cache = environment("SUNDER_CACHE", joinpath(first(DEPOT_PATH), "sunder"))
    for folder in (environment("SUNDER_DATA", cache), cache)
        isfile(joinpath(folder, file)) && return with_coords(read_graph(joinpath(folder, file)))
    end
    return fetch_dataset(file, cache)
end

"Downloads `file` and reads it. Only a file that could be read enters the cache."
function fetch_dataset(file, cache)
    url = rstrip(environment("SUNDER_DATA_URL", DATA_URL), '/') * "/" * file
    @info "Downloading $url into $cache"
    return mktempdir(mkpath(cache)) do scratch
        partial = joinpath(scratch, file)
        graph = try
            # Julia 1.5 has no Downloads; in later versions this forwards to it.
            Base.download(url, partial)
            read_graph(partial)
        catch exception
            exception isa InterruptException && rethrow()
            error("No graph could be fetched from $url. Put $file in a folder, and set SUNDER_DATA to that folder.")
        end
        mv(partial, joinpath(cache, file); force=true)
        return with_coords(graph)
    end
end

"""
    airfoil() -> A, coords

The mesh airfoil1, of 4,253 vertices. [`load`](@ref) tells where it comes from.
"""
airfoil() = dataset("airfoil")

"""
    swiss() -> A, coords

GraphLab.jl's graph of Switzerland, of 4,468 vertices. [`load`](@ref) tells where it comes from.
"""
swiss() = dataset("swiss")

"""
    france() -> A, coords

GraphLab.jl's graph of France. [`load`](@ref) tells where it comes from.
"""
france() = dataset("france")
