# Pictures of graphs, curves and matrices.

"""
A picture. It shows itself wherever PNG or SVG can be displayed, as in a notebook, and [`Sunder.save`](@ref) writes it
to a file.
"""
struct Figure
    # The raw function and its arguments, to draw it again in another format.
    draw::Any
    inputs::Any
    given::Keywords
    title::Union{Nothing,String}
    encoded::Dict{Int32,Vector{UInt8}}
end

function new_figure(@nospecialize(draw), @nospecialize(inputs), given::Keywords, title, file_name)
    # A figure must not change with the arrays that it was made from.
    figure = Figure(draw, map(input -> input isa Array ? copy(input) : input, inputs), given, title, Dict())
    # Draw it now in either case, so that bad input is reported by this call.
    file_name === nothing ? encode(figure, Raw.PICTURE_PNG) : save(file_name, figure)
    return figure
end

vertex_count(figure::Figure) = figure.inputs[2]

receive_picture(bytes::Ptr{UInt8}, count::Csize_t, user::Ptr{Cvoid}) =
    shielded(options -> append!(options.received, unsafe_wrap(Array, bytes, count)), user)

function render(figure::Figure, picture::Raw.Picture, path)
    options = Options(vertex_count(figure), nothing, figure.given)
    picture.title, picture.path = keep!(options, figure.title), keep!(options, path)
    if path === nothing
        picture.sink = @cfunction(receive_picture, Int32, (Ptr{UInt8}, Csize_t, Ptr{Cvoid}))
        picture.user = pointer_from_objref(options)
    end
    call(options, figure.draw, figure.inputs..., options.raw, picture)
    return options.received
end

function encode(figure::Figure, format::Int32)
    return get!(figure.encoded, format) do
        picture = Raw.Picture()
        picture.format = format
        render(figure, picture, nothing)
    end
end

"""
    Sunder.save(path, figure) -> path

Write `figure` to a file whose name ends in .png or .svg.
"""
function save(path::AbstractString, figure::Figure)
    render(figure, Raw.Picture(), path)
    return path
end

Base.show(io::IO, figure::Figure) = print(io, "Sunder.Figure of ", vertex_count(figure), " vertices")
Base.show(io::IO, ::MIME"image/png", figure::Figure) = (write(io, encode(figure, Raw.PICTURE_PNG)); nothing)
Base.show(io::IO, ::MIME"image/svg+xml", figure::Figure) = (write(io, encode(figure, Raw.PICTURE_SVG)); nothing)

"""
    draw_graph(A, coords[, p]; file_name=nothing, title=nothing, options...) -> Figure

Draw the graph, coloured by the labels `p`, and save it if `file_name`, a .png or .svg, is given. Points in 3-D are
projected. When `coords` is `nothing`, the graph is laid out by its eigenvectors.
"""
function draw_graph(A::AbstractMatrix, coords=nothing, p=nothing; file_name=nothing, title=nothing, options...)
    graph = Graph(A; weighted=false)
    labels, k = p === nothing ? (nothing, 1) : consecutive(p)
    inputs = (arguments(graph)..., points(coords, graph.n)..., k, indices(graph, "p", labels))
    return new_figure(Raw.draw_graph, inputs, keywords(options), title, file_name)
end

"""
    draw_curve(A, coords, order; file_name=nothing, title=nothing, options...) -> Figure

Draw the path through the vertices in `order`, over the graph. Otherwise as [`draw_graph`](@ref).
"""
function draw_curve(A::AbstractMatrix, coords, order::AbstractVector; file_name=nothing, title=nothing, options...)
    graph = Graph(A; weighted=false)
    inputs = (arguments(graph)..., points(coords, graph.n)..., indices(graph, "order", order))
    return new_figure(Raw.draw_curve, inputs, keywords(options), title, file_name)
end

const SPY_VIEWS = (matrix=Raw.SPY_MATRIX, factor=Raw.SPY_FACTOR, reordering=Raw.SPY_REORDERING)

"""
    spy_mat(A, perm=nothing; view=:matrix, file_name=nothing, title=nothing, options...) -> Figure

Plot the pattern of `A + A' + I` under `perm`. `view=:factor` plots its Cholesky factor, and `view=:reordering` sets the
matrix, the reordered matrix and that one's factor side by side.
"""
function spy_mat(A::AbstractMatrix, perm=nothing; view::Symbol=:matrix, file_name=nothing, title=nothing, options...)
    graph = Graph(A; weighted=false)
    inputs = (arguments(graph)..., indices(graph, "perm", perm), choose("view", view, SPY_VIEWS))
    return new_figure(Raw.spy, inputs, keywords(options), title, file_name)
end
