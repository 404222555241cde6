//! `drift` turns a response that does not fit schema/ into a change to review.

use std::fs;

use crate::{checkout, xtask};

#[test]
fn a_new_element_is_a_change_and_the_example_is_none() {
    let folder = tempfile::tempdir().unwrap();
    let example = checkout().join("schema/users/examples/get-user-profile.response.xml");
    let (example, file) = (
        fs::read_to_string(example).unwrap(),
        folder.path().join("today.xml"),
    );
    let drift = |sample: &str| {
        fs::write(&file, sample).unwrap();
        let arguments = ["drift", "GET /user/{id}", file.to_str().unwrap()];
        xtask(
            checkout(),
            &arguments,
            &[("CARGO_TARGET_DIR", folder.path())],
        )
    };
    let run = drift(&example);
    assert_eq!((run.code, &*run.stderr), (Some(0), ""), "{}", run.stdout);

    let run = drift(&example.replace("</userProfile>", "<nickname>Katie</nickname></userProfile>"));
    assert_eq!(run.code, Some(1));
    assert!(run.stdout.contains("nickname: {type: string}") && !run.stdout.contains("Katie"));
    let change = "compatible: UserProfile.nickname was added";
    assert!(run.stderr.contains(change), "{}", run.stderr);
}
