//! Many diagnostics of one kind are printed as one.

use insta::assert_snapshot;

use crate::project::{PARCELS, Project, titles};

fn repetitive() -> Project {
    let property = |at| format!("        p{at}: {{type: integer, default: tall{at}}}\n");
    let properties: String = (0..300).map(property).collect();
    Project::new(format!(
        "{PARCELS}{properties}        rare: {{descripton: Odd.}}\n"
    ))
}

#[test]
fn like_warnings_are_one_with_a_count_and_a_rare_one_still_shows() {
    let run = repetitive().run(&[]).succeeded();
    assert_snapshot!(run.stderr);
    assert!(run.stdout.ends_with("; 301 warnings\n"), "{}", run.stdout);
    assert_eq!(titles(&repetitive().refusal(&["--strict"])).len(), 2);
}

#[test]
fn all_warnings_shows_each() {
    let run = repetitive().run(&["--all-warnings"]).succeeded();
    assert_eq!(titles(&run.stderr).len(), 301);
}
