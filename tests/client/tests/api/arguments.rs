//! The ways in which a caller can give IDs and enums.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use client_tests::{Server, xml};
use ispring_learn::models::{DepartmentId, DepartmentUpdate, UserId, UserStatusV2};
use ispring_learn::models::{UserFilter, WebhookEventType};
use ispring_learn::uuid::Uuid;
use ispring_learn::{ErrorKind, Result};

use crate::support::{ANN, BOB, SALES, assert_fails, client, id};

#[test]
fn a_list_of_ids_may_be_borrowed() {
    let ids: Vec<UserId> = vec![id(ANN), id(BOB)];
    let (array, set) = ([ids[0], ids[1]], BTreeSet::from_iter(ids.clone()));
    let by_id = BTreeMap::from([(ids[0], "Ann"), (ids[1], "Bob")]);
    let filter = UserFilter::new;
    for filter in [
        filter().with_user_ids(&ids),
        filter().with_user_ids(&ids[..]),
        filter().with_user_ids(ids.iter()),
        filter().with_user_ids(array.as_slice()),
        filter().with_user_ids(&set),
        filter().with_user_ids(set.iter()),
        filter().with_user_ids(by_id.keys()),
        filter().with_user_ids(set.difference(&BTreeSet::new())),
        filter().with_user_ids(ids.iter().filter(|id| set.contains(id)).take(2)),
    ] {
        assert_eq!(filter.user_ids.as_ref(), Some(&ids));
    }
    let one = HashSet::from([ids[0]]);
    assert_eq!(filter().with_user_ids(&one).user_ids, Some(vec![ids[0]]));
}

#[tokio::test]
async fn a_borrowed_list_is_sent() {
    let server = Server::sending([xml("<response><userProfiles/></response>")]);
    let ids: Vec<UserId> = vec![id(ANN), id(BOB)];
    let request = client(&server).list_users_v2().user_ids(&ids);
    request.send().await.unwrap();
    let query = format!("userIds%5B%5D={ANN}&userIds%5B%5D={BOB}");
    assert_eq!(server.seen()[0].target, format!("/users/v2?{query}"));
}

#[test]
fn the_type_of_an_id_is_still_inferred() -> Result<()> {
    let (filter, ann) = (UserFilter::new, Uuid::parse_str(ANN).unwrap());
    for empty in [
        filter().with_user_ids([]),
        filter().with_user_ids(Vec::new()),
        filter().with_user_ids(None),
    ] {
        assert_eq!(empty.user_ids, Some(vec![]));
    }
    for one in [
        filter().with_user_ids([ANN.parse()?]),
        filter().with_user_ids(vec![ann.into()]),
        filter().with_user_ids([ANN].iter().map(|text| text.parse().unwrap())),
        filter().with_user_ids([ANN].iter().map(|text| text.parse().unwrap()).take(1)),
        filter().with_user_ids(
            [ANN]
                .map(str::parse)
                .into_iter()
                .collect::<Result<Vec<_>>>()?,
        ),
    ] {
        assert_eq!(one.user_ids, Some(vec![UserId::new(ann)]));
    }

    let sales = DepartmentId::new(Uuid::parse_str(SALES).unwrap());
    let (update, borrowed) = (DepartmentUpdate::new, &sales);
    for update in [
        update().with_parent_department_id(SALES.parse()?),
        update().with_parent_department_id(sales.get().into()),
        update().with_parent_department_id(borrowed.into()),
    ] {
        assert_eq!(update.parent_department_id, Some(sales));
    }
    Ok(())
}

#[test]
fn an_enum_is_parsed_from_its_value_or_its_name() {
    for text in [
        "5",
        " 5\n",
        "Employment ended",
        "EMPLOYMENT_ENDED",
        "employmentEnded",
    ] {
        assert_eq!(text.parse().ok(), Some(UserStatusV2::EmploymentEnded));
    }
    for text in ["USER_REGISTERED", "user registered"] {
        assert_eq!(text.parse().ok(), Some(WebhookEventType::UserRegistered));
    }
    for text in ["activ", "2", ""] {
        let words = ["UserStatusV2", "`1` (Active)", "`5` (Employment ended)"];
        assert_fails(
            text.parse::<UserStatusV2>(),
            ErrorKind::InvalidInput,
            &words,
        );
    }
}

#[test]
fn an_enum_has_a_name_for_people_and_displays_its_value() {
    let status = UserStatusV2::EmploymentEnded;
    assert_eq!(status.name(), "Employment ended");
    assert_eq!(status.to_string(), "5");
    assert_eq!(UserStatusV2::from(9).name(), "9");
    assert_eq!(WebhookEventType::UserRegistered.name(), "User registered");
    assert_eq!(WebhookEventType::from("NEW_THING").name(), "NEW_THING");
}
