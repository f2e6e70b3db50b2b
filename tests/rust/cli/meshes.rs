use super::Folder;

/// Starts with `plate.vtk`, a mesh of 4 × 2 squares.
fn with_plate() -> Folder {
    let folder = Folder::new();
    folder
        .write("plate.vtk", ["# vtk DataFile Version 3.0\nplate\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 5 3 1"]);
    folder
}

#[test]
fn the_mesh_itself_is_written_with_its_parts() {
    let folder = with_plate();
    for name in ["a.vtk", "a.vtu", "a.MSH", "a.vtu.gz"] {
        for flag in ["", "--dual"] {
            folder.run(&format!("partition plate.vtk -k 2 {flag} -o {name} --element-output parts.ele"));
            let again = folder.json(&format!("partition {name} -k 2 --dual"));
            assert_eq!([&again["vertices"], &again["edges"], &again["cut"]], [8, 10, 2]);
        }
    }
    folder.run("partition plate.vtk -k 2 --dual -o a.vtk --element-output parts.ele");
    assert!(folder.text("a.vtk").contains(&format!("default\n{}POINT_DATA 15", folder.text("parts.ele"))));
    folder.run("convert plate.vtk -o b.msh");
    assert_eq!(folder.json("partition b.msh -k 2")["edges"], 38);
}

#[test]
fn numbers_never_go_under_the_name_of_a_mesh() {
    let folder = with_plate();
    for name in ["a.stl", "a.mesh", "a.xdmf", "a.EXO", "a.vtp.gz"] {
        assert!(folder.fail(&format!("partition plate.vtk -k 2 -o {name}")).contains(".vtk, .vtu or .msh"));
        assert!(!folder.0.path().join(name).exists());
    }
    assert!(folder.fail("partition plate.vtk -k 2 --node-output a.vtu").contains("-o writes the mesh"));
    assert!(folder.fail("order plate.vtk -o a.msh").contains("a position on each line"));
}

#[test]
fn every_picture_of_a_mesh_shows_its_elements() {
    let folder = with_plate();
    // A METIS mesh says nothing of its elements, but three nodes can only be a triangle.
    folder.write("two.mesh", ["2", "1 2 3", "2 3 4"]);
    folder.write("two.xyz", ["0 0", "1 0", "0 1", "1 1"]);
    for (command, polygons) in [
        ("partition plate.vtk -k 2 -o parts", 8),
        ("evaluate plate.vtk parts", 8),
        ("draw plate.vtk parts", 8),
        ("draw plate.vtk --dual", 8),
        ("convert plate.vtk", 8),
        ("draw two.mesh", 2),
        ("draw grid.graph", 0),
    ] {
        folder.run(&format!("{command} --plot a.svg"));
        assert_eq!(folder.text("a.svg").matches("<polygon").count(), polygons, "{command}");
    }
}
