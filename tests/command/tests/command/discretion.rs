//! Messages and reports that must not repeat what they were given.

use client_tests::{json, xml};

use crate::account::*;

#[test]
fn a_malformed_password_in_a_body_is_not_quoted() {
    let account = Account::new();
    let in_xml = |password| {
        format!(
            "<request><departmentId>{SALES}</departmentId><password>{password}</password><fields><login>a</login></fields></request>"
        )
    };
    let in_json = |password| {
        format!(
            r#"{{"departmentId": "{SALES}", "password": "{password}", "fields": {{"login": "a"}}}}"#
        )
    };
    let xml = [
        "ab&zq9;c",
        "ab&zq9",
        "ab<zq9>c",
        "ab<zq9/>c",
        "<zq9/>",
        "ab</zq9>",
        "a<zq9 zq9>",
        "&#zq9;",
    ]
    .map(in_xml);
    for body in xml.into_iter().chain([r#"ab"zq9"#, r"ab\zq9"].map(in_json)) {
        account
            .shell
            .pipe(&body, "users add --body -")
            .exits(2)
            .hides("zq9");
    }
    account
        .shell
        .pipe(&in_xml("a&b"), "users add --body -")
        .says("(line 1, column")
        .says("`&amp;`");
    assert_eq!(account.writes(), [""; 0]);
}

#[test]
fn doctor_shows_neither_logins_that_are_keys_nor_markup_in_a_value() {
    let group = |name| {
        xml(format!(
            "<response><groups><group><groupId>{NIGHT}</groupId><name>{name}</name><isSmart>0</isSmart><colour>red</colour></group></groups></response>"
        ))
    };
    let account = Account::but(move |request| match path(request) {
        "/users/v2" => Some(json(
            r#"{"userProfiles": {"zelda": {"status": 1}, "yorick": 3}}"#,
        )),
        "/users" => Some(json(r#"{"zelda": "yes", "yorick": true}"#)),
        "/role" => Some(json(format!(
            r#"[{{"roleId": "{NEW}", "title": "a", "holders": {{"zelda": 1}}}}]"#
        ))),
        "/groups" => Some(group("Ask <zelda yorick=\"1\">now</zelda>")),
        "/departments" => Some(xml(format!(
            "<response><departments><department><departmentId>{SALES}</departmentId><name><zelda/></name><code>Ask <yorick></code></department></departments></response>"
        ))),
        _ => Some(error(403, "No")),
    });
    let run = account.shell.run("doctor --rate 1000");
    run.hides("zelda")
        .hides("yorick")
        .prints("`holders`")
        .prints("groups/group/colour: text");
}
