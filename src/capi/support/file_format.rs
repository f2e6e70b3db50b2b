//! What a `SUNDER_FORMAT_` number means, to readers and writers alike.

use super::arguments::choice;
use crate::Result;
use crate::capi::types::files::*;
use crate::io::Format;

/// None leaves the format to be told from the file.
pub(crate) fn format_of(format: i32) -> Result<Option<Format>> {
    let formats = [
        (SUNDER_FORMAT_DETECT, None),
        (SUNDER_FORMAT_METIS, Some(Format::Metis)),
        (SUNDER_FORMAT_CHACO, Some(Format::Chaco)),
        (SUNDER_FORMAT_METIS_MESH, Some(Format::MetisMesh)),
        (SUNDER_FORMAT_MATRIX_MARKET, Some(Format::MatrixMarket)),
        (SUNDER_FORMAT_MATLAB, Some(Format::Matlab)),
        (SUNDER_FORMAT_GMSH, Some(Format::Gmsh)),
        (SUNDER_FORMAT_EDGE_LIST, Some(Format::EdgeList)),
        (SUNDER_FORMAT_POINTS, Some(Format::Points)),
        (SUNDER_FORMAT_NPZ, Some(Format::Npz)),
        (SUNDER_FORMAT_RUTHERFORD_BOEING, Some(Format::RutherfordBoeing)),
        (SUNDER_FORMAT_SCOTCH, Some(Format::Scotch)),
        (SUNDER_FORMAT_DIMACS, Some(Format::Dimacs)),
        (SUNDER_FORMAT_ADJACENCY, Some(Format::Adjacency)),
        (SUNDER_FORMAT_VTK, Some(Format::Vtk)),
        (SUNDER_FORMAT_MEDIT, Some(Format::Medit)),
    ];
    choice("format", format, "SUNDER_FORMAT_", &formats)
}
