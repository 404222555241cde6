//! Which files a generated crate has.

use generator_tests::{Project, wide};

#[test]
fn a_large_module_is_divided_where_the_names_change() {
    let files = Project::new("wide").generate(&wide::document()).files();
    let divided = files.keys().filter(|path| path.contains("/api/"));
    assert_eq!(
        Vec::from_iter(divided),
        [
            "src/models/api/from_alpha.rs",
            "src/models/api/from_beta.rs",
            "src/operations/api/from_get.rs",
            "src/operations/api/from_get_beta.rs",
        ]
    );
    let beta = &files["src/models/api/from_beta.rs"];
    assert_eq!(beta.matches("pub struct Beta").count(), 8);
}
