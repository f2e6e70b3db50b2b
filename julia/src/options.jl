# Keywords to a `sunder_options`.

"""
The keywords that Sunder's functions share. Each function reads those that concern it.

| Keyword | Default | Meaning |
|:--|:--|:--|
| `seed` | `0` | The same input and seed give the same result, on any number of threads |
| `threads` | `0` | The most threads; `0` is `SUNDER_NUM_THREADS`, else `OMP_NUM_THREADS`, else all cores |
| `progress` | | A function that hears the fraction done. It cancels the call by throwing |
| `weighted` | `true` | Whether the values of `A` are edge weights |
| `imbalance` | `0.03` | How far a part may exceed its target: a fraction, or one for each weight |
| `min_fraction` | `0.5` | Multilevel only: the least share of its target that a part may weigh, or one per weight |
| `vertex_weights` | ones | A weight for each vertex, or an n×c matrix of c weights that are each balanced |
| `target_fractions` | equal | A share for each part, or a k×c matrix |
| `preset` | `:default` | Multilevel: `:fast`, `:default` or `:strong` |
| `attempts` | `1` | Multilevel: keep the best of this many |
| `objective` | `:cut` | Multilevel: `:cut`, or `:volume` for the communication volume |
| `vertex_sizes` | ones | What each vertex costs to send, in the volume |
| `connected` | `false` | Multilevel: make each part connected |
| `minimize_neighbors` | `false` | Multilevel: give up a little cut for fewer neighbouring parts |
| `fixed` | | Multilevel: the part that each vertex must be in, or `0` where it is free |
| `groups` | | Multilevel: vertices with the same number, `0` included, stay in one part; a negative one is no group |
| `exact_common_nodes` | `false` | Dual graphs: do not also join elements that share all but one node of either |
| `split` | `:median` | Bisection: `:median` keeps ties together, `:exact` balances, `:zero` goes by sign |
| `polish` | `false` | Bisection and curves: finish with multilevel refinement |
| `trials`, `eigenvectors` | `30`, `2` | Random spheres and geospectral: the same as `ntrials` and `ev` |
| `eigensolver` | `:multilevel` | Or `:arpack`, in a build that has it |
| `tolerance`, `max_iterations` | automatic | When the eigensolver stops |
| `min_points`, `leaf_size` | | Where recursion stops: the same as `minpoints` and `minsep` |
| `shallow` | `false` | Nested dissection: give up a few operations for a short critical path |
| `arity` | automatic | Graph-filling curves: children per node, 2 to 7 |
"""
mutable struct Options
    raw::Raw.Options
    # What `raw` points into, which lives as long as this does.
    arrays::Vector{Any}
    # What callbacks reach through their user pointer: the caller's functions, an exception, and a picture's bytes.
    progress::Any
    bisector::Any
    thrown::Union{Nothing,Some{Any}}
    received::Vector{UInt8}
end

const CHOICES = (
    preset=(fast=Raw.PRESET_FAST, default=Raw.PRESET_DEFAULT, strong=Raw.PRESET_STRONG),
    objective=(cut=Raw.OBJECTIVE_CUT, volume=Raw.OBJECTIVE_VOLUME),
    split=(exact=Raw.SPLIT_EXACT, median=Raw.SPLIT_MEDIAN, zero=Raw.SPLIT_ZERO),
    eigensolver=(multilevel=Raw.EIGENSOLVER_MULTILEVEL, arpack=Raw.EIGENSOLVER_ARPACK),
)
const INTEGERS = [
    :seed, :threads, :attempts, :trials, :eigenvectors, :max_iterations, :min_points, :leaf_size, :arity,
    :connected, :minimize_neighbors, :polish, :exact_common_nodes, :shallow,
]

# One type for every set of keywords, so that a new combination compiles nothing below the verb.
const Keywords = Dict{Symbol,Any}

"The caller's keywords over a verb's `defaults`. A keyword that is `nothing` counts as not given."
function keywords(@nospecialize(given), @nospecialize(defaults::Pair...))
    merged = Keywords()
    for (name, value) in Any[defaults..., given...]
        value === nothing || (merged[name] = value)
    end
    return merged
end

Graph(A::AbstractMatrix, given::Keywords) = Graph(A; weighted=get(given, :weighted, true))

# `k` is `nothing` in a call that makes no parts.
function Options(n::Integer=0, k=nothing, given::Keywords=Keywords())
    options = Options(Raw.Options(), Any[], nothing, nothing, nothing, UInt8[])
    Raw.options_init(options.raw)
    options.raw.layout = Raw.LAYOUT_BY_AXIS
    # Other arrays are measured against this.
    haskey(given, :vertex_weights) && (options.raw.constraints = size(given[:vertex_weights], 2))
    for (name, value) in given
        set!(options, name, value, n, k)
    end
    return options
end

function set!(options::Options, name::Symbol, @nospecialize(value), n, k)
    raw = options.raw
    if haskey(CHOICES, name)
        setfield!(raw, name, choose(name, value, CHOICES[name]))
    elseif name in INTEGERS
        setfield!(raw, name, integer(fieldtype(Raw.Options, name), name, value))
    elseif name == :tolerance || (name in (:imbalance, :min_fraction) && value isa Real)
        setfield!(raw, name, Float64(value))
    elseif name == :imbalance
        raw.constraint_imbalances = keep!(options, by_rows(check_rows(name, vec(value), raw.constraints, "weight")))
    elseif name == :min_fraction
        fractions = check_rows(name, vec(value), raw.constraints, "weight")
        raw.constraint_min_fractions = keep!(options, by_rows(fractions))
    elseif name == :vertex_weights
        raw.vertex_weights = keep!(options, by_rows(check_rows(name, value, n)))
    elseif name == :vertex_sizes
        raw.vertex_sizes = keep!(options, by_rows(check_rows(name, vec(value), n)))
    elseif name in (:fixed, :groups)
        setfield!(raw, name, keep!(options, integers(Int32, name, check_rows(name, vec(value), n))))
    elseif name == :target_fractions
        raw.target_fractions = keep!(options, by_rows(shares(value, k, raw.constraints)))
    elseif name == :progress
        options.progress = value
        raw.progress = progress_pointer()
        raw.progress_user = pointer_from_objref(options)
    elseif name != :weighted
        throw(ArgumentError("`$name` is not one of Sunder's keywords; see `?Sunder.Options`"))
    end
    return nothing
end

"The target fractions as a k×constraints matrix. One column serves every constraint."
function shares(fractions, k, constraints)
    k === nothing && throw(ArgumentError("target_fractions was given to a function that makes no parts"))
    columns = size(check_rows("target_fractions", fractions, k, "part"), 2)
    columns == constraints && return fractions
    columns == 1 && return repeat(fractions, 1, constraints)
    throw(DimensionMismatch("target_fractions has $columns columns, but a vertex has $constraints weights"))
end

by_rows(values::AbstractVector) = convert(Vector{Float64}, values)
by_rows(values::AbstractMatrix) = convert(Matrix{Float64}, permutedims(values))

"A pointer to `array` that holds while `options` lives."
function keep!(options::Options, array::Array)
    push!(options.arrays, array)
    return pointer(array)
end

"As for an array, to a copy of `text` that ends in a zero byte. NULL for `nothing`."
function keep!(options::Options, text::AbstractString)
    '\0' in text && throw(ArgumentError("$(repr(text)) holds a zero byte"))
    return Cstring(keep!(options, UInt8[codeunits(String(text)); 0]))
end
keep!(::Options, ::Nothing) = Cstring(C_NULL)
