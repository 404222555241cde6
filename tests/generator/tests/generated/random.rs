//! Random documents give a crate or a diagnostic. `compiled` builds a batch of the crates.

use std::panic::catch_unwind;

use generator_tests::{Project, random};

/// Whether the document gives a crate.
fn is_accepted(document: &str) -> bool {
    let project = Project::new("random");
    match project.plan(document) {
        Ok(plan) => {
            plan.write().unwrap();
            let again = project.plan(document).unwrap();
            assert_eq!(again.changes(), []);
            assert!(again.differences().is_empty(), "{:?}", again.differences());
            true
        }
        Err(error) => {
            assert!(error.to_string().contains("openapi.yaml:"), "{error}");
            false
        }
    }
}

#[test]
fn a_random_document_gives_a_stable_crate_or_a_placed_error() {
    let count = 60 * crate::scale();
    let accepted = (0..count).filter(|&seed| {
        let document = random::document(seed);
        catch_unwind(|| is_accepted(&document))
            .unwrap_or_else(|_| panic!("seed {seed}:\n{document}"))
    });
    let accepted = accepted.count() as u64;
    assert!(
        accepted > count / 2,
        "only {accepted} of {count} give a crate"
    );
}
