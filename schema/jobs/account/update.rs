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
        let mut fields = UserFieldsUpdate::new();
        for (name, value) in self.fields() {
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
        let mut update = UserUpdate::new()
            .with_fields(fields)
            .with_department_id(self.department);
        if self.is_more_than_a_learner() {
            (update.role, update.role_id) = (Some(self.role.clone()), self.role_id);
            update.manageable_department_ids = unless_empty(self.managed_departments.to_vec());
            update.roles = unless_empty(self.roles.iter().map(assignment).collect());
        }
        update
    }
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
