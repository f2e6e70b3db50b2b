//! The names of mesh files: those that can be written, and those that must not be given to anything else.

use std::path::Path;

use sunder::io::{self, GraphFile, MeshFormat};
use sunder::{Options, Result};

use crate::progress::waiting;

/// The extensions of the mesh formats that cannot be written.
const OTHER_FORMATS: &str = "3mf bdf cas cdb cgns e ele ex2 exo exodus fem glb gltf gmsh h5m hmf inp mdpa med mesh meshb \
    msh2 msh4 nas neu node obj off ply pvd pvtp pvtu stl su2 tec ugrid unv vol vti vtkhdf vtm vtp vtr vts xdmf xmf";

pub fn is_mesh(path: &Path) -> bool {
    MeshFormat::from_path(path).is_some()
}

/// Whether `path` promises a mesh in a format that cannot be written.
pub fn is_other_mesh(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let extension = name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.').map(|(_, extension)| extension);
    OTHER_FORMATS.split(' ').any(|other| Some(other) == extension)
}

/// Checks the name of a file for the parts of the elements or of the nodes.
pub fn parts_path(text: &str) -> Result<std::path::PathBuf, &'static str> {
    // These extensions of Exodus and TetGen are also the natural ones for such a list.
    let says_whose = [".e", ".ele", ".node"].iter().any(|extension| text.ends_with(extension));
    if is_mesh(Path::new(text)) || (is_other_mesh(Path::new(text)) && !says_whose) {
        return Err("this flag writes a part on each line: -o writes the mesh, as .vtk, .vtu or .msh");
    }
    Ok(text.into())
}

/// Writes the mesh of `file`, and gives a warning when the format loses something.
pub fn write(
    path: &Path,
    file: &GraphFile,
    partition: Option<(usize, &[u32])>,
    options: &Options,
) -> Result<Option<String>> {
    match waiting("writing", || io::write_mesh(path, file, partition, options)) {
        Err(error) if error.io_kind() == Some(std::io::ErrorKind::BrokenPipe) => Ok(None),
        written => written,
    }
}
