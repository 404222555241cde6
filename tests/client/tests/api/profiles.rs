//! The two operations that get one user's profile.

use client_tests::{Server, json, xml};
use ispring_learn::jiff::civil::date;
use ispring_learn::models::*;

use crate::support::*;

pub const XML: &str = include_str!("profile.xml");
pub const JSON: &str = include_str!("profile.json");

/// The two profiles are distinct types with the same properties.
macro_rules! assert_every_property {
    ($user:ident) => {
        assert_eq!($user.user_id.to_string(), ANN);
        assert_eq!($user.role, RoleType::Custom);
        assert_eq!(
            $user.role_id,
            Some(id("aaaaaaaa-0000-4000-8000-000000000001"))
        );
        assert_eq!($user.department_id.to_string(), SALES);
        let fields = $user
            .fields
            .iter()
            .map(|field| (&*field.name, field.value.as_deref()));
        assert_eq!(
            Vec::from_iter(fields),
            [
                ("LOGIN", Some("zoe.oduya")),
                ("EMAIL", Some("zoe@example.com")),
                ("FIRST_NAME", Some("Zoë")),
                ("JOB_TITLE", Some("R&D <lead>")),
                ("USER_DEFINED_FIELD1", Some("")),
            ]
        );
        assert_eq!(
            $user.groups,
            [id(TEAM), id("eeeeeeee-0000-4000-8000-000000000002")]
        );
        assert_eq!(
            $user.manageable_department_ids,
            [id("dddddddd-0000-4000-8000-000000000001")]
        );
        let [first, second] = &$user.user_roles[..] else {
            panic!("{:?}", $user.user_roles);
        };
        assert_eq!(first.role_id, id("aaaaaaaa-0000-4000-8000-000000000002"));
        assert_eq!(first.role_type, Some(RoleType::DepartmentAdministrator));
        assert_eq!(
            first.manageable_department_ids,
            [id("dddddddd-0000-4000-8000-000000000002")]
        );
        assert_eq!(second.role_id, id("aaaaaaaa-0000-4000-8000-000000000003"));
        assert_eq!(second.role_type, Some(RoleType::Learner));
        assert_eq!(second.manageable_department_ids, []);
        assert_eq!($user.added_date, date(2023, 1, 9));
        assert_eq!($user.last_login_date, Some(date(2025, 2, 10)));
        let line = $user.subordination.unwrap();
        assert_eq!(line.subordination_type, SubordinationType::Manual);
        assert_eq!(line.supervisor_id, Some(id(BOB)));
        let dotted = $user.co_subordination.unwrap();
        assert_eq!(dotted.subordination_type, SubordinationType::NoSupervisor);
        assert_eq!(dotted.supervisor_id, None);
        let leave = $user.work_leave_status.unwrap();
        assert_eq!(leave.work_leave_reason, WorkLeaveReason::ParentalLeave);
        assert_eq!(leave.start_date, Some(date(2025, 3, 11)));
        assert_eq!(leave.end_date, Some(date(2025, 9, 12)));
        assert_eq!(
            $user.security_policy_acceptance_date,
            Some(date(2023, 1, 13))
        );
        assert_eq!(
            $user.personal_data_consent_acceptance_date,
            Some(date(2023, 1, 14))
        );
        assert_eq!(
            $user.privacy_policy_consent_acceptance_date,
            Some(date(2023, 1, 15))
        );
        assert_warned(&[]);
    };
}

