//! Meshes written out, against what Gmsh writes for the same mesh.

use sunder::Options;
use sunder::io::{Format, GraphFile, write_mesh};

use super::vtk::{assert_is_house, dual, elements, sample, sample_text};
use super::{edges, gmsh, parse};

fn written(name: &str, file: &GraphFile, labels: Option<&[u32]>) -> sunder::Result<(String, Option<String>)> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    let note = write_mesh(&path, file, labels.map(|labels| (2, labels)), &Options::default())?;
    Ok((std::fs::read_to_string(path).unwrap(), note))
}

/// The `count` lines after the last of `marks`, which are found in turn.
fn lines_after<'a>(text: &'a str, marks: &[&str], count: usize) -> Vec<&'a str> {
    marks.iter().fold(text, |rest, mark| rest.split_once(mark).unwrap().1).lines().skip(1).take(count).collect()
}

#[test]
fn a_mesh_reads_back_with_its_parts_on_cells_and_nodes() {
    let file = dual(sample("meshio.mesh"));
    for (name, format, cells, nodes) in [
        ("a.vtk", Format::Vtk, ["CELL_DATA 4\nSCALARS part", "default"], ["POINT_DATA 12\nSCALARS part", "default"]),
        ("a.vtu", Format::Vtk, ["<CellData", "Name=\"part\""], ["<PointData", "Name=\"part\""]),
        ("a.msh", Format::Gmsh, ["$ElementData\n1\n\"part\"", "1\n4"], ["$NodeData\n1\n\"part\"", "1\n12"]),
    ] {
        let (text, note) = written(name, &file, Some(&[1, 0, 0, 1])).unwrap();
        assert_is_house(text.as_bytes(), format);
        let parts = |marks: &[&str], count| -> String {
            lines_after(&text, marks, count).iter().map(|line| line.rsplit(' ').next().unwrap()).collect()
        };
        assert_eq!((parts(&cells, 4), note), ("1001".to_owned(), None));
        // The nodes between the cube and the pyramid may go either way.
        let nodes = parts(&nodes, 12);
        assert_eq!((&nodes[..4], &nodes[8..]), ("0000", "0011"), "{name}");
    }
}

#[test]
fn nodes_are_in_the_order_that_gmsh_gives_them() {
    let (linear, _) = written("a.vtk", &parse("a", sample("meshio.mesh")), None).unwrap();
    assert_eq!(lines_after(&linear, &["CELLS"], 4), lines_after(&sample_text("gmsh.vtk"), &["CELLS"], 5)[1..]);

    let (gmsh, vtk) = (parse("a", sample("gmsh_quadratic.msh")), parse("a", sample("gmsh_quadratic.vtk")));
    let (as_vtk, note) = written("a.vtu", &gmsh, None).unwrap();
    assert_eq!(elements(&parse("a", &as_vtk))[..3], elements(&vtk)[..3]);
    assert_eq!(elements(&parse("a", written("a.msh", &vtk, None).unwrap().0)), elements(&gmsh));
    assert!(note.unwrap().contains("fewer nodes"));

    // VTK's pyramid has the middles of the edges around its base, then of those up to its apex.
    let (pyramid, points) = (&elements(&parse("a", as_vtk))[3], gmsh.coordinates.unwrap());
    for (middle, [from, to]) in (5..).zip([[0, 1], [1, 2], [2, 3], [3, 0], [0, 4], [1, 4], [2, 4], [3, 4]]) {
        let [middle, from, to] = [middle, from, to].map(|at: usize| points.point(pyramid[at] as usize));
        assert!((0..3).all(|axis| (from[axis] + to[axis] - 2.0 * middle[axis]).abs() < 1e-9));
    }
}

#[test]
fn a_flat_mesh_keeps_its_height() {
    let raised = gmsh::VERSION_2.replace(" 0\n", " 2.5\n");
    let (text, _) = written("a.vtk", &parse("a", raised), None).unwrap();
    assert_eq!(lines_after(&text, &["POINTS"], 2), ["0 0 2.5", "1.5 0 2.5"]);
}

#[test]
fn polyhedra_keep_their_faces_or_are_refused() {
    let file = parse("a", sample("vtk_polyhedra.vtu"));
    for name in ["a.vtk", "a.vtu"] {
        assert_eq!(parse("a", written(name, &file, None).unwrap().0), file);
    }
    assert!(written("a.msh", &file, None).unwrap_err().to_string().contains("polyhedra"));
}

#[test]
fn a_graph_is_written_as_lines() {
    let file = parse("a.xyz", "0 0\n1 0.5\n0 1\n");
    for name in ["a.vtk", "a.vtu", "a.msh"] {
        assert_eq!(edges(&parse("a", written(name, &file, Some(&[0, 1, 1])).unwrap().0)), [[0, 1], [0, 2], [1, 2]]);
    }
    assert!(written("a.vtu", &file, Some(&[0, 1])).is_err() && written("a.stl", &file, None).is_err());
    assert!(written("a.vtu", &parse("a.graph", "2 1\n2\n1\n"), None).unwrap_err().to_string().contains("coordinates"));
}
