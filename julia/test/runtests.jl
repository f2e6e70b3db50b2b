using Libdl, LinearAlgebra, SparseArrays, Sunder, Test
using Sunder: Raw

include("support.jl")

# No test may reach the network, or the user's own meshes.
withenv("SUNDER_DATA" => nothing, "SUNDER_DATA_URL" => "file://$(mktempdir())", "SUNDER_CACHE" => mktempdir()) do
    @testset "Sunder" begin
        topics = ["header", "library", "agreement", "inputs", "partitioning", "callbacks", "ordering"]
        for (feature, needs_it) in (:io => ["files", "paper"], :draw => ["figures"])
            feature in Sunder.features() ? append!(topics, needs_it) : @info "Skipped, without $feature: $needs_it"
        end
        @testset "$topic" for topic in (isempty(ARGS) ? topics : ARGS)
            include("$topic.jl")
        end
    end
end
