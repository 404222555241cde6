//! Tests of the account model, and the short way to write records that other tests share.

use ispring_learn::jiff::civil::date;
use ispring_learn::models::{
    self, DepartmentId, ProfileField, ProfileFields, RoleType, Subordination, SubordinationType,
    UserId, UserProfileV2, UserStatusV2,
};
use ispring_learn::uuid::Uuid;

use super::{Account, Departments, People};

/// An ID of any kind.
pub fn id<Id: From<Uuid>>(number: u128) -> Id {
    Uuid::from_u128(number).into()
}

/// A department. A parent of 0 is none.
pub fn department(number: u128, name: &str, parent: u128) -> models::Department {
    let mut department = models::Department::new(id::<DepartmentId>(number), name);
    department.parent_department_id = (parent != 0).then(|| id(parent));
    department
}

/// An active learner.
pub fn profile(number: u128, login: &str, department: u128) -> UserProfileV2 {
    let (user, department) = (id::<UserId>(number), id::<DepartmentId>(department));
    let added = date(2020, 1, 1);
    let mut profile = UserProfileV2::new(
        user,
        RoleType::Learner,
        department,
        added,
        UserStatusV2::Active,
    );
    profile.fields = ProfileFields::new([ProfileField::new("LOGIN").with_value(login)]);
    profile
}

pub fn under(supervisor: u128) -> Subordination {
    Subordination::new(SubordinationType::Manual).with_supervisor_id(id::<UserId>(supervisor))
}

fn paths(tree: &Departments) -> Vec<String> {
    tree.iter().map(|each| tree.path(each.id)).collect()
}

#[test]
fn departments_are_in_tree_order_with_paths_below_the_root() {
    let tree = Departments::from_iter([
        department(4, "Sales", 3),
        department(2, "West", 1),
        department(3, "north", 1),
        department(1, "Acme", 0),
    ]);
    assert_eq!(paths(&tree), ["Acme", "north", "north/Sales", "West"]);
    let sizes = [1, 2, 3, 9].map(|number| tree.subtree(id(number)).len());
    assert_eq!(sizes, [4, 1, 2, 0]);
}

#[test]
fn a_ring_or_a_missing_parent_loses_no_department() {
    let tree = Departments::from_iter([
        department(1, "A", 3),
        department(2, "B", 3),
        department(3, "C", 2),
        department(4, "Own parent", 4),
        department(5, "Stray", 99),
        department(5, "Stray", 99),
    ]);
    assert_eq!(paths(&tree), ["B", "B/C", "B/C/A", "Own parent", "Stray"]);
    assert_eq!(tree.root(), None);
}

#[test]
fn a_very_deep_tree_needs_no_stack() {
    let tree = Departments::from_iter((1..=20_000).map(|n| department(n, "D", n - 1)));
    assert_eq!(tree.upwards(id(20_000)).count(), 20_000);
}

#[test]
fn someone_who_is_on_two_pages_is_one_person() {
    let people = People::from_iter([profile(1, "old", 1), profile(1, "new", 1)]);
    let logins = Vec::from_iter(people.iter().map(|person| person.field("login")));
    assert_eq!(logins, ["new"]);
}

#[test]
fn the_supervisor_is_the_nearest_head_other_than_oneself() {
    let nobody = || Subordination::new(SubordinationType::NoSupervisor);
    let account = Account {
        departments: Departments::from_iter([
            department(1, "Acme", 0).with_subordination(under(1)),
            department(2, "Sales", 1).with_subordination(under(2)),
            department(3, "Shop", 2),
            department(4, "Board", 1).with_subordination(nobody()),
        ]),
        people: People::from_iter([
            profile(1, "owner", 1),
            profile(2, "head", 2),
            profile(3, "assistant", 3),
            profile(4, "lent", 3).with_subordination(under(1)),
            profile(5, "free", 3).with_subordination(nobody()),
            profile(6, "chair", 4),
            profile(7, "stray", 99),
        ]),
        groups: Vec::new(),
    };
    let found = account
        .people
        .iter()
        .map(|person| account.supervisor(person));
    let expected = [None, Some(1), Some(2), Some(1), None, None, None];
    assert_eq!(Vec::from_iter(found), expected.map(|number| number.map(id)));
}
