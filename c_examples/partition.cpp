#include <iostream>
#include <sunder.hpp>

int main() {
    // Two triangles, 0-1-2 and 3-4-5, joined by the edge 2-3, in compressed rows.
    const std::vector<int> row_ptr{0, 2, 4, 7, 10, 12, 14}, col_idx{1, 2, 0, 2, 0, 1, 3, 2, 4, 5, 3, 5, 3, 4};
    const sunder::Graph graph(row_ptr, col_idx);

    sunder::Options options;
    options.connected = true;
    const auto part = sunder::part_kway(graph, 2, options);
    if (part.warning) std::cerr << part.warning.message << '\n';

    std::cout << "parts:";
    for (int label : part) std::cout << ' ' << label;
    std::cout << "\ncut: " << sunder::evaluate(graph, 2, part).cut_edges << '\n';
}
