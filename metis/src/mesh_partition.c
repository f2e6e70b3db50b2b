// METIS_PartMeshDual and METIS_PartMeshNodal. The graph is built here, and not inside `sunder_part_mesh_dual`,
// because `objval` is measured on it and METIS_OPTION_PTYPE picks the method.
#include "shim.h"

sunder_status complete_mesh_parts(Rows mesh, idx_t nodes, bool elements_lead, const Request *request,
                                  idx_t *element_part, idx_t *node_part) {
    Targets targets = {0};
    sunder_options native;
    sunder_status status = read_partition_options(request, &native);
    if (status >= 0) status = read_targets(request, &targets);
    if (status >= 0) {
        idx_t base = mesh.starts[0], *leaders = elements_lead ? element_part : node_part;
        native.target_fractions = targets.fractions;
        from_callers_parts(&targets, elements_lead ? mesh.count : nodes, base, leaders);
        status = (elements_lead ? NATIVE(sunder_node_parts_from_elements) : NATIVE(sunder_element_parts_from_nodes))(
            mesh.count, mesh.starts, mesh.entries, nodes, targets.count, leaders, &native,
            elements_lead ? node_part : element_part);
    }
    if (status >= 0) {
        to_callers_parts(&targets, mesh.count, mesh.starts[0], element_part);
        to_callers_parts(&targets, nodes, mesh.starts[0], node_part);
    }
    free_targets(&targets);
    return status;
}

// By the dual graph when there is `common_nodes`, else by the nodal graph.
static sunder_status partition_mesh(Rows mesh, idx_t nodes, const idx_t *common_nodes, const Request *request,
                                    idx_t *objective, idx_t *element_part, idx_t *node_part) {
    if ((mesh.count > 0 && !element_part) || (nodes > 0 && !node_part)) return refuse("epart or npart is NULL");
    idx_t only_start = base_of(NULL, request->options), *starts, *neighbors;
    if (mesh.count == 0 && !mesh.starts) mesh.starts = &only_start;
    sunder_status status = build_mesh_graph(mesh, nodes, common_nodes, &starts, &neighbors);
    if (status < 0) return status;
    Rows graph = {common_nodes ? mesh.count : nodes, starts, neighbors};
    status = partition_graph(graph, request, objective, common_nodes ? element_part : node_part);
    free(starts);
    free(neighbors);
    if (status < 0) return status;
    sunder_status completed = complete_mesh_parts(mesh, nodes, common_nodes != NULL, request, element_part, node_part);
    return completed < 0 ? completed : status;
}

static sunder_status answer(const idx_t *ne, const idx_t *nn, const idx_t *eptr, const idx_t *eind,
                            const idx_t *ncommon, const idx_t *nparts, Request request, idx_t *objval, idx_t *epart,
                            idx_t *npart) {
    if (objval) *objval = 0;
    sunder_status status;
    if (ne && nn && nparts) {
        request.is_recursive = option(request.options, METIS_OPTION_PTYPE, METIS_PTYPE_KWAY) == METIS_PTYPE_RB;
        request.constraints = 1;
        request.parts = *nparts;
        status = partition_mesh((Rows){*ne, eptr, eind}, *nn, ncommon, &request, objval, epart, npart);
    } else {
        status = refuse("ne, nn or nparts is NULL");
    }
    if (status < 0) {
        partition_in_runs(ne, nparts, base_of(eptr, request.options), epart);
        partition_in_runs(nn, nparts, base_of(eptr, request.options), npart);
    }
    return status;
}

ENTRY(int, METIS_PartMeshDual,
      (idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *vwgt, idx_t *vsize, idx_t *ncommon, idx_t *nparts,
       real_t *tpwgts, idx_t *options, idx_t *objval, idx_t *epart, idx_t *npart),
      (ne, nn, eptr, eind, vwgt, vsize, ncommon, nparts, tpwgts, options, objval, epart, npart)) {
    if (!ncommon) return conclude(function, refuse("ncommon is NULL"));
    Request request = {.vertex_weights = vwgt, .vertex_sizes = vsize, .shares = tpwgts, .options = options};
    return conclude(function, answer(ne, nn, eptr, eind, ncommon, nparts, request, objval, epart, npart));
}

ENTRY(int, METIS_PartMeshNodal,
      (idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *vwgt, idx_t *vsize, idx_t *nparts, real_t *tpwgts,
       idx_t *options, idx_t *objval, idx_t *epart, idx_t *npart),
      (ne, nn, eptr, eind, vwgt, vsize, nparts, tpwgts, options, objval, epart, npart)) {
    Request request = {.vertex_weights = vwgt, .vertex_sizes = vsize, .shares = tpwgts, .options = options};
    return conclude(function, answer(ne, nn, eptr, eind, NULL, nparts, request, objval, epart, npart));
}
