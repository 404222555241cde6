//! Each kind of parameter and body, as the bytes that reach the server.

use client_tests::{Seen, Server, answer};
use ispring_learn::jiff::civil::date;
use ispring_learn::models::*;
use ispring_learn::{Client, ErrorKind, Operation, Request};

use crate::support::*;

async fn sent<O: Operation>(call: impl FnOnce(&Client) -> Request<O>) -> Seen {
    let server = Server::sending([answer(200, &[], "")]);
    call(&client(&server)).send_raw().await.unwrap();
    server.seen().remove(0)
}

async fn assert_refused<O: Operation>(call: impl FnOnce(&Client) -> Request<O>, words: &[&str]) {
    let server = Server::sending([answer(200, &[], "")]);
    let outcome = call(&client(&server)).send().await.map(drop);
    assert_fails(outcome, ErrorKind::InvalidInput, words);
    assert_eq!(server.seen().len(), 0);
}

#[track_caller]
fn assert_xml(request: &Seen, root: &str) {
    assert_eq!(request.header("content-type"), Some("application/xml"));
    assert_eq!(
        request.text(),
        format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{root}")
    );
}

#[track_caller]
fn assert_json(request: &Seen, body: &str) {
    assert_eq!(request.header("content-type"), Some("application/json"));
    assert_eq!(request.text(), body);
}

#[tokio::test]
async fn profile_fields_are_written_as_named_children() {
    let fields = NewUserFields::new("zoe")
        .with_first_name("Zoë")
        .with("USER_DEFINED_FIELD1", "42");
    let user = NewUser::new(id(SALES), fields)
        .with_password("p<w")
        .with_group_ids([id(TEAM)])
        .with_send_login_email(false);
    assert!(!format!("{user:?}").contains("p<w"));
    let request = sent(|c| c.add_user(user)).await;
    assert_eq!((&*request.method, &*request.target), ("POST", "/user"));
    assert_xml(
        &request,
        &format!(
            "<request><departmentId>{SALES}</departmentId><password>p&lt;w</password>\
             <fields><login>zoe</login><first_name>Zoë</first_name>\
             <USER_DEFINED_FIELD1>42</USER_DEFINED_FIELD1></fields>\
             <groupIds><id>{TEAM}</id></groupIds><sendLoginEmail>false</sendLoginEmail></request>"
        ),
    );
}

#[tokio::test]
async fn leaving_a_value_alone_and_clearing_it_are_different_requests() {
    let no_phone = UserFieldsUpdate::new().with_phone("");
    for (update, root) in [
        (UserUpdate::new(), "<request/>"),
        (
            UserUpdate::new().with_group_ids([]),
            "<request><groupIds/></request>",
        ),
        (
            UserUpdate::new().with_fields(no_phone),
            "<request><fields><phone/></fields></request>",
        ),
    ] {
        assert_xml(
            &sent(|c| c.update_user_profile(id(ANN), update)).await,
            root,
        );
    }
    for (filter, body) in [
        (EnrollmentFilter::new(), "{}"),
        (
            EnrollmentFilter::new().with_learner_ids([]),
            r#"{"learnerIds":[]}"#,
        ),
    ] {
        assert_json(&sent(|c| c.list_enrollments_by_post(filter)).await, body);
    }
    let nobody = GroupMembersUpdate::new([]);
    let request = sent(|c| c.update_group_members(id(TEAM), nobody)).await;
    assert_xml(&request, "<request><userIds/></request>");
}

