//! A value that is written reads back the same, or is refused. The last tests list the exceptions.

use std::fmt::Debug;

use ispring_learn::jiff::civil::date;
use ispring_learn::mock::MockServer;
use ispring_learn::models::*;
use ispring_learn::operations::ListLearnerResults;
use ispring_learn::serde::{Serialize, de::DeserializeOwned};
use ispring_learn::{ErrorKind, FromJson, FromXml, ToXml};
use proptest::prelude::*;

use super::{seeded, strategies::*};
use crate::support::*;

fn through_xml<T: ToXml + FromXml>(value: &T) -> T {
    let xml = value.to_xml().unwrap();
    roxmltree::Document::parse(&xml).unwrap();
    T::from_xml(xml.as_bytes()).unwrap()
}

fn assert_survives_json<T: Serialize + DeserializeOwned + FromJson + PartialEq + Debug>(value: &T) {
    let json = serde_json::to_vec(value).unwrap();
    assert_eq!(&serde_json::from_slice::<T>(&json).unwrap(), value);
    assert_eq!(&T::from_json(&json).unwrap(), value);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_page_survives_xml_unless_it_holds_a_forbidden_character(page in page(any_text())) {
        let fields = page.user_profiles.iter().flat_map(|user| user.fields.iter());
        let texts = fields.flat_map(|field| field.value.iter().chain([&field.name]));
        if texts.chain(&page.next_page_token).all(|text| text.chars().all(is_xml_char)) {
            prop_assert_eq!(through_xml(&page), page);
        } else {
            assert_fails(page.to_xml(), ErrorKind::InvalidInput, &["cannot carry"]);
        }
    }

    #[test]
    fn a_page_survives_json_whatever_its_text(page in page(any_text())) {
        assert_survives_json(&page);
    }

    #[test]
    fn every_kind_of_scalar_survives_both_formats(result in result()) {
        assert_survives_json(&result);
        prop_assert_eq!(through_xml(&result), result);
    }

    #[test]
    fn a_request_survives_both_formats(user in new_user()) {
        assert_survives_json(&user);
        prop_assert_eq!(through_xml(&user), user);
    }

    #[test]
    fn any_name_of_a_field_survives_xml_or_is_refused(name in any_text(), value in text()) {
        let fields = UserFieldsUpdate::new().with(name, value);
        assert_survives_json(&fields);
        match fields.to_xml() {
            Ok(_) => prop_assert_eq!(through_xml(&fields), fields),
            refused => assert_fails(refused, ErrorKind::InvalidInput, &["not a valid XML name"]),
        }
    }
}

#[test]
fn the_json_on_the_wire_is_what_serde_writes() {
    let mock = MockServer::start_blocking();
    let client = mock.blocking_client();
    proptest!(seeded(50), |(result in result(), login in any_text())| {
        let page = LearnerResultsPage::new().with_results([result]);
        mock.on(ListLearnerResults).returns(page.clone());
        let raw = client.list_learner_results().send_raw().unwrap();
        prop_assert_eq!(raw.body(), serde_json::to_vec(&page).unwrap());

        let search = UserSearch::new().with_logins([login]).with_groups([]);
        client.get_paged_users_list(search.clone()).send().unwrap();
        let sent = mock.requests().pop().unwrap();
        prop_assert_eq!(sent.body(), serde_json::to_vec(&search).unwrap());
    });
}

#[test]
fn xml_cannot_tell_an_empty_unwrapped_list_from_an_absent_one() {
    assert_eq!(
        through_xml(&UserFilter::new().with_user_ids([])).user_ids,
        None
    );
}

#[test]
fn a_zoneless_time_loses_its_fraction_of_a_second() {
    let at = |nanoseconds| date(2025, 3, 4).at(5, 6, 7, nanoseconds);
    let update = EnrollmentUpdate::new(at(999_999_999), DueDateType::Unlimited);
    assert_eq!(through_xml(&update).access_date, at(0));
    assert_survives_json(&update);
}

#[test]
fn an_unrecognized_enum_value_is_read_back_as_a_servers_would_be() {
    for (text, expected) in [
        (" mentor\n", Some(RoleType::Unrecognized("mentor".into()))),
        ("learner", Some(RoleType::Learner)),
        (" ", None),
    ] {
        let update = UserUpdate::new().with_role(RoleType::Unrecognized(text.into()));
        assert_eq!(through_xml(&update).role, expected);
        let json = serde_json::to_vec(&update).unwrap();
        assert_eq!(UserUpdate::from_json(&json).unwrap().role, expected);
    }
}

#[test]
fn an_additional_property_with_a_fields_name_is_read_back_as_that_field() {
    let fields = through_xml(&UserFieldsUpdate::new().with("email", "a@example.com"));
    assert_eq!(fields, UserFieldsUpdate::new().with_email("a@example.com"));
}

#[test]
fn serde_refuses_a_number_that_is_not_finite() {
    let result = LearnerResult::new(id(ANN), id(COURSE)).with_progress(f64::NAN);
    assert!(
        serde_json::to_string(&result)
            .unwrap_err()
            .to_string()
            .contains("not finite")
    );
}
