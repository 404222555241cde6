//! What a generated crate says about itself. `compiled` checks that its links and examples hold.

use generator_tests::{Files, Project};

const DOCUMENT: &str = r##"
openapi: 3.1.0
info: {title: Yard, version: "1"}
servers:
  - url: https://{site}.yard.example/v1
    variables: {site: {default: north, description: Which yard.}}
security: [{apiKey: []}]
paths:
  /crates:
    delete:
      operationId: burnCrates
      summary: Burns them all.
      x-destructive: true
      description: First see `list_crates`, ListCrates (or `GET /crates`), but not `count`.
      requestBody: {required: true, content: {application/json: {schema: {type: boolean}}}}
    get:
      operationId: listCrates
      parameters: [{name: maxWeight, in: query, description: In kg., schema: {type: number}}]
      responses:
        "200": {description: Them., content: {text/plain: {schema: {type: string}}}}
  /count:
    post: {operationId: count}
components:
  securitySchemes:
    apiKey: {type: apiKey, in: header, name: X-Key}
"##;

fn files() -> Files {
    Project::new("yard-client").generate(DOCUMENT).files()
}

/// The text without its line breaks and comment marks.
fn flowing(text: &str) -> String {
    let words = text.split_whitespace().filter(|word| *word != "///");
    words.collect::<Vec<_>>().join(" ")
}

#[test]
fn a_method_warns_links_and_lists_its_setters() {
    let text = flowing(&files()["src/operations/api.rs"]);
    for part in [
        "{ **Destructive:** it removes or overwrites data. Burns them all.",
        "First see [`list_crates`](crate::Client::list_crates()), \
         [ListCrates](crate::Client::list_crates()) \
         (or [`GET /crates`](crate::Client::list_crates())), but not `count`.",
        "# Setters - `.max_weight(f64)`: In kg.",
        "async fn example(client: &Client, body: bool) -> Result<()> { \
         client.burn_crates(body).send().await?;",
    ] {
        assert!(text.contains(part), "no {part:?} in: {text}");
    }
    assert!(!text.contains("- `body`"), "{text}");
}

#[test]
fn the_readme_has_an_example_the_base_url_and_the_variables() {
    let text = flowing(&files()["README.md"]);
    for part in [
        "use yard_client::{Client, Result};",
        "let client = Client::from_env()?; let result = client.list_crates().send().await?;",
        "`https://{site}.yard.example/v1`",
        "`site` is `north` unless `server_site` sets it: Which yard.",
        "`YARD_CLIENT_BASE_URL`",
        "`YARD_CLIENT_API_KEY`",
    ] {
        assert!(text.contains(part), "no {part:?} in: {text}");
    }
}

#[test]
fn a_renamed_method_of_the_runtime_is_announced() {
    let (project, document) = (
        Project::new("yard"),
        DOCUMENT.replace("maxWeight", "timeout"),
    );
    let plan = project.plan(&document).unwrap();
    let is_told = |text: &str| flowing(text).contains("is `Request::timeout_` here");
    assert!(plan.notes().iter().any(|note| is_told(note.message())));
    assert!(is_told(&project.generate(&document).files()["README.md"]));
}
