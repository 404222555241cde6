//! The schemas that samples give.

use serde_json::json;

use super::{Draft, folder, run};

#[test]
fn a_value_is_text_unless_every_sample_fits_a_narrower_type() {
    let draft = Draft::of(&[
        "<a><n>1</n><x>1</x><m>7</m><v>1.10</v><b>TRUE</b><d>2024-02-29</d><zip>85284</zip></a>",
        "<a><n>2</n><x>2.5</x><m>007</m><v>1.20</v><b>false</b><d/><zip>10115</zip></a>",
    ]);
    let text = json!({"type": "string"});
    let expected = json!({
        "n": {"type": "integer"}, "x": {"type": "number"}, "m": text, "v": text, "zip": text,
        "b": {"type": "boolean"}, "d": {"type": "string", "format": "date"},
    });
    assert_eq!(draft.properties("A"), &expected);
    draft
        .has("m: {type: string}  # Text, since")
        .has("x: {type: number}\n");
    draft.lacks(&["enum", "required:", "85284", "2024"]);
}

#[test]
fn a_list_is_known_by_a_repeat_or_guessed_from_its_name() {
    let draft = Draft::of(&[
        "<a><tags><tag>x</tag></tags><line>x</line><note>x</note><line>y</line><ids/></a>",
        "<a><ids><i>1</i><i>2</i></ids><address><city>x</city></address></a>",
    ]);
    let wrapped = |ty, name| json!({"type": "array", "xml": {"wrapped": true}, "items": {"type": ty, "xml": {"name": name}}});
    let expected = json!({
        "tags": wrapped("string", "tag"), "ids": wrapped("integer", "i"),
        "line": {"type": "array", "items": {"type": "string"}}, "note": {"type": "string"},
        "address": {"$ref": "#/components/schemas/Address"},
    });
    assert_eq!(draft.properties("A"), &expected);
    draft.has("# Guess: a list, though no sample has two items.\n        tags:");
    assert_eq!(draft.yaml.matches("Guess: a list").count(), 1);
}

#[test]
fn a_listing_with_one_record_is_a_list_and_shares_that_record() {
    let user = "<user id='1'><login>a</login><mail>b</mail></user>";
    let page = "<response><user id='2'><login>a</login></user></response>";
    let arguments = ["GET /users/{id}", "user.xml", "GET /users", "page.xml"];
    let draft = Draft::new(&[("user.xml", user), ("page.xml", page)], &arguments);
    assert_eq!(draft.schema_names(), ["GetUsersResponse", "User"]);
    assert!(
        draft
            .api
            .contains("GetUsers | operation | Vec<models::User>"),
        "{}",
        draft.api
    );
}

#[test]
fn the_one_record_of_a_list_may_repeat_but_a_layer_of_its_envelope_may_not() {
    let draft = Draft::of(&["<ListFilesResponse><ListFilesResult><Count>1</Count>\
        <Entries><Key>a</Key><Size>1</Size></Entries></ListFilesResult></ListFilesResponse>"]);
    assert_eq!(
        draft.properties("ListFilesResult")["Entries"]["type"],
        "array"
    );
    assert_eq!(draft.yaml.matches("type: array").count(), 1);
}

#[test]
fn namesakes_share_a_schema_only_if_they_are_alike() {
    let draft = Draft::of(&["<order>\
        <buyer><info><age>3</age><mail>a</mail></info></buyer>\
        <parcel><info><weight>3</weight><size>a</size></info></parcel>\
        <billingAddress><city>a</city><street>b</street></billingAddress>\
        <shippingAddress><city>a</city><street>b</street></shippingAddress></order>"]);
    let names = [
        "Address",
        "Buyer",
        "BuyerInfo",
        "Order",
        "Parcel",
        "ParcelInfo",
    ];
    assert_eq!(draft.schema_names(), names);
}

#[test]
fn a_tree_is_one_schema_that_refers_to_itself() {
    let xml = "<folder><name>a</name><folders><folder><name>b</name><folders>\
               <folder><name>c</name></folder></folders></folder></folders></folder>";
    assert_eq!(Draft::of(&[xml]).schema_names(), ["Folder"]);
    let json = r#"{"name":"a","children":[{"name":"b","children":[{"name":"c","children":[]}]}]}"#;
    assert_eq!(Draft::of(&[json]).schema_names().len(), 1);
}

