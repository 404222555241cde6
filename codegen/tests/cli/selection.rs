//! `--tag` and `--operation` give only those operations, and the models that they need.

use insta::assert_snapshot;

use crate::project::{Project, titles};

/// Whatever only the tag `zoo` uses has a fault.
const SHOP: &str = r##"openapi: 3.1.0
info: {title: Shop, version: "1"}
paths:
  /pets:
    get:
      operationId: listPets
      tags: [pets, reading]
      responses:
        "200":
          description: A pet.
          content: {application/xml: {schema: {$ref: "#/components/schemas/Pet"}}}
    delete:
      operationId: closeZoo
      tags: [zoo]
      paramters: []
      responses:
        "200":
          description: A cage.
          content: {application/xml: {schema: {$ref: "parts.yaml#/Cage"}}}
  /orders:
    get:
      tags: [orders, reading]
      responses:
        "200":
          description: An order.
          content: {application/xml: {schema: {$ref: "parts.yaml#/Order"}}}
webhooks:
  sold:
    post:
      tags: [orders]
      requestBody:
        content: {application/xml: {schema: {$ref: "#/components/schemas/Sale"}}}
components:
  schemas:
    Pet:
      discriminator: {propertyName: kind}
      properties: {kind: {type: string}}
    Cat:
      allOf: [{$ref: "#/components/schemas/Pet"}]
      properties: {lives: {type: integer}}
    Sale: {properties: {total: {type: integer}}}
    Unused: {properties: {size: {type: integer, default: large}}, requird: [size]}
"##;

const PARTS: &str = "
Order: {properties: {id: {type: integer}}}
Cage: {properties: {keeper: {$ref: '#/Nobody'}}, requird: [keeper]}
";

fn shop(document: &str) -> Project {
    Project::new(document).with("parts.yaml", PARTS)
}

/// The models and the client's methods of a run that has nothing to say, even under `--strict`.
#[track_caller]
fn selected(options: &[&str]) -> Vec<String> {
    let project = shop(SHOP);
    let run = project.run(&[options, &["--strict"]].concat()).succeeded();
    assert_eq!(run.stderr, "");
    let listing = project.read("out/api.txt");
    let lines = listing
        .lines()
        .filter(|line| line.contains(" | model | ") || line.contains(" | method | "));
    lines
        .map(|line| line.split([':', ' ']).nth(2).unwrap().to_owned())
        .collect()
}

#[test]
fn a_tag_brings_its_operations_with_their_subtypes_and_webhooks() {
    assert_eq!(
        selected(&["--tag", "pets"]),
        ["list_pets", "Cat", "Pet", "PetBase"]
    );
    assert_eq!(
        selected(&["--tag", "orders"]),
        ["get_orders", "Order", "Sale"]
    );
    assert_eq!(
        selected(&["--tag", "reading"]),
        ["get_orders", "list_pets", "Cat", "Order", "Pet", "PetBase"]
    );
}

#[test]
fn an_operation_is_named_by_its_id_its_method_or_its_route() {
    for name in ["listPets", "list_pets", "GET /pets"] {
        assert_eq!(
            selected(&["--operation", name]),
            ["list_pets", "Cat", "Pet", "PetBase"]
        );
    }
    assert_eq!(
        selected(&[
            "--tag",
            "pets",
            "--operation",
            "GET /orders",
            "--operation",
            "listPets"
        ]),
        selected(&["--tag", "reading"])
    );
}

#[test]
fn faults_in_what_is_selected_are_still_reported() {
    assert_eq!(
        titles(&shop(SHOP).refusal(&["--tag", "zoo", "--strict"])),
        [
            "error: unknown keyword `paramters`",
            "error: no entry is named `Nobody`",
            "error: unknown keyword `requird`",
        ]
    );
    let subtype = SHOP.replace(
        "{lives: {type: integer}}",
        "{lives: {type: integer, fromat: int32}}",
    );
    let run = shop(&subtype).run(&["--tag", "pets"]).succeeded();
    assert_eq!(titles(&run.stderr), ["warning: unknown keyword `fromat`"]);
}

#[test]
fn a_broken_path_may_hide_operations_of_a_tag() {
    let project = shop(&SHOP.replace("webhooks:", "  /more: {$ref: '#/nowhere'}\nwebhooks:"));
    assert_eq!(
        titles(&project.refusal(&["--tag", "pets"])),
        ["error: no entry is named `nowhere`"]
    );
    project.run(&["--operation", "listPets"]).succeeded();
}

#[test]
fn a_bad_selection_is_refused_with_a_suggestion() {
    let project = Project::new(SHOP).with("parts.yaml", "Order: {}\nCage: {}\n");
    let options = [
        "--tag",
        "Pets",
        "--tag",
        "billing",
        "--operation",
        "listPet",
        "--operation",
        "pay",
    ];
    assert_snapshot!(project.refusal(&options));
}

#[test]
fn a_wider_selection_only_adds_and_check_repeats_the_selection() {
    let project = shop(SHOP);
    project.run(&["--tag", "pets"]).succeeded();
    let wider = ["--tag", "pets", "--operation", "GET /orders"];
    let report = project.refusal(&[&wider[..], &["--check"]].concat());
    assert!(
        report.contains(" --tag pets --operation 'GET /orders'`"),
        "{report}"
    );
    assert_eq!(project.run(&wider).succeeded().stderr, "");
    let report = project.refusal(&["--tag", "pets"]);
    assert!(
        report.starts_with("breaking: GET /orders was removed"),
        "{report}"
    );
}
