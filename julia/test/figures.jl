# Pictures, and the examples that make them.

is_png(bytes) = bytes[1:4] == b"\x89PNG"

@testset "a figure shows itself and is saved" begin
    A, coords = grid_graph(3, 4)
    p = repeat([0, 7]; inner=6)
    figure = draw_graph(A, coords, p; title="<one & two>")
    svg = repr("image/svg+xml", draw_graph(A, coords, p; title="<one & two>"))
    fill!(coords, NaN)
    @test showable("image/png", figure) && is_png(repr("image/png", figure))
    @test repr("image/svg+xml", figure) == svg
    @test occursin("&lt;one &amp; two&gt;", svg)
    @test repr(figure) == "Sunder.Figure of 12 vertices"

    folder = mktempdir()
    @test read(Sunder.save(joinpath(folder, "a.svg"), figure), String) == svg
    @test read(Sunder.save(joinpath(folder, "a.png"), figure)) == repr("image/png", figure)
    @test_throws SunderError Sunder.save(joinpath(folder, "a.gif"), figure)
    @test_throws SunderError draw_graph(A, coords)
end

@testset "each kind of picture" begin
    A, coords = grid_graph(4, 4)
    perm = nested_dissection(A)
    figures = [
        draw_graph(A, coords), draw_graph(A), draw_curve(A, coords, curve_order(coords)),
        spy_mat(A), spy_mat(A, perm), spy_mat(A, perm; view=:factor), spy_mat(A, perm; view=:reordering),
    ]
    pictures = [repr("image/png", figure) for figure in figures]
    @test all(is_png, pictures) && allunique(pictures)
end

@testset "examples" begin
    folder, _ = run_example("quickstart.jl")
    @test is_png(read(joinpath(folder, "test.png")))

    mesh = joinpath(folder, "grid.graph")
    write_graph(mesh, GRID)
    write_coordinates(joinpath(folder, "grid.xyz"), GRID_COORDS)
    _, lines = run_example("bisection.jl", mesh)
    @test split(lines[3])[1:4] == ["grid.graph", "12", "0.07", "0.25"]
    folder, lines = run_example("recursive.jl", mesh)
    @test split(lines[3])[1:4] == ["grid", "coordinate", "16", "84"]
    @test is_png(read(joinpath(folder, "grid_spectral.png")))
end
