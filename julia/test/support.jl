# What the tests share.

const CHECKOUT = dirname(Raw.PACKAGE)
const LIBRARY = abspath(Libdl.dlpath(Raw.HANDLE[]))

const GRID, GRID_COORDS = grid_graph(12, 16)
const MESH, MESH_COORDS = mesh_with_holes(1500; seed=1)

"Compiles the C program `source` against the library, runs it, and gives the lines that it prints."
function run_c(source)
    program = joinpath(mktempdir(), "program")
    compiler = `$(Base.shell_split(get(ENV, "CC", "cc"))) -std=c99 -Wall -Wextra -Werror -I$CHECKOUT/include`
    run(`$compiler $source $LIBRARY -Wl,-rpath,$(dirname(LIBRARY)) -o $program`)
    return readlines(`$program`)
end

"What `f` throws, or `nothing`."
function thrown(f)
    try
        f()
    catch exception
        return exception
    end
    return nothing
end

part_sizes(p) = [count(==(part), p) for part in 1:maximum(p)]

"The cut of a symmetric matrix, counted without the library."
function cut(A, p)
    rows, columns = findnz(A)
    return count(p[rows] .!= p[columns]) ÷ 2
end

laplacian(A) = spdiagm(0 => vec(sum(A; dims=2))) - A
narrow(A) = SparseMatrixCSC{Float64,Int32}(A)

"Runs `f` without the warnings that the median split earns where values tie."
quietly(f) = Base.CoreLogging.with_logger(f, Base.CoreLogging.NullLogger())

"Runs one of the examples in a new folder. Gives that folder and what was printed."
function run_example(name, arguments...)
    folder, saved = mktempdir(), copy(ARGS)
    append!(empty!(ARGS), arguments)
    try
        open(joinpath(folder, "output"), "w") do io
            script = joinpath(Raw.PACKAGE, "examples", name)
            quietly(() -> redirect_stdout(() -> cd(() -> Base.include(Module(), script), folder), io))
        end
    finally
        append!(empty!(ARGS), saved)
    end
    return folder, readlines(joinpath(folder, "output"))
end
