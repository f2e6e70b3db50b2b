// The names under which Fortran compilers look for the functions. They leave the numbering as it is.
#include <parmetis.h>

#include "handles.h"
#include "signatures.h"

#define ALIAS(alias, function, signature)                          \
    int alias(signature##_PARAMETERS, MPI_Fint *handle);           \
    int alias(signature##_PARAMETERS, MPI_Fint *handle) {          \
        MPI_Comm comm = handle ? comm_of(*handle) : MPI_COMM_NULL; \
        return function(signature##_ARGUMENTS, &comm);             \
    }

#define ALIASES(function, upper, lower, signature) \
    ALIAS(upper, function, signature)              \
    ALIAS(lower, function, signature)              \
    ALIAS(lower##_, function, signature)           \
    ALIAS(lower##__, function, signature)

ALIASES(ParMETIS_V3_PartKway, PARMETIS_V3_PARTKWAY, parmetis_v3_partkway, PART_KWAY)
ALIASES(ParMETIS_V3_RefineKway, PARMETIS_V3_REFINEKWAY, parmetis_v3_refinekway, PART_KWAY)
ALIASES(ParMETIS_V3_PartGeomKway, PARMETIS_V3_PARTGEOMKWAY, parmetis_v3_partgeomkway, PART_GEOM_KWAY)
ALIASES(ParMETIS_V3_AdaptiveRepart, PARMETIS_V3_ADAPTIVEREPART, parmetis_v3_adaptiverepart, ADAPTIVE_REPART)
ALIASES(ParMETIS_V3_PartGeom, PARMETIS_V3_PARTGEOM, parmetis_v3_partgeom, PART_GEOM)
ALIASES(ParMETIS_V3_PartMeshKway, PARMETIS_V3_PARTMESHKWAY, parmetis_v3_partmeshkway, PART_MESH_KWAY)
ALIASES(ParMETIS_V3_Mesh2Dual, PARMETIS_V3_MESH2DUAL, parmetis_v3_mesh2dual, MESH_TO_DUAL)
ALIASES(ParMETIS_V3_NodeND, PARMETIS_V3_NODEND, parmetis_v3_nodend, NODE_ND)
