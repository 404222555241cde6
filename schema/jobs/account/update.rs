//! What an update of a profile must repeat, so that it changes only what it is meant to.

use ispring_learn::models::{RoleAssignment, RoleType, UserFieldsUpdate, UserRole, UserUpdate};

use super::Person;

impl Person {
    /// Whether they hold any role but that of a learner.
    pub fn is_more_than_a_learner(&self) -> bool {
        let is_more = |kind: &RoleType| !matches!(kind, RoleType::Learner | RoleType::Learners);
        let mut kinds = self.roles.iter().filter_map(|role| role.role_type.as_ref());
        is_more(&self.role) || self.roles.len() > 1 || kinds.any(is_more)
    }

    /// An update that repeats the fields, the department and the roles, since nothing shows that
    /// the server keeps what is left out. The groups are for the caller to add.
    pub fn unchanged(&self) -> UserUpdate {
        let mut update = UserUpdate::new()
            .with_fields(fields_update(self.fields()))
            .with_department_id(self.department);
        if self.is_more_than_a_learner() {
            (update.role, update.role_id) = (Some(self.role.clone()), self.role_id);
            update.manageable_department_ids = unless_empty(self.managed_departments.to_vec());
            // The list may hold only two, and the server gives this role to whoever has a team.
            let fits = |role: &&UserRole| {
                self.roles.len() <= 2 || role.role_type != Some(RoleType::Supervisor)
            };
            update.roles = unless_empty(self.roles.iter().filter(fits).map(assignment).collect());
        }
        update
    }
}

/// Profile fields as a request names them: the standard ones in lower case, the others as they are.
pub fn fields_update<'f>(values: impl Iterator<Item = (&'f str, &'f str)>) -> UserFieldsUpdate {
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

fn unless_empty<T>(items: Vec<T>) -> Option<Vec<T>> {
    Some(items).filter(|items| !items.is_empty())
}
