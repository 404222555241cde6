//! Overlays: what each action does, and what is said of one that is wrong.

use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::project::{HEAD, PARCELS, Project, assert_same, parcels_with, titles, with_schemas};

const FIX: [&str; 2] = ["--overlay", "fix.yaml"];

/// An overlay whose first action is on line 4.
pub fn overlay(actions: &str) -> String {
    format!("overlay: 1.1.0\ninfo: {{title: Fixes, version: '1'}}\nactions:{actions}\n")
}

fn project(document: &str, actions: &str) -> Project {
    Project::new(document).with("fix.yaml", overlay(actions))
}

#[track_caller]
fn bundled(document: &str, actions: &str) -> Value {
    let run = project(document, actions).bundle(&FIX).succeeded();
    assert_eq!(run.stderr, "");
    serde_json::from_str(&run.stdout).unwrap()
}

#[test]
fn an_update_merges_by_the_kind_of_its_target() {
    let document = "a: {keep: 1, swap: old, inner: {list: [1]}}\nb: [1]\nc: [1]\nd: text";
    let actions = "
  - {target: $.a, update: {swap: 2, add: [x], inner: {list: [2], more: null}}}
  - {target: $.b, update: [2, 3]}
  - {target: $.c, update: {n: 2}}
  - {target: $.c, update: 3}
  - {target: $.d, update: 4.50}";
    assert_eq!(
        bundled(document, actions),
        json!({
            "a": {"keep": 1, "swap": 2, "inner": {"list": [1, 2], "more": null}, "add": ["x"]},
            "b": [1, 2, 3], "c": [1, {"n": 2}, 3], "d": 4.5,
        })
    );
}

#[test]
fn an_object_or_an_array_replaces_a_primitive_with_a_note() {
    let actions = "\n  - {target: $.a, update: {a: 1}}\n  - {target: $.b, update: [1]}";
    let run = project("a: text\nb: true", actions).bundle(&[FIX[0], FIX[1], "--strict"]);
    let result: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(result, json!({"a": {"a": 1}, "b": [1]}));
    for note in ["an object replaces a string", "an array replaces a boolean"] {
        let note = format!("note: {note}, which Overlay 1.1 does not allow");
        assert!(run.stderr.contains(&note), "{}", run.stderr);
    }
}

#[test]
fn a_filter_within_a_filter_tests_the_children() {
    let document = "a: {title: id}\nb: {title: '@'}\nc: [id, id]\nd: id\ne: {deep: {title: id}}";
    for (target, left) in [
        ("$[?@[?@=='id']]", "bde"),
        ("$[?!@[?@ == 'id']]", "ac"),
        ("$[?@..[?@=='id']]", "bd"),
        ("$[?count(@[?@=='id']) == 2]", "abde"),
        ("$[?@[?@.title]]", "abcd"),
        ("$[?@['title'] == '@' || @ == 'id']", "ace"),
    ] {
        let result = bundled(
            document,
            &format!(" [{{target: \"{target}\", remove: true}}]"),
        );
        let keys: String = result.as_object().unwrap().keys().cloned().collect();
        assert_eq!(keys, left, "{target}");
    }
}

#[test]
fn every_selected_node_is_changed_once() {
    let document = "list: [{n: 1}, {n: 2}, {n: 3}, {n: 4}]\nx: {x: {x: {}}}\ntwice: [[]]";
    let actions = r#"
  - target: $.list[?@.n == 1 || @.n >= 3]
    remove: true
    update: {ignored: true}
  - target: $..x
    update: {seen: [1]}
  - target: $.twice[0, 0, -1]
    update: once"#;
    assert_eq!(
        bundled(document, actions),
        json!({
            "list": [{"n": 2}],
            "x": {"x": {"x": {"seen": [1]}, "seen": [1]}, "seen": [1]},
            "twice": [["once"]],
        })
    );
}

