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
    for unused in ["cli/mod.rs", "signature.rs", "streaming/upload.rs"] {
        assert!(!shop.contains_key(&format!("src/runtime/{unused}")));
    }
    assert!(!shop["src/runtime/builder.rs"].contains("fn oauth_scopes("));
    assert!(!shop["src/lib.rs"].contains("FilePart"));
    assert!(depot["src/lib.rs"].contains("values::FilePart"));
    assert!(shop["src/lib.rs"].contains("Items, Paged, Pages"));
    assert!(
        depot
            .values()
            .all(|text| !text.contains("feature = \"part-"))
    );
}

#[test]
fn setters_of_one_name_each_keep_their_own_parameter() {
    let operation = |path: &str, parameter: &str| {
        format!("  /{path}: {{get: {{parameters: [{{name: limit, {parameter}}}]}}}}\n")
    };
    let document = [
        "openapi: 3.1.0\ninfo: {title: t, version: '1'}\npaths:\n".to_owned(),
        operation("a", "in: query, schema: {type: integer}"),
        operation("b", "in: header, schema: {type: integer}"),
        operation("c", "in: query, schema: {type: boolean}"),
        operation(
            "d",
            "in: query, schema: {type: integer}, description: Rows.",
        ),
        operation("e", "in: query, schema: {type: integer}"),
    ];
    let files = Project::new("same").generate(&document.concat()).files();
    let count = |text: &str| files["src/operations/api.rs"].matches(text).count();
    assert_eq!(count("pub fn limit(self, limit: i64)"), 4);
    assert_eq!(count("pub fn limit(self, limit: bool)"), 1);
    assert_eq!(count("self.with(Param::header(\"limit\"), limit)"), 1);
    assert_eq!(count("/// Rows.\n    pub fn limit("), 1);
}
