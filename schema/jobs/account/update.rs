//! What an update of a profile must repeat, so that it changes only what it is meant to.

use ispring_learn::models::{RoleAssignment, RoleType, UserFieldsUpdate, UserRole, UserUpdate};

use super::Person;

/// An update that repeats the fields, the department and the roles, since nothing shows that the
/// server keeps what is left out. The groups are for the caller to add.
pub fn unchanged(person: &Person) -> UserUpdate {
    let mut update = UserUpdate::new()
        .with_fields(fields(person.fields()))
        .with_department_id(person.department);
    if person.is_more_than_a_learner() {
        (update.role, update.role_id) = (Some(person.role.clone()), person.role_id);
        update.manageable_department_ids = unless_empty(person.managed_departments.to_vec());
        update.roles = unless_empty(repeated_roles(person).map(assignment).collect());
    }
    update
}

/// An update may list only two roles. The server gives that of supervisor to whoever has a team.
pub fn repeated_roles(person: &Person) -> impl Iterator<Item = &UserRole> {
    let has_room = person.roles.len() <= 2;
    let fits = move |role: &&UserRole| has_room || role.role_type != Some(RoleType::Supervisor);
    person.roles.iter().filter(fits)
}

/// Profile fields as a request names them: the standard ones in lower case, the others as they are.
pub fn fields<'f>(values: impl Iterator<Item = (&'f str, &'f str)>) -> UserFieldsUpdate {
    let mut fields = UserFieldsUpdate::new();
    for (name, value) in values {
        let value = value.to_owned();
        match &*name.to_ascii_uppercase() {
            "LOGIN" => fields.login = Some(value),
            "EMAIL" => fields.email = Some(value),
            "FIRST_NAME" => fields.first_name = Some(value),
            "LAST_NAME" => fields.last_name = Some(value),
            "JOB_TITLE" => fields.job_title = Some(value),
            "PHONE" => fields.phone = Some(value),
            "COUNTRY" => fields.country = Some(value),
            _ => _ = fields.additional_properties.insert(name.to_owned(), value),
        }
    }
    fields
}

fn assignment(held: &UserRole) -> RoleAssignment {
    let mut assignment = RoleAssignment::new(held.role_id);
    assignment.role_type = held.role_type.clone();
    assignment.manageable_department_ids = unless_empty(held.manageable_department_ids.clone());
    assignment
}

pub fn unless_empty<T>(items: Vec<T>) -> Option<Vec<T>> {
    Some(items).filter(|items| !items.is_empty())
}
