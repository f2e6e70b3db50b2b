# Finding the library, and its version.

@testset "the package has the crate's version" begin
    crate = match(r"^version = \"(.+)\""m, read(joinpath(CHECKOUT, "Cargo.toml"), String))[1]
    @test Raw.PACKAGE_VERSION == VersionNumber(crate)
    @test Raw.is_compatible(Sunder.version(), Raw.PACKAGE_VERSION)
end

@testset "compatible versions" begin
    for (library, package) in [(v"1.0.7", v"1.0.0"), (v"1.0.0", v"1.0.7"), (v"1.2.0", v"1.1.0"), (v"0.1.3", v"0.1.0")]
        @test Raw.is_compatible(library, package)
    end
    for (library, package) in [(v"2.0.0", v"1.0.0"), (v"1.0.0", v"1.1.0"), (v"0.2.0", v"0.1.0"), (v"0.1.0", v"1.0.0")]
        @test !Raw.is_compatible(library, package)
    end
    @test occursin("the package needs 99.0", thrown(() -> Raw.open_library([LIBRARY], v"99.0.0")).msg)
end

@testset "where it looks" begin
    empty_folder = mktempdir()
    missing_file = joinpath(empty_folder, Raw.FILE_NAME)
    @test Raw.candidates(LIBRARY, CHECKOUT) == [LIBRARY]
    @test Raw.candidates(empty_folder, CHECKOUT) == [missing_file]
    @test joinpath(CHECKOUT, "target/release", Raw.FILE_NAME) in Raw.candidates("", CHECKOUT)
    @test Raw.candidates("", empty_folder) == [Raw.INSTALLED_NAME, Raw.FILE_NAME]
    @test Raw.open_library([missing_file, LIBRARY]) == Raw.HANDLE[]
    message = thrown(() -> Raw.open_library([missing_file])).msg
    @test occursin(missing_file, message) && occursin("cargo build --release", message)
end

@testset "every export has a docstring" begin
    documented = [binding.var for binding in keys(Docs.meta(Sunder))]
    @test isempty(setdiff(names(Sunder), documented))
end
