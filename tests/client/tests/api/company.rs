//! The schema's examples describe one small company, whose records refer to each other.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use ispring_learn::blocking::Client;
use ispring_learn::mock::MockServer;
use ispring_learn::models::*;
use serde_json::{Value, to_value};

use crate::every_operation::example;
use crate::support::*;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    User,
    Department,
    Group,
    Role,
    Content,
    Enrollment,
    Other,
}

/// The kind of ID that a property holds, where its name is enough to tell.
fn kind_of(property: &str) -> Option<Kind> {
    let name = property.to_lowercase();
    let name = name.trim_end_matches('s').trim_end_matches("id");
    let people = "user learner supervisor author instructor organizer participant employee \
                  reviewer observer manager";
    [
        (Kind::User, people),
        (Kind::Department, "department"),
        (Kind::Role, "role"),
        (Kind::Content, "course contentitem courseitem learningtrack"),
        (Kind::Enrollment, "enrollment"),
    ]
    .into_iter()
    .find(|(_, endings)| endings.split(' ').any(|ending| name.ends_with(ending)))
    .map(|(kind, _)| kind)
    .or((property == "groups").then_some(Kind::Group))
}

fn values_of(key: &str, json: &Value) -> Vec<String> {
    match json {
        Value::Array(items) => items.iter().flat_map(|item| values_of(key, item)).collect(),
        Value::Object(members) => {
            let own = members.get(key).and_then(Value::as_str).map(str::to_owned);
            let below = members.values().flat_map(|value| values_of(key, value));
            own.into_iter().chain(below).collect()
        }
        _ => Vec::new(),
    }
}

/// The ID of every record that the mock lists or says that it has created.
fn records(client: &Client) -> BTreeMap<String, Kind> {
    let mut records = BTreeMap::new();
    macro_rules! listed {
        ($($kind:ident $($key:literal)+: $method:ident($($argument:expr),*);)*) => {$(
            let json = to_value(client.$method($($argument),*).send().unwrap()).unwrap();
            $(records.extend(values_of($key, &json).into_iter().map(|id| (id, Kind::$kind)));)+
        )*};
    }
    listed! {
        User "userId": get_users_v2();
        Department "departmentId": get_departments();
        Group "groupId": get_groups();
        Role "roleId": get_roles();
        Content "contentItemId": get_courses_tree();
        Content "contentItemId": get_content();
        Enrollment "enrollmentId": get_enrollments();
        Other "issuedCertificateId": get_enrollments();
        Other "moduleId": list_courses_modules();
        Other "moduleId" "trainingTypeId": list_course_modules(id(ANN));
        Other "fieldId": list_course_fields();
        Other "assignmentId": list_assignments();
        Other "attemptId": list_assignment_attempts(id(ANN));
        Other "quizId": list_quizzes();
        Other "trainingId": get_day(id(ANN));
        Other "id": list_sessions_by_training_id(id(ANN));
        Other "checklistId": list_checklist_sessions(example("list_checklist_sessions"));
        Other "sessionId": list_sessions_result(example("list_sessions_result"));
        Other "groupId": list_criterion_groups_result(example("list_criterion_groups_result"));
        Other "criterionId": list_criterion_result(example("list_criterion_result"));
        Other "scaleId" "levelId": list_competency_scales();
        Other "groupId": list_competency_groups();
        Other "competencyId" "indicatorId": list_competencies(example("list_competencies"));
        Other "profileId": list_competency_profiles(example("list_competency_profiles"));
        Other "sessionId": list_appraisal_sessions(example("list_appraisal_sessions"));
        Other "id": get_appraisal_session_info(id(ANN));
        Other "reviewId": list_appraisal_session_reviews(id(ANN));
    }
    let sessions = client.list_sessions_by_training_id(id(ANN)).send().unwrap();
    let days = sessions.iter().flat_map(|session| &session.day_ids);
    records.extend(days.map(|day| (day.to_string(), Kind::Other)));

    macro_rules! created {
        ($($kind:ident: $method:ident;)*) => {$(
            let id = client.$method(example(stringify!($method))).send().unwrap();
            records.insert(id.to_string(), Kind::$kind);
        )*};
    }
    created! {
        User: add_user;
        Department: add_department;
        Group: add_group;
    }
    records
}

