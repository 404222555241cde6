//! The paths, parameters and requests that the arguments give.

use serde_json::json;

use super::Draft;

const THING: [(&str, &str); 1] = [("a.xml", "<thing><a>x</a><b>x</b></thing>")];

#[test]
fn a_url_gives_the_server_and_the_parameters_and_none_of_its_values() {
    let url =
        "GET https://kate:secret@api.example/v2/users/4711?page=31&mail=a%40b&id=5&id=6&q={q}";
    let draft = Draft::new(&THING, &[url, "a.xml"]);
    draft.lacks(&["kate", "secret", "4711", "31", "%40"]);
    assert_eq!(
        draft.json["servers"],
        json!([{"url": "https://api.example"}])
    );
    let (text, number) = (json!({"type": "string"}), json!({"type": "integer"}));
    let operation = &draft.json["paths"]["/v2/users/{id}"]["get"];
    assert_eq!(operation["operationId"], "get_users_by_id");
    let expected = json!([
        {"name": "id", "in": "path", "required": true, "schema": text},
        {"name": "page", "in": "query", "schema": number},
        {"name": "mail", "in": "query", "schema": text},
        {"name": "id", "in": "query", "schema": {"type": "array", "items": number}},
        {"name": "q", "in": "query", "required": true, "schema": text},
    ]);
    assert_eq!(operation["parameters"], expected);
}

#[test]
fn operations_on_one_path_are_told_apart_by_their_action_or_their_name() {
    let arguments = [
        ["GET /api?Action=ListThings&page=1", "a.xml"],
        ["GET /api?Action=ListThings&size=2", "a.xml"],
        ["GET /api?Action=DeleteThing", "a.xml"],
        ["POST /soap first", "a.xml"],
        ["POST /soap second", "a.xml"],
    ];
    let draft = Draft::new(&THING, &arguments.concat());
    let paths = draft.json["paths"].as_object().unwrap();
    let keys = [
        "/api?Action=DeleteThing",
        "/api?Action=ListThings",
        "/soap",
        "/soap#second",
    ];
    assert_eq!(Vec::from_iter(paths.keys()), keys);
    let (delete, list) = (&paths[keys[0]]["get"], &paths[keys[1]]["get"]);
    assert_eq!(list["parameters"].as_array().unwrap().len(), 2);
    assert_eq!(
        [&delete["x-idempotent"], &list["x-idempotent"]],
        [&json!(false), &json!(null)]
    );
}

#[test]
fn a_request_has_the_order_that_all_its_samples_agree_on() {
    let files = [
        ("1.xml", "<new><a>x</a><d>x</d></new>"),
        ("2.xml", "<new><a>x</a><c>x</c><d>x</d></new>"),
        ("3.xml", "<new><a>x</a><b>True</b><c>x</c></new>"),
        ("made.txt", "HTTP/1.1 201 Created\n\n<id>7</id>"),
    ];
    let requests = [
        "--request",
        "1.xml",
        "--request",
        "2.xml",
        "--request",
        "3.xml",
    ];
    let arguments = [
        &["DELETE /things/:id", "POST /things"],
        &requests[..],
        &["made.txt"],
    ];
    let draft = Draft::new(&files, &arguments.concat());
    let lines = ["a", "b", "c", "d"].map(|key| format!("        {key}: {{type: string}}\n"));
    draft
        .has(&lines.concat())
        .has("\"201\":")
        .has("/things/{id}:");
    assert!(draft.json["paths"]["/things/{id}"]["delete"]["requestBody"].is_null());
}

#[test]
fn an_id_that_is_left_in_a_path_becomes_a_parameter_of_its_own() {
    for (path, key) in [
        ("/users/5/posts/{id}", "/users/{user_id}/posts/{id}"),
        ("/users/5/posts/:id", "/users/{user_id}/posts/{id}"),
        ("/users/kate%40acme.example", "/users/{id}"),
    ] {
        let draft = Draft::new(&THING, &[&format!("GET {path}"), "a.xml"]);
        draft.has(&format!("  {key}:\n")).lacks(&["kate"]);
    }
}