#[test]
fn a_chain_of_records_ends_before_the_compiler_would_give_up() {
    let nested = ('a'..='z').fold("x".to_owned(), |inner, name| {
        format!("<{name}>{inner}</{name}>")
    });
    let draft = Draft::of(&[&nested]);
    assert_eq!(draft.has("nested too deeply").schema_names().len(), 20);
}

#[test]
fn attributes_text_and_namespaces_each_have_a_property() {
    let draft = Draft::of(&[
        "<a xmlns='urn:a' xmlns:x='urn:x' id='k'><id>k</id><x:id>k</x:id>\
        <price unit='k'>k</price><p>k <b>k</b></p></a>",
    ]);
    let expected = json!({
        "idAttribute": {"type": "string", "xml": {"name": "id", "attribute": true}},
        "id": {"type": "string", "xml": {"namespace": "urn:a"}},
        "xId": {"type": "string", "xml": {"name": "id", "namespace": "urn:x"}},
        "price": {"$ref": "#/components/schemas/Price"},
        "p": {},
    });
    assert_eq!(draft.properties("A"), &expected);
    assert_eq!(
        draft.properties("Price")["#text"],
        json!({"type": "string"})
    );
}

#[test]
fn names_that_are_data_become_maps_and_stay_out_of_the_draft() {
    let json = r#"{"users": {"kate": {"age": 3}, "li": {"age": 4}}, "scores": {"omar": 1},
        "seen": {"ana@example.com": true}, "index": {"total": 1, "next": 2, "1042": {"a": 1}},
        "team": {"zoe": {"login": "zoe"}}, "address": {"line1": "a", "line2": "b"}}"#;
    let draft = Draft::of(&[json]);
    draft
        .lacks(&["kate", "li:", "omar", "ana@", "1042", "zoe"])
        .has("line2:")
        .has("total:");
    let xml = "<a><metadata><kate>x</kate></metadata><by><u1042>x</u1042></by></a>";
    Draft::of(&[xml])
        .lacks(&["kate", "1042"])
        .has("additionalProperties: {type: string}");
}

#[test]
fn samples_that_disagree_give_the_wider_type_and_a_comment() {
    let draft = Draft::of(&["<a><boss>x</boss></a>", "<a><boss><id>x</id></boss></a>"]);
    draft.has("# The samples have text in some places, and elements in others.");
    let draft = Draft::of(&[r#"{"a": 1, "b": 1}"#, r#"{"a": [1], "b": 1.10}"#]);
    let integer = json!({"type": "integer"});
    let expected = json!({
        "a": {"oneOf": [integer, {"type": "array", "items": integer}]},
        "b": {"type": "number", "format": "decimal"},
    });
    assert_eq!(
        draft
            .has("# The samples disagree")
            .properties("GetThingResponse"),
        &expected
    );
}

#[test]
fn the_way_a_sample_was_saved_makes_no_difference() {
    let draft = |bytes: &[u8]| {
        let project = folder(&[]).with("sample", bytes);
        run(&project, &["GET /thing", "sample"]).succeeded().stdout
    };
    let xml = "<a xmlns='urn:a'>\n<größe>7</größe>\n</a>";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        Vec::from_iter(format!("\u{FEFF}{xml}").encode_utf16().flat_map(bytes))
    };
    let latin = xml.chars().map(|character| character as u8);
    let others = [
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        b"<?xml version='1.0' encoding='ISO-8859-1'?>"
            .iter()
            .copied()
            .chain(latin)
            .collect(),
        format!(
            "\u{FEFF}\r\n<?xml version='1.0'?><!DOCTYPE a>{}",
            xml.replace('\n', "\r\n")
        )
        .into(),
        format!("HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\nServer: a\r\n\r\n{xml}").into(),
        "<p:a xmlns:p='urn:a'><!-- a --><p:größe> <![CDATA[7]]> </p:größe></p:a>".into(),
    ];
    let plain = draft(xml.as_bytes());
    assert!(plain.contains("größe: {type: integer}"), "{plain}");
    others
        .iter()
        .for_each(|bytes| assert_eq!(draft(bytes), plain));
}
