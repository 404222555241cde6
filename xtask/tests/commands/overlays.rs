//! `overlays` passes a set that gives its output, and fails one that does not.

use std::fs;

use crate::{checkout, xtask};

#[test]
fn a_set_must_give_its_output() {
    let folder = tempfile::tempdir().unwrap();
    for (set, output) in [("right", "n: 2"), ("wrong", "n: 3")] {
        let set = folder.path().join(set);
        fs::create_dir(&set).unwrap();
        let overlay = "overlay: 1.1.0\nactions: [{target: $.n, update: 2}]";
        fs::write(set.join("openapi.yaml"), "n: 1").unwrap();
        fs::write(set.join("overlay.yaml"), overlay).unwrap();
        fs::write(set.join("output.yaml"), output).unwrap();
    }
    let run = xtask(
        checkout(),
        &["overlays", folder.path().to_str().unwrap()],
        &[],
    );
    assert_eq!((run.code, &*run.stdout), (Some(1), "1 passed, 1 failed\n"));
    assert!(
        run.stderr.contains("wrong: this is not output.yaml"),
        "{}",
        run.stderr
    );
}