/// The UUIDs in the schema that stand for no record.
const NOT_RECORDS: [&str; 4] = [
    // The user whom `find_existing_users` does not find.
    "3bcc3754-1920-4361-9082-b24a4a3aa93f",
    // An API client.
    "1be6ac2b-83cd-438d-b828-2bfa426b8243",
    // A webhook's confirmation code.
    "5fb022c1-6c55-4110-b7d2-739458c72565",
    // A meeting's source, which no operation reads.
    "c6ea7459-0663-4b49-a174-533230413103",
];

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    // The handwritten commands are Rust, and hold no example of a body.
    paths
        .filter(|path| !path.ends_with("schema/jobs"))
        .flat_map(|path| match path.is_dir() {
            true => files(&path),
            false => vec![path],
        })
        .collect()
}

/// Each UUID in XML, JSON or YAML, with the word before it, which is the name of its property.
fn references(text: &str) -> Vec<(&str, &str)> {
    let (mut found, mut property) = (Vec::new(), "");
    for word in text.split(|c: char| !c.is_alphanumeric() && !"-_".contains(c)) {
        if word.len() == 36 && word.parse::<UserId>().is_ok() {
            found.push((property, word));
        } else if !matches!(word, "" | "-" | "id") {
            property = word;
        }
    }
    found
}

