# Makes a raw call safely: statuses become exceptions and warnings, and no exception unwinds through the library.

"""
    SunderError(status, message)

The library refused a call. `status` is one of the `Sunder.Raw.ERROR_` constants. The `message` names the place and
value at fault; its subscripts are C's, which count from 0.
"""
struct SunderError <: Exception
    status::Int32
    message::String
end

Base.showerror(io::IO, error::SunderError) = print(io, "SunderError: ", error.message)

"Calls the raw function `f`, keeping alive what `options` holds. Throws what a callback threw, or the library's error."
function call(options::Options, @nospecialize(f), @nospecialize(arguments...))
    # The message belongs to the thread, so it is fetched before this task can move or another can run.
    attempt() = disable_sigint(() -> (f(arguments...), unsafe_string(Raw.last_error())))
    calls_back = options.progress !== nothing || options.bisector !== nothing
    status, message = GC.@preserve options (calls_back ? holding_thread(attempt) : attempt())
    options.thrown === nothing || throw(something(options.thrown))
    status < 0 && throw(SunderError(status, message))
    by_ties = status == Raw.WARNING_UNBALANCED && options.raw.split == Raw.SPLIT_MEDIAN
    status > 0 && @warn(by_ties ? "$message. The median split keeps ties together; split=:exact does not." : message)
    return nothing
end

const THREAD_LOCKS = Dict{Int,ReentrantLock}()
const THREAD_LOCKS_LOCK = ReentrantLock()

"""
Runs `f`, whose callbacks may yield (printing is enough). The library keeps a call's state with its thread, so the
task must stay there, and another task's call may nest inside this one but not overlap it.
"""
function holding_thread(@nospecialize(f))
    task = current_task()
    was_sticky = task.sticky
    task.sticky = true
    try
        thread_lock = lock(() -> get!(ReentrantLock, THREAD_LOCKS, Threads.threadid()), THREAD_LOCKS_LOCK)
        return lock(f, thread_lock)
    finally
        task.sticky = was_sticky
    end
end

"The body of every callback: runs `f` on the `Options` behind `user`, and stores an exception for `call` to throw."
function shielded(f, user::Ptr{Cvoid})::Int32
    options = unsafe_pointer_to_objref(user)::Options
    try
        reenable_sigint(() -> f(options))
        return 0
    catch exception
        options.thrown === nothing && (options.thrown = Some{Any}(exception))
        return 1
    end
end

report_progress(fraction::Float64, user::Ptr{Cvoid}) = shielded(options -> options.progress(fraction), user)
progress_pointer() = @cfunction(report_progress, Int32, (Float64, Ptr{Cvoid}))

"Calls `f`, which takes a matrix, `inputs` and options, and gives an index for each vertex."
function per_vertex(@nospecialize(f), A::AbstractMatrix, k, given::Keywords, @nospecialize(inputs...))
    graph = Graph(A, given)
    options = Options(graph.n, k, given)
    result = output(graph)
    call(options, f, arguments(graph)..., inputs..., options.raw, result)
    return as_ints(result)
end

part_count(k) = integer(Int32, "k", k)

"The fields of a result struct, as a named tuple."
function named_fields(result)
    names = Tuple(name for name in fieldnames(typeof(result)) if name != :reserved)
    return NamedTuple{names}(map(name -> getfield(result, name), names))
end

"""
    Sunder.version() -> VersionNumber

The version of the library that is loaded.
"""
version() = VersionNumber(unsafe_string(Raw.version()))

"""
    Sunder.features() -> Vector{Symbol}

Which of `:io`, `:draw` and `:arpack` the loaded library was built with.
"""
function features()
    bits = (io=Raw.FEATURE_IO, draw=Raw.FEATURE_DRAW, arpack=Raw.FEATURE_ARPACK)
    return Symbol[name for (name, bit) in pairs(bits) if Raw.features() & bit != 0]
end
