//! The hidden command `decode`, which `cargo xtask decode` runs.

use crate::run::{Run, Shell};

const ID: &str = "eeeeeeee-eeee-4eee-8eee-eeeeeeeeeeee";

fn decode(arguments: &[&str], input: &str) -> Run {
    let profile = include_str!("../../../../schema/users/examples/get-user-profile.response.xml");
    Shell::new()
        .write("profile.xml", profile)
        .pipe(input, &format!("decode {}", arguments.join(" ")))
}

fn groups(more: &str) -> String {
    format!(
        "<response>\n<group><groupId>{ID}</groupId><name>R&amp;D</name><isSmart>0</isSmart>{more}</group></response>"
    )
}

fn groups_as_json() -> String {
    format!(
        "[\n  {{\n    \"groupId\": \"{ID}\",\n    \"name\": \"R&D\",\n    \"isSmart\": false\n  }}\n]\n"
    )
}

#[test]
fn a_response_in_either_format_is_printed_as_json() {
    for body in [groups(""), groups_as_json()] {
        let run = decode(&["GET", "/group", "-"], &body);
        assert_eq!((run.code, &*run.stderr), (Some(0), ""));
        assert_eq!(run.stdout, groups_as_json());
    }
}

#[test]
fn warnings_go_to_standard_error_a_line_each() {
    let run = decode(
        &["GET", "/group", "-"],
        &groups("<colour/><colour/><size/>"),
    );
    assert_eq!((run.code, run.stdout), (Some(0), groups_as_json()));
    assert_eq!(
        run.stderr,
        "warning: response/group[1]/colour: unknown element `colour` skipped\n\
         warning: response/group[1]/size: unknown element `size` skipped\n"
    );
}

#[test]
fn a_path_may_be_a_template_a_real_one_or_a_url() {
    let file = "profile.xml";
    for path in [
        "/user/{userId}",
        "/user/{id}",
        &format!("/user/{ID}"),
        &format!("user/{ID}/?trace=1"),
        &format!("https://learn.example/api/v2/user/{ID}"),
    ] {
        let run = decode(&["get", path, file], "");
        assert_eq!((run.code, &*run.stderr), (Some(0), ""), "{path}");
        assert!(run.stdout.starts_with("{\n  \"userId\": "), "{path}");
    }
}

#[test]
fn a_literal_path_wins_over_a_template() {
    let run = decode(&["GET", "/user/v2", "-"], "<response/>");
    assert_eq!((run.code, &*run.stdout), (Some(0), "[]\n"));
}

#[test]
fn a_request_is_printed_as_the_client_would_send_it() {
    for (path, body, sent) in [
        (
            "/group",
            "<request>\n  <userIds></userIds>\n  <name><![CDATA[R&D]]></name>\n</request>",
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<request><name>R&amp;D</name><userIds/></request>\n",
        ),
        (
            "/user/list",
            r#"{ "pageSize": "10", "page": 2.0 }"#,
            "{\"page\":2,\"pageSize\":10}\n",
        ),
        (
            "/api/v3/token",
            "grant_type=client_credentials&client_secret=a+b&client_id=7\n",
            "client_id=7&client_secret=a%20b&grant_type=client_credentials\n",
        ),
    ] {
        let run = decode(&["--request", "POST", path, "-"], body);
        assert_eq!((run.code, &*run.stderr, &*run.stdout), (Some(0), "", sent));
    }
}

#[test]
fn a_failure_exits_with_1_and_prints_only_its_cause() {
    let twice = groups("<name/>");
    for (arguments, input, cause) in [
        (
            &["GET", "/group", "-"][..],
            &*twice,
            "get_groups: response/group[1]/name: expected one value, found a second (line 2, column",
        ),
        (&["GET", "/group", "-"], "", "get_groups: the body is empty"),
        (&["PUT", "/group", "-"], "", "no operation is PUT /group"),
        (
            &["GET", "/group", "missing.xml"],
            "",
            "cannot read missing.xml",
        ),
        (
            &["--request", "GET", "/group", "-"],
            "{}",
            "get_groups: this operation takes no body",
        ),
        (
            &["--request", "POST", "/api/v3/token", "-"],
            "client_id=%FF&client_secret=a&grant_type=client_credentials",
            "access_request: a field of the form is not valid UTF-8",
        ),
    ] {
        let run = decode(arguments, input);
        assert_eq!((run.code, &*run.stdout), (Some(1), ""));
        assert!(
            run.stderr.starts_with(&format!("error: {cause}")),
            "{}",
            run.stderr
        );
    }
}

#[test]
fn a_missing_argument_exits_with_2_and_shows_the_usage() {
    let run = decode(&["GET", "/group"], "");
    assert_eq!(run.code, Some(2));
    assert!(
        run.stderr.contains("Usage: ispring decode"),
        "{}",
        run.stderr
    );
}
