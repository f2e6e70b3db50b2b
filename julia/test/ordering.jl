# Orderings and separators.

@testset "CHOLMOD's factor has the nonzeros that we count" begin
    A = laplacian(MESH) + I
    natural = cholesky_cost(A).nonzeros
    for perm in (nested_dissection(A), minimum_degree(A), nested_dissection(A, part_inertial; coords=MESH_COORDS))
        factor = cholesky(A; perm=perm)
        # A supernodal factor stores some zeros. In an M-matrix's factor, nothing else is zero.
        @test count(!iszero, nonzeros(sparse(factor.L))) == cholesky_cost(A, perm).nonzeros < natural
        @test A * (factor \ ones(size(A, 1))) ≈ ones(size(A, 1))
    end
    @test cholesky_cost(ones(4, 4)) == (nonzeros=10, operations=30.0, tree_height=4)
    @test critical_path(ones(4, 4)) == 30
    chain = spdiagm(1 => ones(999))
    @test critical_path(chain, nested_dissection(chain; shallow=true)) < critical_path(chain) / 10
    @test_throws SunderError cholesky_cost(GRID, ones(Int, 192))
end

@testset "the separator tree" begin
    perm, blocks, parents = separator_tree(narrow(MESH))
    @test perm == nested_dissection(MESH)
    @test reduce(vcat, blocks) == 1:size(MESH, 1)
    @test parents[end] == 0 && all(block -> parents[block] > block, 1:length(blocks)-1)

    perm, blocks = separator_tree(GRID, part_coordinate; coords=GRID_COORDS)
    @test length(blocks[end]) == 12
    verbose() = nested_dissection(GRID, part_coordinate; coords=GRID_COORDS, verbose=true)
    @test perm == @test_logs (:info, "Nested dissection") verbose()
    @test perm != nested_dissection(GRID, part_coordinate; coords=GRID_COORDS, minsep=100)
    @test perm == nested_dissection(GRID, part_coordinate; coords=GRID_COORDS, minsep=5)
    @test perm != nested_dissection(GRID, part_coordinate; coords=GRID_COORDS, minsep=10)
end

@testset "vertex separators" begin
    thick = [column <= 6 ? 1 : column >= 11 ? 2 : 3 for column in GRID_COORDS[:, 1]]
    for p in (vertex_separator(GRID), refine_separator(GRID, thick))
        @test nnz(GRID[p .== 1, p .== 2]) == 0
        @test 0 < count(==(3), p) < count(==(3), thick)
    end
end