#[test]
fn every_id_in_an_example_is_a_record_of_the_right_kind() {
    let mock = MockServer::start_blocking();
    let records = records(&mock.blocking_client());
    let (mut faults, mut kinds_checked) = (BTreeSet::new(), BTreeSet::new());
    for file in files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../schema")) {
        let text = fs::read_to_string(&file).unwrap();
        for (property, id) in references(&text) {
            let (expected, found) = (kind_of(property), records.get(id).copied());
            kinds_checked.extend(expected);
            let fits = found.is_some() && (expected.is_none() || expected == found);
            if !fits && !NOT_RECORDS.contains(&id) {
                faults.insert(format!("{}: {property} {id} is {found:?}", file.display()));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
    assert_eq!(kinds_checked.len(), 6, "{kinds_checked:?}");
}

#[test]
fn the_released_users_departments_and_groups_come_first() {
    let mock = MockServer::start_blocking();
    let client = mock.blocking_client();
    let users = client.get_users_v2().send().unwrap();
    let users = users.iter().map(|user| {
        let login = user.fields.login().unwrap();
        format!("{} {login} {:?}", user.user_id, user.status)
    });
    let departments = client.get_departments().send().unwrap().into_iter();
    let departments = departments.map(|each| format!("{} {}", each.department_id, each.name));
    let groups = client.get_groups().send().unwrap().into_iter();
    let groups = groups.map(|each| format!("{} {}", each.group_id, each.name));
    assert_eq!(
        Vec::from_iter(
            users
                .take(2)
                .chain(departments.take(2))
                .chain(groups.take(2))
        ),
        [
            "24d9e419-cc50-49a0-b625-26fb0651a309 ines.moreau Active",
            "4bb45430-f2c0-4090-a53c-57a5b5c09b6d tomas.berg EmploymentEnded",
            "2aa7cbae-356b-474a-8b96-c02b84956ed3 Head office",
            "43ee9b79-e7f1-4365-a814-abeaf21cdd96 Logistics",
            "a731c918-5454-4be2-8e14-1f9b485ba0fe Forklift drivers",
            "bf5bf1b9-a5d4-4565-a925-92140c92f9fd Logistics staff",
        ]
    );
}

#[test]
fn every_listing_of_a_kind_has_the_same_records() {
    let mock = MockServer::start_blocking();
    let client = mock.blocking_client();
    macro_rules! assert_same {
        ($whole:ident: $($paged:ident($($body:expr)?)),*) => {$(
            let items = client.$paged($($body)?).items().map(Result::unwrap);
            assert_eq!(Vec::from_iter(items), client.$whole().send().unwrap());
        )*};
    }
    assert_same!(get_users: list_users(), get_paged_users_list(UserSearch::new()));
    assert_same!(get_users_v2: list_users_v2(), list_users_v2_by_post(UserFilter::new()));
    assert_same!(get_departments: list_departments());
    assert_same!(get_groups: list_groups());
    assert_same!(get_content: list_content(), list_content_by_post(ContentFilter::new()));
    assert_same!(get_enrollments: list_enrollments(), list_enrollments_by_post(EnrollmentFilter::new()));
}

#[test]
fn a_listed_id_gives_that_record() {
    let mock = MockServer::start_blocking();
    let client = mock.blocking_client();
    macro_rules! assert_found {
        ($($list:ident($($argument:expr)?) => $get:ident($id:ident);)*) => {$(
            let listed = client.$list($($argument)?).send().unwrap();
            assert!(listed.len() > 1);
            for record in listed {
                assert_eq!(client.$get(record.$id).send().unwrap(), record);
            }
        )*};
    }
    assert_found! {
        get_users() => get_user_profile(user_id);
        get_users_v2() => get_user_profile_v2(user_id);
        get_departments() => get_department(department_id);
        get_content() => get_content_item(content_item_id);
        get_enrollments() => get_enrollment(enrollment_id);
        list_sessions_by_training_id(id(ANN)) => get_training_session(id);
    }
    for node in client.get_courses_tree().send().unwrap() {
        let item = client
            .get_content_item(node.content_item_id)
            .send()
            .unwrap();
        assert_eq!(item.content_item_id, node.content_item_id);
    }
    for session in client.list_sessions_by_training_id(id(ANN)).send().unwrap() {
        for day_id in session.day_ids {
            let day = to_value(client.get_day(day_id).send().unwrap()).unwrap();
            assert_eq!(day["dayId"], day_id.to_string());
            assert_eq!(day["sessionId"], session.id.to_string());
        }
    }
}

#[test]
fn an_id_that_is_not_listed_gives_the_first_example() {
    let mock = MockServer::start_blocking();
    let user = mock.blocking_client().get_user_profile_v2(id(ANN)).send();
    assert_eq!(user.unwrap().fields.login(), Some("ines.moreau"));
}

#[test]
fn groups_and_profiles_agree_on_who_is_a_member() {
    let mock = MockServer::start_blocking();
    let client = mock.blocking_client();
    let users = client.get_users_v2().send().unwrap();
    for listed in client.get_groups().send().unwrap() {
        let group = client.get_group(listed.group_id).send().unwrap();
        assert_eq!((group.name, group.is_smart), (listed.name, listed.is_smart));
        let members = users
            .iter()
            .filter(|user| user.groups.contains(&listed.group_id));
        let members = BTreeSet::from_iter(members.map(|user| user.user_id));
        assert_eq!(usize::try_from(group.users_count), Ok(members.len()));
        assert_eq!(BTreeSet::from_iter(group.user_ids), members);
    }
}

#[test]
fn each_result_has_the_learner_and_the_course_of_its_enrollment() {
    let mock = MockServer::start_blocking();
    let client = mock.blocking_client();
    let enrollments = to_value(client.get_enrollments().send().unwrap()).unwrap();
    let courses = to_value(client.list_learner_results().send().unwrap()).unwrap();
    let modules = to_value(client.list_learner_modules_results().send().unwrap()).unwrap();
    let expected =
        ["enrollmentId", "learnerId", "courseId"].map(|key| values_of(key, &enrollments));
    assert_eq!(expected[0].len(), 3);
    for results in [courses, modules] {
        let found = ["enrollmentId", "userId", "courseId"].map(|key| values_of(key, &results));
        assert_eq!(found, expected);
    }
}
