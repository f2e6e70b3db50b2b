# Julia gives what a C program gives, whatever the index width.

let expected = [parse.(Int, split(line)) .+ 1 for line in run_c(joinpath(@__DIR__, "agreement.c"))]
    n = size(MESH, 1)
    vertex_weights, target_fractions = [ones(n) (0:n-1) .% 3], [1, 1, 2]
    settings = (; seed=5, preset=:fast, imbalance=0.1, objective=:volume, vertex_weights, target_fractions)
    for A in (MESH, narrow(MESH))
        @test part_kway(A, 7) == expected[1]
        @test part_metis(A, 7) == expected[1]
        @test part_metis(A, 7, :RECURSIVE) == expected[2]
        @test nested_dissection(A) == expected[3]
        @test part_spectral(A; split=:exact) == expected[4]
        @test part_inertial(A, MESH_COORDS; split=:exact) == expected[5]
        @test curve_order(MESH_COORDS) == expected[6]
        @test part_kway(A, 3; settings...) == expected[7]
    end
end