#[test]
fn copy_and_remove_move_a_node() {
    let actions = r#"
  - {target: $, update: {"it's": {own: 1}}}
  - {target: "$[\"it's\"]", copy: "$['old/name']"}
  - {target: "$[?match(@.a, 'b+') && !@.own]", remove: true}"#;
    assert_eq!(
        bundled("old/name: {a: bb}", actions),
        json!({"it's": {"own": 1, "a": "bb"}})
    );
}

#[test]
fn bundle_keeps_the_order_of_keys_and_the_digits_of_numbers() {
    let document = "z: 12345678901234567890123.50\n200: {$ref: gone.yaml}\na: [True, ~, '1', {}]";
    assert_snapshot!(Project::new(document).bundle(&[]).succeeded().stdout, @r#"
    {
      "z": 12345678901234567890123.50,
      "200": {
        "$ref": "gone.yaml"
      },
      "a": [
        true,
        null,
        "1",
        {}
      ]
    }
    "#);
}

#[test]
fn overlays_apply_in_the_order_given() {
    let project = project("n: [0]", " [{target: $.n, update: 1}]").with(
        "more.json",
        r#"{"overlay": "1.0.0", "actions": [{"target": "$.n", "update": 2}]}"#,
    );
    let run = project.bundle(&["--overlay", "more.json", "--overlay", "fix.yaml"]);
    let result: Value = serde_json::from_str(&run.succeeded().stdout).unwrap();
    assert_eq!(result, json!({"n": [0, 2, 1]}));
}

#[test]
fn an_overlay_gives_the_crate_of_the_edited_document() {
    let broken = parcels_with("weight: {type: integer}", "weight: {$ref: gone.yaml}");
    let actions = "
  - {target: $..properties.weight, remove: true}
  - {target: $..Parcel.properties, update: {weight: {type: integer}, id: {x-newtype: true}}}
  - {target: $, update: {x-client: {license: MIT}}}";
    let project = project(&broken, actions);
    assert_eq!(project.run(&FIX).succeeded().stderr, "");
    let edited = parcels_with("id: {type: string}", "id: {type: string, x-newtype: true}");
    let edited = Project::new(edited + "x-client: {license: MIT}\n");
    assert_same(&project.files(), &edited.generate());
    assert_eq!(project.read("api.yaml"), broken);
    project.write("out/src/lib.rs", "");
    let report = project.refusal(&["--check", "--overlay", "fix.yaml"]);
    assert!(
        report.contains("--name parcels --overlay fix.yaml`"),
        "{report}"
    );
}

#[test]
fn an_action_changes_one_use_of_an_alias_and_the_others_stay_one_type() {
    let document = format!(
        "{PARCELS}        from: &place {{properties: {{city: {{type: string}}}}}}
        via: *place
        to: *place\n"
    );
    let actions = " [{target: $..to.properties, update: {door: {type: string}}}]";
    let project = project(&document, actions);
    project.run(&FIX).succeeded();
    let listing = project.read("out/api.txt");
    assert!(listing.contains("| Parcel.to.door\n"), "{listing}");
    assert!(
        !listing.contains("from.door") && !listing.contains("ParcelVia"),
        "{listing}"
    );
}

#[test]
fn extends_reaches_a_further_file_whose_references_stay_its_own() {
    let project = Project::new(with_schemas("\n    Parcel: {$ref: parts/parcel.yaml}\n"))
        .with("parts/parcel.yaml", "properties: {id: {type: string}}")
        .with("parts/depot.yaml", "properties: {city: {type: string}}")
        .with("older.yaml", HEAD);
    let actions = overlay(" [{target: $.properties, update: {from: {$ref: depot.yaml}}}]");
    project.write(
        "fixes/a.yaml",
        format!("{actions}extends: ../parts/parcel.yaml"),
    );
    // This one names a file that is no part of the document, so it is for the first file.
    let actions = overlay(" [{target: $, update: {x-client: {version: 3.0.0}}}]");
    project.write("fix.yaml", format!("{actions}extends: older.yaml"));
    let run = project.run(&["--overlay", "fixes/a.yaml", "--overlay", "fix.yaml"]);
    assert_eq!(run.succeeded().stderr, "");
    assert!(project.read("out/api.txt").contains("| depot.city\n"));
    assert!(
        project
            .read("out/Cargo.toml")
            .contains("version = \"3.0.0\"")
    );
}

#[test]
fn a_target_that_matches_nothing_is_a_warning() {
    let project = project(
        PARCELS,
        "
  - {target: $.components.schemas.Parcle.required, remove: true}
  - {target: $.paths.*.get.responses.*.content.*.schema.properties, update: {}}",
    );
    assert_snapshot!(project.refusal(&["--strict", "--overlay", "fix.yaml"]));
    let run = project.run(&FIX).succeeded();
    assert_eq!(
        titles(&run.stderr),
        ["warning: this target matches nothing"; 2]
    );
}

#[test]
fn an_error_points_at_the_file_that_brought_the_content() {
    let document = parcels_with("weight: {type: integer}", "weight: {$ref: '#/own'}");
    let actions = "
  - target: $.components.schemas.Parcel.properties
    update:
      sender: {$ref: '#/components/schemas/Person'}";
    assert_snapshot!(project(&document, actions).refusal(&FIX));
}

#[test]
fn a_wrong_overlay_is_refused_with_its_place() {
    let mut texts = [
        "\n  - {target: $.paths./parcels, remove: true}\n  - {target: info, remove: yes}\n  - {update: 1}",
        "\n  - {target: $.info, updat: {}}\n  - {target: $.info, update: {}, copy: $.paths}",
        "\n  - target: $..Parcel\n    update:\n      required: id",
        "\n  - {target: $.info, update: [1]}",
        "\n  - {target: $.info, copy: $.info.*}",
        "\n  - {target: $, remove: true}",
        " []",
    ]
    .map(overlay)
    .to_vec();
    texts.push(PARCELS.to_owned());
    texts.push(overlay("\n  - {target: $.info, move: $.paths}").replace("1.1.0", "1.2.0"));
    let report = |text| Project::new(PARCELS).with("fix.yaml", text).refusal(&FIX);
    let mut reports: Vec<_> = texts.into_iter().map(report).collect();
    reports.push(Project::new(PARCELS).refusal(&FIX));
    assert_snapshot!(reports.join("\n"));
}

#[test]
fn a_later_version_that_uses_known_features_is_read() {
    let text = overlay(" [{target: $.n, update: 2, x-why: newer}]").replace("1.1.0", "1.7.0");
    let run = Project::new("n: 1").with("fix.yaml", text).bundle(&FIX);
    assert_eq!(run.succeeded().stdout, "{\n  \"n\": 2\n}\n");
}

#[test]
fn an_overlay_cannot_grow_a_document_past_the_limits() {
    let deep = format!("{}{}", "[".repeat(100), "]".repeat(100));
    let doubling = "\n  - {target: $.data, copy: $.data}".repeat(40);
    let grows = "error: this action grows the document past the limit of";
    for (data, actions, expected) in [
        (
            "[1]".to_owned(),
            doubling.clone(),
            format!("{grows} 1000000 added nodes"),
        ),
        (
            format!("[{}]", "x".repeat(10_000)),
            doubling,
            format!("{grows} 64 MiB"),
        ),
        (
            deep.clone(),
            format!(
                "\n  - {{target: '$.data{}', update: {deep}}}",
                "[0]".repeat(99)
            ),
            "error: this action nests the document past the limit of 128 levels".to_owned(),
        ),
        (
            deep,
            format!("\n  - {{target: '${}', remove: true}}", "..*".repeat(12)),
            "error: this JSONPath goes through the document too many times".to_owned(),
        ),
        (
            "[1]".to_owned(),
            format!(
                "\n  - {{target: '$[?{}@{}]', remove: true}}",
                "(".repeat(99),
                ")".repeat(99)
            ),
            "error: this JSONPath is past the limit of 16 KiB or 8 levels of brackets".to_owned(),
        ),
    ] {
        let report = project(&format!("{HEAD}data: {data}"), &actions).refusal(&FIX);
        assert_eq!(titles(&report), [expected]);
        assert!(report.contains("--> fix.yaml:"), "{report}");
    }
}
