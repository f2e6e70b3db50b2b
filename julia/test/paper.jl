# Table 1 and Figure 9 of the GraphLab.jl paper, by the default arguments.

# Coordinate, inertial and spectral cuts. A zero stands where the direction is not unique, or where the paper's figure
# comes from signed weights or from rounding.
const TABLE = [
    "3elt" => [172, 209, 117],
    "airfoil1" => [94, 94, 132],
    "barth4" => [206, 194, 127],
    "crack" => [323, 377, 233],
    "mesh1e1" => [18, 19, 18],
    "mesh2e1" => [37, 47, 0],
    "mesh3e1" => [17, 0, 0],
    "mesh3em5" => [17, 0, 0],
    "netz4504_dual" => [25, 30, 23],
    "stufe" => [16, 16, 16],
    "ukerbe1" => [27, 0, 0],
]

function check_paper()
    @testset "$name" for (name, expected) in TABLE
        A, coords = load(name)
        bisections = quietly(() -> [part_coordinate(A, coords), part_inertial(A, coords), part_spectral(A)])
        cuts = [count_edge_cut(A, p) for p in bisections]
        @test cuts[expected .> 0] == expected[expected .> 0]
    end
    @test size(first(airfoil())) == (4253, 4253)
    A, coords = france()
    @test size(coords) == (size(A, 1), 2)
    A, coords = swiss()
    for (method, expected) in (part_coordinate => 6.15, part_inertial => 5.93, part_spectral => 5.39)
        @test ratio_cut(A, recursive_bisection(method, 16, A, coords)) ≈ expected rtol = 0.01
    end
end

let data = get(ENV, "SUNDER_TEST_DATA", "")
    if !isempty(data) && isdir(joinpath(data, "paper"))
        withenv(check_paper, "SUNDER_DATA" => joinpath(data, "paper"))
    else
        @info "Skipped the paper's table: SUNDER_TEST_DATA names no folder with its meshes in paper/"
        @test_skip check_paper()
    end
end
