# Readers, writers and the named meshes.

"Writes dense matrices, given as `name => matrix`, to a MATLAB file of version 5."
function write_mat(path, variables...)
    element(tag, bytes) = [reinterpret(UInt8, Int32[tag, length(bytes)]); bytes; zeros(UInt8, mod(-length(bytes), 8))]
    bytes(values) = collect(reinterpret(UInt8, vec(values)))
    open(path, "w") do io
        write(io, rpad("MATLAB 5.0 MAT-file", 116), zeros(UInt8, 8), 0x0100, 0x4d49)
        for (name, matrix) in variables
            flags, shape = element(6, bytes(Int32[6, 0])), element(5, bytes(Int32[size(matrix)...]))
            write(io, element(14, [flags; shape; element(1, Vector{UInt8}(name)); element(9, bytes(matrix))]))
        end
    end
end

@testset "what is written is read back" begin
    cd(mktempdir()) do
        loads, sizes = [1:192 192:-1:1], mod1.(1:192, 3)
        write_graph("grid.graph", 2 * GRID; vertex_weights=loads, vertex_sizes=sizes)
        write_coordinates("grid.xyz", GRID_COORDS)
        file = read_graph("grid.graph")
        @test file.A == 2 * GRID && file.coords == GRID_COORDS
        @test file.vertex_weights == loads && file.vertex_sizes == sizes
        @test read_graph("grid.graph"; skip_coordinates=true).coords === nothing
        @test load("grid.graph") == (2 * GRID, GRID_COORDS)

        write_graph("matrix.mtx", 2 * GRID)
        @test read_graph("matrix.mtx").A == GRID
        file = read_graph("matrix.mtx"; use_values=true, coordinates_path="grid.xyz")
        @test file.A == 2 * GRID && file.coords == GRID_COORDS

        write_labels("labels", [2, 1, 3])
        @test readlines("labels") == ["1", "0", "2"] && read_labels("labels", 3) == [2, 1, 3]
        write_positions("positions", [2, 3, 1])
        @test readlines("positions") == ["2", "0", "1"]
        write_vtk("grid.vtk", GRID, GRID_COORDS, sizes)
        @test occursin("POINTS 192", read("grid.vtk", String))

        write("points.csv", "x,y\n0,0\n1,0\n3,0\n7,0\n")
        A, coords = build_knn_adjacency("points.csv"; k=1, header=true)
        @test A == first(grid_graph(1, 4)) && coords == [0 0; 1 0; 3 0; 7 0]
        @test_throws SunderError build_knn_adjacency("points.csv")

        write("flights.csv", "from,to\nZRH,ORD\nORD,Zürich\n")
        @test read_graph("flights.csv").names == ["ZRH", "ORD", "Zürich"] && file.names === nothing
        write("mixed.edges", "1 2\n2 1.5\n")
        @test read_graph("mixed.edges"; named_vertices=true).names == ["1", "2", "1.5"]
        write("gaps.edges", "1 2\n2 4\n")
        @test read_graph("gaps.edges").vertex_weights == [1, 1, 0, 1]
        @test read_graph("grid.vtk"; format=:vtk).A == GRID

        exception = thrown(() -> read_graph("absent.graph"))
        @test exception.status == Raw.ERROR_IO && occursin("absent.graph", exception.message)
    end
end

@testset "named meshes" begin
    server, cache, data = mktempdir(), joinpath(mktempdir(), "new"), mktempdir()
    network, triangles = build_adjacency("network"), build_adjacency("triangles")
    write_mat(joinpath(server, "airfoil1.mat"), "A" => Matrix(network[1]), "coords" => network[2])
    write_mat(joinpath(data, "airfoil1.mat"), "A" => Matrix(triangles[1]), "coords" => triangles[2])
    write(joinpath(server, "france_graph.mat"), "<html>Not found</html>")
    withenv("SUNDER_DATA_URL" => "file://$server", "SUNDER_CACHE" => cache) do
        @test network == @test_logs (:info, r"Downloading file:") match_mode = :any airfoil()
        rm(joinpath(server, "airfoil1.mat"))
        @test network == @test_logs load("airfoil1.mat")
        @test withenv(airfoil, "SUNDER_DATA" => data) == triangles

        # Neither a missing file nor a broken one is kept.
        for mesh in (swiss, france)
            exception = @test_logs (:info,) match_mode = :any thrown(mesh)
            @test occursin("set SUNDER_DATA", exception.msg)
        end
        @test readdir(cache) == ["airfoil1.mat"]
    end
end
