use std::fs;

use sunder::io::{self, ReadOptions};
use sunder::{Coordinates, Graph, Layout};

use super::reading;
use crate::common::Random;

#[test]
fn graphs_read_back_exactly() {
    let folder = tempfile::tempdir().unwrap();
    for seed in 0..40 {
        let mut random = Random::new(seed);
        let n = 1 + random.below(30);
        let edges = random.edges(n, n);
        let mut amounts =
            |count| (0..count).map(|_| [0.0, 7.0, 0.1, 1e-300, 3e200][random.below(5)]).collect::<Vec<_>>();
        let (weights, vertex_weights, sizes) = (amounts(n), amounts(2 * n), amounts(n));
        let is_weighted = seed % 2 == 0;
        let graph = Graph::from_edges(n, &edges, is_weighted.then_some(&weights)).unwrap();
        let options = crate::common::options(|options| {
            if is_weighted {
                (options.vertex_weights, options.constraints, options.vertex_sizes) =
                    (Some(&vertex_weights[..]), 2, Some(&sizes[..]));
            }
        });
        let paths = ["a.graph", "a.mtx.gz", "a.txt"].map(|name| folder.path().join(name));
        io::write_metis(&paths[0], &graph, &options).unwrap();
        io::write_matrix_market(&paths[1], &graph).unwrap();
        io::write_edge_list(&paths[2], &graph).unwrap();
        let files = paths.map(|path| io::read_graph(&path, &reading(|options| options.use_values = true)).unwrap());
        files.iter().for_each(|file| assert_eq!(file.graph().unwrap(), graph, "{:?}, seed {seed}", file.format));
        assert_eq!(files[0].vertex_weights.as_deref(), options.vertex_weights);
        assert_eq!(files[0].vertex_sizes.as_deref(), options.vertex_sizes);
    }
}

#[test]
fn points_labels_and_positions_read_back_exactly() {
    let folder = tempfile::tempdir().unwrap();
    let points =
        Coordinates::new(2, vec![0.1, -2.0, 1e-310, f64::MAX, 4294967296.0, 1.0 / 3.0], Layout::ByVertex).unwrap();
    for path in ["a.xyz", "a_coord.mtx"].map(|name| folder.path().join(name)) {
        io::write_coordinates(&path, &points).unwrap();
        assert_eq!(io::read_coordinates(&path, &ReadOptions::default()).unwrap().coordinates, points);
    }
    let path = folder.path().join("labels");
    io::write_labels(&path, &[0, 10, u32::MAX]).unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), "0\n10\n4294967295\n");
    io::write_positions(&path, &[2, 0, 1]).unwrap();
    assert!(io::write_positions(&path, &[0, 0]).is_err());
    assert_eq!(io::read_labels(&path, &ReadOptions::default()).unwrap(), [1, 2, 0]);
}

#[test]
fn vtk_has_a_cell_for_every_vertex_and_the_parts_as_a_field() {
    let file = tempfile::NamedTempFile::new().unwrap();
    io::write_vtk(
        file.path(),
        &crate::common::graph_of(3, &[[0, 1]]),
        &crate::common::grid_points(1, 3),
        Some(&[0, 1, 1]),
    )
    .unwrap();
    let expected = "# vtk DataFile Version 3.0\nSunder graph\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 3 double\n\
        0 0 0\n1 0 0\n2 0 0\nCELLS 2 5\n2 0 1\n1 2\nCELL_TYPES 2\n3\n1\n\
        POINT_DATA 3\nSCALARS part int 1\nLOOKUP_TABLE default\n0\n1\n1\n";
    assert_eq!(fs::read_to_string(file.path()).unwrap(), expected);
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    fs::write(&path, "old").unwrap();
    let error = io::replace_file(&path, |out| out.write_all(&[0; 1 << 17]).and(Err(std::io::Error::other("full"))));
    assert!(error.unwrap_err().to_string().ends_with("out: full"));
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_survive_and_pipes_are_written_into() {
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let [link, target] = ["link", "target"].map(|name| folder.path().join(name));
    symlink("target", &link).unwrap();
    io::write_labels(&link, &[1]).unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    io::write_labels(&link, &[2]).unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&target).unwrap(), "2\n");
    assert_eq!(fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o640);

    let (reader, writer) = std::io::pipe().unwrap();
    io::write_labels(format!("/dev/fd/{}", writer.as_raw_fd()), &[3]).unwrap();
    drop(writer);
    assert_eq!(std::io::read_to_string(reader).unwrap(), "3\n");
}

#[test]
fn a_failure_keeps_the_kind_of_its_cause() {
    use std::io::ErrorKind::{BrokenPipe, NotFound};

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.graph");
    assert_eq!(sunder::io::replace_file(&path, |_| Err(BrokenPipe.into())).unwrap_err().io_kind(), Some(BrokenPipe));
    assert_eq!(sunder::io::read_graph(&path, &Default::default()).unwrap_err().io_kind(), Some(NotFound));
}
