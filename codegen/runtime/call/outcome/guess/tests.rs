use http::{HeaderMap, StatusCode};

use super::*;

/// What a write with no result makes of a body, without and with a common_error error body.
fn findings(body: &'static str) -> [Option<Finding>; 2] {
    let raw = RawResponse {
        status: StatusCode::OK,
        headers: HeaderMap::new(),
        body: body.into(),
    };
    let error = ErrorBody::new("response", &["code", "message"]);
    [None, Some(&error)].map(|common_error| {
        let guess = Guess {
            raw: &raw,
            common_error,
            declared: &[],
            refuses_pages: common_error.is_some(),
            is_write: true,
        };
        guess.finding(&Media::EMPTY, Some(&[]))
    })
}

#[test]
fn a_body_about_a_failed_call_is_a_failure_in_any_api() {
    for body in [
        "<response><errorMessage>Locked</errorMessage></response>",
        "<response><errorMessage>Locked</errorMessage><userId>7</userId></response>",
        "<response><errorMessage>A & B</errorMessage></response>",
        "<response><failed>true</failed></response>",
        "<response><exception class='Locked'/></response>",
        "<response><result><error_text>Locked</error_text></result></response>",
        "<response><returncode>FAILED</returncode></response>",
        "<DeleteUserResponse hasErrors='1'/>",
        "<failed>true</failed>",
        "<failed/>",
        "<success>false</success>",
        "<exception>Locked</exception>",
        r#"{"errorCode": 5}"#,
        r#"{"isSuccess": false, "requestId": "a"}"#,
        r#"{"success": true, "errors": ["Locked"]}"#,
        r#"[{"ok": true}, {"ok": false}]"#,
    ] {
        let failure = || Some(Finding::Failure);
        assert_eq!(findings(body), [failure(), failure()], "{body}");
    }
}

#[test]
fn a_record_or_an_unknown_word_is_unexplained_and_no_failure() {
    for body in [
        "<response><locked>true</locked></response>",
        "<response><locked/></response>",
        "<response><Fehler>Gesperrt</Fehler></response>",
        "<response>Locked</response>",
        "<response><count>0</count></response>",
        "<locked/>",
        "<user><login>kate</login><failedLogins>3</failedLogins></user>",
        "<response><userId>7</userId><courseId>8</courseId><status>failed</status></response>",
        r#"{"id": 7, "title": "Error handling", "lastError": "timeout"}"#,
        r#"{"job": {"status": "failed"}}"#,
        r#"{"success": true, "failedUsers": [7]}"#,
        r#"["Locked"]"#,
        "{cut",
    ] {
        let unexplained = || Some(Finding::Unexplained);
        assert_eq!(findings(body), [unexplained(), unexplained()], "{body}");
    }
}

#[test]
fn a_confirmation_or_an_empty_response_is_a_success() {
    for body in [
        "",
        "OK",
        "<ok/>",
        "<response/>",
        "<response>Done.</response>",
        "<DeleteUserResponse/>",
        "<response><failed>false</failed><errors/></response>",
        r#"{"errorCode": 0}"#,
        r#"{"status": "created", "id": 7}"#,
    ] {
        assert_eq!(findings(body), [None, None], "{body}");
    }
}