/// In and out of the envelope, in both formats.
fn answers() -> [Vec<u8>; 4] {
    [
        xml(XML),
        xml(XML.replace("<response>", "").replace("</response>", "")),
        json(JSON),
        json(format!(r#"{{"userProfile":{JSON}}}"#)),
    ]
}

#[tokio::test]
async fn the_first_profile_has_every_property() {
    for answer in answers() {
        let user = ask(answer, |c| c.get_user_profile(id(ANN))).await.unwrap();
        assert_eq!(user.status, UserStatus::Active);
        assert_every_property!(user);
    }
}

#[tokio::test]
async fn the_second_profile_has_every_property_under_either_name() {
    let renamed = [
        xml(XML.replace("userProfile>", "userProfileV2>")),
        json(format!(r#"{{"userProfileV2":{JSON}}}"#)),
    ];
    for answer in answers().into_iter().chain(renamed) {
        let user = ask(answer, |c| c.get_user_profile_v2(id(ANN)))
            .await
            .unwrap();
        assert_eq!(user.status, UserStatusV2::Active);
        assert_every_property!(user);
    }
}

#[tokio::test]
async fn each_asks_for_xml_at_its_own_path_with_the_token() {
    let server = Server::sending([xml(XML)]);
    let client = client(&server);
    client.get_user_profile(id(ANN)).send().await.unwrap();
    client.get_user_profile_v2(id(BOB)).send().await.unwrap();
    let seen = server.seen();
    assert_eq!(seen[0].target, format!("/user/{ANN}"));
    assert_eq!(seen[1].target, format!("/user/{BOB}/v2"));
    for request in seen {
        assert_eq!(request.method, "GET");
        assert_eq!(request.header("accept"), Some("application/xml"));
        assert_eq!(request.header("authorization"), Some("made-up-token"));
        assert_eq!(request.text(), "");
    }
}

#[tokio::test]
async fn only_the_second_profile_tells_inactive_from_left() {
    for (number, first, second) in [
        (
            3,
            UserStatus::InactiveOrEmploymentEnded,
            UserStatusV2::Inactive,
        ),
        (
            5,
            UserStatus::EmploymentEnded,
            UserStatusV2::EmploymentEnded,
        ),
        (
            7,
            UserStatus::Unrecognized(7),
            UserStatusV2::Unrecognized(7),
        ),
    ] {
        let server = Server::sending([xml(XML.replace("<status>1", &format!("<status>{number}")))]);
        let client = client(&server);
        let user = client.get_user_profile(id(ANN)).send().await.unwrap();
        assert_eq!(user.status, first);
        let user = client.get_user_profile_v2(id(ANN)).send().await.unwrap();
        assert_eq!(user.status, second);
    }
}

#[tokio::test]
async fn a_list_of_second_profiles_may_mix_both_names() {
    let renamed = user_xml(BOB, "").replace("userProfile>", "userProfileV2>");
    let body = format!(
        "<response>{}{renamed}{}</response>",
        user_xml(ANN, ""),
        user_xml(CAT, "")
    );
    let users = ask(xml(body), |c| c.get_users_v2()).await.unwrap();
    assert_eq!(
        Vec::from_iter(users.iter().map(|user| user.user_id)),
        [ANN, BOB, CAT].map(id)
    );
    assert_warned(&[]);
}

#[tokio::test]
async fn fields_are_found_in_any_letter_case() {
    let user = ask(xml(XML), |c| c.get_user_profile(id(ANN)))
        .await
        .unwrap();
    assert_eq!(user.fields.get("Email"), Some("zoe@example.com"));
    assert_eq!(user.fields.login(), Some("zoe.oduya"));
    assert_eq!(user.fields.first_name(), Some("Zoë"));
    assert_eq!(user.fields.last_name(), None);
}

#[tokio::test]
async fn serde_uses_the_schemas_names_drops_absent_values_and_keeps_lists() {
    let parse = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
    let lists = r#","fields":[],"groups":[],"manageableDepartmentIds":[],"userRoles":[]"#;
    for (body, expected) in [(XML, JSON), (&user_xml(ANN, ""), &user_json(ANN, lists))] {
        let user = ask(xml(body), |c| c.get_user_profile(id(ANN)))
            .await
            .unwrap();
        assert_eq!(serde_json::to_value(user).unwrap(), parse(expected));
    }
}
