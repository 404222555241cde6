//! What failures show: the outcome, and which values are the envelope's.

use serde_json::{Value, json};

use super::Draft;

/// The `x-outcome` and the `x-unwrap` that a failure and a success give.
fn found(failure: &str, success: &str) -> (Value, Value) {
    let files = [("failure", failure), ("success", success)];
    let draft = Draft::new(&files, &["--error", "failure", "GET /thing", "success"]);
    draft.lacks(&["Kate", "Not found"]);
    let content = &draft.json["paths"]["/thing"]["get"]["responses"]["200"]["content"];
    let (_, media) = content.as_object().unwrap().iter().next().unwrap();
    (
        draft.json["x-client"]["x-outcome"].clone(),
        media["schema"]["x-unwrap"].clone(),
    )
}

#[test]
fn a_constant_tells_the_outcome_and_the_envelope_is_unwrapped() {
    let failure = "<r requestId='Kate1' state='FAILED'><errors><error number='7'>Not found</error></errors></r>";
    let success =
        "<r requestId='Kate2' state='DONE'><errors/><data><user><a>Kate</a></user></data></r>";
    let outcome =
        json!({"path": "state", "success": ["DONE"], "message": "errors", "code": "errors.number"});
    assert_eq!(found(failure, success), (outcome, json!("data.user")));

    let failure = r#"{"ok": false, "error": {"code": 4, "message": "Not found"}}"#;
    let outcome =
        json!({"path": "ok", "success": [true], "message": "error.message", "code": "error.code"});
    assert_eq!(
        found(failure, r#"{"ok": true, "result": [1]}"#),
        (outcome, json!("result"))
    );
}

#[test]
fn an_envelope_stays_if_a_value_beside_the_payload_would_be_lost() {
    let failure = "<r><status>error</status><id>7</id><message>Not found</message></r>";
    for rest in ["<total>2</total>", "<id>7</id>"] {
        let success = format!("<r><status>ok</status>{rest}<user><a>Kate</a></user></r>");
        assert_eq!(found(failure, &success).1, Value::Null);
    }
}

#[test]
fn a_soap_fault_is_told_by_being_there() {
    let envelope = |body| {
        format!(
            "<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body>{body}</s:Body></s:Envelope>"
        )
    };
    let failure = envelope(
        "<s:Fault><faultcode>s:Client</faultcode><faultstring>Not found</faultstring></s:Fault>",
    );
    let success = envelope("<GetResponse xmlns='urn:a'><user><a>Kate</a></user></GetResponse>");
    let outcome = json!({
        "path": "Body.Fault", "success": [null],
        "message": "Body.Fault.faultstring", "code": "Body.Fault.faultcode",
    });
    assert_eq!(
        found(&failure, &success),
        (outcome, json!("Body.GetResponse.user"))
    );
}

#[test]
fn a_message_under_an_unusual_name_is_pointed_out() {
    let user = "<user><a>Kate</a></user>";
    let outcome = json!({"path": "why", "success": [null], "message": "why"});
    assert_eq!(
        found("<sorry><why>Not found</why></sorry>", user).0,
        outcome
    );
    assert_eq!(
        found("<sorry><message>Not found</message></sorry>", user).0,
        Value::Null
    );
}

#[test]
fn a_record_s_own_values_are_no_outcome() {
    let failure = r#"{"status": "error", "name": "Li", "message": "Not found"}"#;
    assert_eq!(
        found(failure, r#"{"status": "active", "name": "Kate"}"#).0,
        Value::Null
    );
}

#[test]
fn an_envelope_that_says_ok_is_checked_without_a_failure_and_is_shared() {
    let response =
        |payload| format!("<response status='OK'><server>a</server>{payload}</response>");
    let (a, b) = (response("<a>x</a>"), response("<b>x</b>"));
    let draft = Draft::new(&[("a", &a), ("b", &b)], &["GET /a", "a", "GET /b", "b"]);
    assert_eq!(
        draft.json["x-client"]["x-outcome"],
        json!({"path": "status", "success": ["OK"]})
    );
    assert_eq!(
        draft.properties("GetAResponse"),
        &json!({"a": {"type": "string"}})
    );
    assert_eq!(draft.properties("Envelope").as_object().unwrap().len(), 2);
    draft.lacks(&["x-unwrap"]);
}
