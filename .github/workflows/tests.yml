name: Tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  tests:
    runs-on: ubuntu-latest
    # Warnings are errors, and each release of clippy brings new ones, so Rust's version is fixed. Debian 12's CHOLMOD
    # and Gmsh load libmetis.so.5, which lets the tests put ours in its place.
    container: rust:1.95-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: julia-actions/setup-julia@v2
        with:
          version: "1" # the latest stable release
      - run: tests/run