#[tokio::test]
async fn one_model_is_written_in_the_format_of_its_operation() {
    let batch = || UserBatch::new([id(ANN), id(BOB)]);
    assert_json(
        &sent(|c| c.deactivate_users(batch())).await,
        &format!(r#"{{"userIds":["{ANN}","{BOB}"]}}"#),
    );
    assert_xml(
        &sent(|c| c.terminate_users(batch())).await,
        &format!("<request><userIds>{ANN}</userIds><userIds>{BOB}</userIds></request>"),
    );
}

#[tokio::test]
async fn a_form_is_percent_encoded() {
    let form = TokenRequest::new("a b", "s&=+é", TokenGrantType::ClientCredentials);
    let request = sent(|c| c.access_request(form)).await;
    assert_eq!(request.target, "/api/v3/token");
    assert_eq!(
        request.header("content-type"),
        Some("application/x-www-form-urlencoded")
    );
    assert_eq!(
        request.text(),
        "client_id=a%20b&client_secret=s%26%3D%2B%C3%A9&grant_type=client_credentials"
    );
}

#[tokio::test]
async fn a_zoneless_time_has_a_space_and_whole_seconds() {
    let enrollment = NewEnrollment::new([id(COURSE)], [id(ANN)], DueDateType::DueDate)
        .with_access_date(date(2025, 3, 4).at(5, 6, 7, 890_000_000))
        .with_due_date(date(2025, 4, 1));
    assert_xml(
        &sent(|c| c.enroll_learners_in_courses(enrollment)).await,
        &format!(
            "<request><courseIds><id>{COURSE}</id></courseIds><learnerIds><id>{ANN}</id></learnerIds>\
             <accessDate>2025-03-04 05:06:07</accessDate><dueDateType>due_date</dueDateType>\
             <dueDate>2025-04-01</dueDate></request>"
        ),
    );
}

#[tokio::test]
async fn a_whole_number_has_no_fraction() {
    for (number, text) in [
        (80.0, "80"),
        (80.5, "80.5"),
        (-3.0, "-3"),
        (1e15, "1000000000000000"),
    ] {
        let award = PointsAward::new(id(ANN), number, "Quiz");
        assert!(
            serde_json::to_string(&award)
                .unwrap()
                .contains(&format!(":{text},"))
        );
        assert_xml(
            &sent(|c| c.award_gamification_points(award)).await,
            &format!(
                "<awardGamificationPoints><userId>{ANN}</userId><amount>{text}</amount>\
                 <reason>Quiz</reason></awardGamificationPoints>"
            ),
        );
        let request = sent(|c| c.update_module_statuses(module_score(number))).await;
        assert_json(
            &request,
            &format!(
                r#"{{"enrollmentIds":["{ANN}"],"courseId":"{COURSE}","moduleStatuses":[{{"contentItemId":"{BOB}","date":"2025-03-04","status":"passed","awardedScore":{text}}}]}}"#
            ),
        );
        let request = sent(|c| course_score(c, number)).await;
        assert!(
            request.target.ends_with(&format!("&awardedScore={text}")),
            "{}",
            request.target
        );
    }
}

fn module_score(score: f64) -> ModuleStatusesUpdate {
    let status =
        ModuleStatusOverride::new(id(BOB), date(2025, 3, 4), CompletionStatus::Passed, score);
    ModuleStatusesUpdate::new([id(ANN)], id(COURSE), [status])
}

fn course_score(client: &Client, score: f64) -> Request<impl Operation + use<>> {
    client
        .update_course_status(id(COURSE), [id(ANN)], CourseStatusOverride::Passed)
        .awarded_score(score)
}

#[tokio::test]
async fn a_query_list_repeats_its_bracketed_name_or_is_joined_by_commas() {
    let request = sent(|c| c.list_users_v2().page_size(50).user_ids([id(ANN), id(BOB)])).await;
    assert_eq!(
        request.target,
        format!("/users/v2?pageSize=50&userIds%5B%5D={ANN}&userIds%5B%5D={BOB}")
    );
    let request = sent(|c| c.list_learning_tracks_courses([id(ANN), id(BOB)])).await;
    assert_eq!(
        request.target,
        format!("/learning_track/courses?learningTrackIds={ANN},{BOB}")
    );
    let request = sent(|c| {
        c.list_learner_results()
            .user_statuses([LearnerStatusFilter::Inactive])
    })
    .await;
    assert_eq!(request.target, "/learners/results?userStatuses%5B%5D=3");
}

#[tokio::test]
async fn a_setter_replaces_its_value_and_an_empty_list_is_left_out() {
    let request = sent(|c| {
        c.list_users()
            .page_size(1)
            .page_size(2)
            .groups([id(TEAM)])
            .groups([])
    })
    .await;
    assert_eq!(request.target, "/users?pageSize=2");
}

#[tokio::test]
async fn a_range_has_a_pair_for_each_end_that_is_set() {
    let from = DateTimeRange::new().with_start_date(id("2025-03-04T05:06:07+02:00"));
    let both = from.clone().with_end_date(id("2025-04-01T00:00:00Z"));
    let start = "?dueDate%5BstartDate%5D=2025-03-04T03%3A06%3A07Z";
    for (range, query) in [
        (DateTimeRange::new(), String::new()),
        (from, start.to_owned()),
        (
            both,
            format!("{start}&dueDate%5BendDate%5D=2025-04-01T00%3A00%3A00Z"),
        ),
    ] {
        let request = sent(|c| c.list_learner_results().due_date(range)).await;
        assert_eq!(request.target, format!("/learners/results{query}"));
    }
}

#[tokio::test]
async fn a_header_parameter_is_sent_only_when_set() {
    let request = sent(|c| c.list_content().target_locale(TargetLocale::DeDe)).await;
    assert_eq!(request.header("x-target-locale"), Some("de-DE"));
    assert_eq!(request.target, "/contents");
    assert_eq!(
        sent(|c| c.list_content()).await.header("x-target-locale"),
        None
    );
}

fn content_of_type(client: &Client, segment: &str) -> Request<impl Operation + use<>> {
    client.create_content(
        segment.into(),
        crate::every_operation::example("create_content"),
    )
}

#[tokio::test]
async fn a_callers_text_stays_text() {
    let group = NewGroup::new("</name><x a=\"1\">&amp;]]>\r\n");
    assert_xml(
        &sent(|c| c.add_group(group)).await,
        "<request><name>&lt;/name&gt;&lt;x a=\"1\"&gt;&amp;amp;]]&gt;&#13;\n</name></request>",
    );
    let subscriber = WebhookSubscriberSelection::new("\",\"a\":\"\\\n\0");
    assert_json(
        &sent(|c| c.enable_subscriber(subscriber)).await,
        r#"{"subscriberName":"\",\"a\":\"\\\n\u0000"}"#,
    );
    let request = sent(|c| c.get_users().emails(["a+b@example.com&x=1#é %41"])).await;
    assert_eq!(
        request.target,
        "/user?emails%5B%5D=a%2Bb%40example.com%26x%3D1%23%C3%A9%20%2541"
    );
    for (segment, escaped) in [
        ("../a?b#c", "..%2Fa%3Fb%23c"),
        ("%2e%2e", "%252e%252e"),
        ("a\\b", "a%5Cb"),
        ("{contentType}", "%7BcontentType%7D"),
    ] {
        let request = sent(|c| content_of_type(c, segment)).await;
        assert_eq!(request.target, format!("/content/create/{escaped}"));
    }
}

#[tokio::test]
async fn a_character_that_xml_forbids_is_refused() {
    for (name, code) in [
        ("a\0", "U+0000"),
        ("\u{B}", "U+000B"),
        ("\u{FFFF}", "U+FFFF"),
    ] {
        assert_refused(
            |c| c.add_group(NewGroup::new(name)),
            &["add_group", "request/name", code],
        )
        .await;
    }
}

#[tokio::test]
async fn a_field_that_cannot_be_named_or_is_set_twice_is_refused() {
    let refused = async |fields, words: &[&str]| {
        let update = UserUpdate::new().with_fields(fields);
        assert_refused(|c| c.update_user_profile(id(ANN), update), words).await;
    };
    for key in ["", "two words", "1st", "a><b", "x:y"] {
        refused(
            UserFieldsUpdate::new().with(key, "v"),
            &["not a valid XML name"],
        )
        .await;
    }
    for (key, words) in [("email", "both"), ("EMAIL", "twice")] {
        let mut fields = UserFieldsUpdate::new().with_email("a");
        fields.additional_properties.insert(key.into(), "b".into());
        refused(fields, &[key, words]).await;
    }
}

#[test]
fn a_field_that_is_set_again_by_name_is_sent_once_with_its_last_value() {
    use ispring_learn::ToXml;
    let new = UserFieldsUpdate::new;
    for (fields, expected) in [
        (new().with_email("a").with("EMAIL", "b"), "<email>b</email>"),
        (new().with_email("a").with("email", "b"), "<email>b</email>"),
        (new().with("Email", "a").with_email("b"), "<email>b</email>"),
        (
            new().with("shift", "a").with("SHIFT", "b"),
            "<SHIFT>b</SHIFT>",
        ),
    ] {
        let xml = UserUpdate::new().with_fields(fields).to_xml().unwrap();
        assert!(
            xml.contains(&format!("<fields>{expected}</fields>")),
            "{xml}"
        );
    }
    assert_eq!(NewUserFields::new("a").with("LOGIN", "b").login, "b");
}

#[tokio::test]
async fn a_header_with_a_line_break_is_refused() {
    for text in ["de\r\nX-Other: 1", "de\n"] {
        let words = ["x-target-locale", "line break"];
        assert_refused(|c| c.list_content().target_locale(text.into()), &words).await;
        assert_refused(
            |c| c.list_content().header("X-Trace", text),
            &["line break"],
        )
        .await;
    }
}

#[tokio::test]
async fn a_path_segment_that_would_change_the_path_is_refused() {
    for segment in ["", ".", ".."] {
        assert_refused(|c| content_of_type(c, segment), &["contentType"]).await;
    }
}

#[tokio::test]
async fn a_number_that_is_not_finite_is_refused() {
    for number in [f64::NAN, f64::INFINITY] {
        let award = PointsAward::new(id(ANN), number, "Quiz");
        assert_refused(
            |c| c.award_gamification_points(award),
            &["amount", "not finite"],
        )
        .await;
        assert_refused(
            |c| c.update_module_statuses(module_score(number)),
            &["not finite"],
        )
        .await;
        assert_refused(|c| course_score(c, number), &["awardedScore", "not finite"]).await;
    }
}

#[tokio::test]
async fn a_required_query_list_cannot_be_empty() {
    let words = ["enrollmentIds", "cannot be empty"];
    assert_refused(
        |c| c.reset_module_statistics(id(COURSE), [], [id(BOB)]),
        &words,
    )
    .await;
}

#[test]
fn text_that_is_no_id_is_invalid_input() {
    for text in ["", "42", "11111111-1111-4111-8111-11111111111"] {
        assert_fails(text.parse::<UserId>(), ErrorKind::InvalidInput, &["UserId"]);
    }
    assert_eq!(
        id::<DepartmentId>(&format!(" {} ", SALES.to_uppercase())).to_string(),
        SALES
    );
}
