// One signature for every method. support.h includes this once for each width.

static inline sunder_status TWIN(call_method)(enum method method, INDEX n, const INDEX *row_ptr, const INDEX *col_idx,
                                              const double *values, const double *coords, INDEX k,
                                              const sunder_options *options, INDEX *result) {
#define CALL(function, ...) TWIN(sunder_##function)(n, row_ptr, col_idx, values, __VA_ARGS__)
    current_method = method;
    switch (method) {
    case KWAY: return CALL(part_kway, k, options, result);
    case RECURSIVE: return CALL(part_recursive, k, options, result);
    case RECURSIVE_INERTIAL:
        return CALL(recursive_bisection, 2, coords, k, SUNDER_METHOD_INERTIAL, NULL, NULL, options, result);
    case HILBERT: return CALL(part_sfc, 2, coords, k, SUNDER_CURVE_HILBERT, options, result);
    case ADAPTIVE: return CALL(part_adaptive_sfc, 2, coords, k, options, result);
    case GRAPH_FILLING: return CALL(part_graph_filling, k, options, result);
    case COORDINATE: return CALL(part_coordinate, 2, coords, options, result);
    case INERTIAL: return CALL(part_inertial, 2, coords, options, result);
    case RANDSPHERE: return CALL(part_randsphere, 2, coords, options, result);
    case SPECTRAL: return CALL(part_spectral, options, result);
    case GEOSPECTRAL: return CALL(part_geospectral, options, result);
    case SEPARATOR: return CALL(vertex_separator, options, result, NULL);
    case DISSECTION: return CALL(nested_dissection, options, result, NULL);
    case DISSECTION_COORDINATE:
        return CALL(nested_dissection_with, 2, coords, SUNDER_METHOD_COORDINATE, NULL, NULL, options, result, NULL,
                    NULL, NULL, NULL);
    case MINIMUM_DEGREE: return CALL(minimum_degree, options, result, NULL);
    case GRAPH_FILLING_ORDER: return CALL(graph_filling_order, options, result);
    case METHOD_COUNT: break;
    }
    abort();
#undef CALL
}
