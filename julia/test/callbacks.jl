# Recursion by built-in methods and by Julia functions, and progress.

struct Refusal <: Exception end

by_number(A) = (1:size(A, 1)) .> size(A, 1) ÷ 2

@testset "built-in methods stay in the library" begin
    for method in (part_coordinate, part_inertial, part_randsphere, part_spectral, part_geospectral, part_metis)
        @test first(Sunder.method_arguments!(Sunder.Options(), method, Int)) != Raw.METHOD_CALLBACK
    end
    for method in (part_coordinate, part_spectral, part_metis, part_adaptive_sfc)
        p = recursive_bisection(method, 4, MESH, MESH_COORDS)
        @test maximum(p) == 4 && compute_partition_balance(p) <= 1.04
    end
    @test_throws SunderError recursive_bisection(part_inertial, 4, GRID)
end

@testset "the number of parts" begin
    p = @test_logs (:warn, r"rounded up to 8") recursive_bisection(part_coordinate, 6, GRID, GRID_COORDS)
    @test part_sizes(p) == fill(24, 8)
    p = recursive_bisection(part_coordinate, 6, GRID, GRID_COORDS; round_up=false, split=:exact)
    @test part_sizes(p) == fill(32, 6)
    p = @test_logs (:warn,) recursive_bisection(part_coordinate, 4, GRID, GRID_COORDS, 100)
    @test length(unique(p)) == 2
end

@testset "closures" begin
    sizes = Int[]
    function recording(A, coords)
        push!(sizes, size(A, 1))
        GC.gc(false)
        return part_inertial(A, coords)
    end
    for A in (MESH, narrow(MESH))
        empty!(sizes)
        @test recursive_bisection(recording, 4, A, MESH_COORDS) == recursive_bisection(part_inertial, 4, A, MESH_COORDS)
        @test length(sizes) == 3 && sizes[1] == size(A, 1)
    end
    @test recursive_bisection(by_number, 4, GRID) == repeat(1:4; inner=48)
    @test recursive_bisection(by_number, 4, GRID, GRID_COORDS) == repeat(1:4; inner=48)
    @test recursive_bisection(by_number, 2, spzeros(8, 8)) == repeat(1:2; inner=4)
    @test isperm(nested_dissection(GRID, by_number))
end

@testset "a Bisector sees its subproblem" begin
    problems = []
    uneven = Sunder.Bisector() do problem
        push!(problems, problem)
        n = length(problem.vertices)
        return (1:n) .> round(problem.fraction * n)
    end
    @test recursive_bisection(uneven, 3, 2.5 * GRID, GRID_COORDS; round_up=false) == repeat(1:3; inner=64)
    problem = problems[2]
    @test problem.A == 2.5 * GRID[problem.vertices, problem.vertices]
    @test problem.coords == GRID_COORDS[problem.vertices, :]
end

@testset "exceptions come out as they were thrown" begin
    refuse(_) = throw(Refusal())
    @test_throws Refusal recursive_bisection(refuse, 4, GRID)
    @test_throws Refusal nested_dissection(GRID, refuse)
    @test_throws Refusal recursive_bisection(A -> recursive_bisection(refuse, 2, A), 4, GRID)
    @test_throws Refusal part_kway(MESH, 4; progress=refuse)
    # Later in a call, the library's own threads have to stop too.
    large = first(grid_graph(400, 400))
    @test_throws Refusal nested_dissection(large; threads=2, progress=fraction -> fraction > 0 && refuse(fraction))
    @test_throws DimensionMismatch recursive_bisection(A -> [1, 2], 4, GRID)
    @test_throws ArgumentError recursive_bisection(A -> collect(1:size(A, 1)), 4, GRID)
    fractions = Float64[]
    @test part_kway(MESH, 4; progress=fraction -> push!(fractions, fraction)) == part_kway(MESH, 4)
    @test !isempty(fractions) && issorted(fractions) && all(fraction -> 0 <= fraction <= 1, fractions)
end

@testset "tasks whose methods yield" begin
    yielding(A) = (yield(); by_number(A))
    work() = recursive_bisection(yielding, 8, GRID)
    tasks = [[@async(work()) for _ in 1:3]; [Threads.@spawn(work()) for _ in 1:3]]
    @test all(task -> fetch(task) == repeat(1:8; inner=24), tasks)
end
