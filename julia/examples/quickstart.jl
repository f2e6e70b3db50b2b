# The example in section 5 of the GraphLab.jl paper. Only the first two lines differ. It writes test.png.
using Sunder
const GraphLab = Sunder

A, coords = GraphLab.grid_graph(10, 50, π/3)
p = GraphLab.part_spectral(A)
GraphLab.draw_graph(A, coords, p, file_name="test.png")
