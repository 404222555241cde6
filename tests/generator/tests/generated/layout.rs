//! Which files a generated crate has.

use generator_tests::{Project, read, wide};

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

#[test]
fn a_crate_carries_only_the_parts_that_its_api_needs() {
    let generate = |name| {
        let document = read(&format!("schemas/{name}.yaml"));
        Project::new(name).generate(&document).files()
    };
    let (shop, depot) = (generate("shop-1"), generate("depot"));
    for unused in ["auth/oauth.rs", "cli/mod.rs", "paging/walk.rs"] {
        assert!(!shop.contains_key(&format!("src/runtime/{unused}")));
    }
    let encoder = "src/runtime/encode/body.rs";
    assert!(!shop[encoder].contains("fn multipart("));
    assert!(depot[encoder].contains("fn multipart("));
    assert!(shop["src/lib.rs"].contains("Items, Paged, Pages"));
    assert!(
        depot
            .values()
            .all(|text| !text.contains("feature = \"part-"))
    );
}
