//! The bodies of the requests that make someone what they should be.
//!
//! The vendor does not say whether an update keeps what it omits, or whether its groups are added
//! or replace the others. So an update repeats all that it could lose, which is right either way.

use std::collections::BTreeSet;

use ispring_learn::models::{
    GroupId, NewUser, NewUserFields, SubordinationType, SubordinationUpdate, UserFieldsUpdate,
    UserSubordinationUpdate, UserUpdate,
};

use super::super::fields::{self, Field};
use crate::jobs::account::{Person, ReportsTo, update};

fn fields_of(person: &Person, definitions: &[Field]) -> UserFieldsUpdate {
    update::fields(person.fields().map(|(name, value)| {
        let defined = fields::find(definitions, name).map_or(name, |field| &field.name);
        (defined, value)
    }))
}

fn groups_of(person: &Person) -> Option<Vec<GroupId>> {
    let groups = BTreeSet::from_iter(person.groups.iter().copied());
    update::unless_empty(groups.into_iter().collect())
}

pub fn update(person: &Person, definitions: &[Field]) -> UserUpdate {
    let mut update = update::unchanged(person).with_fields(fields_of(person, definitions));
    update.group_ids = groups_of(person);
    update
}

pub fn new_user(person: &Person, definitions: &[Field], invitation: Option<&str>) -> NewUser {
    let sent = fields_of(person, definitions);
    let mut fields = NewUserFields::new(sent.login.unwrap_or_default());
    (fields.email, fields.first_name, fields.last_name) =
        (sent.email, sent.first_name, sent.last_name);
    (fields.job_title, fields.phone, fields.country) = (sent.job_title, sent.phone, sent.country);
    fields.additional_properties = sent.additional_properties;
    let mut user = NewUser::new(person.department, fields);
    // The vendor's sources disagree on the name of this list, and on the default for the email.
    user.group_ids = groups_of(person);
    user.groups.clone_from(&user.group_ids);
    let invitation = invitation.filter(|_| user.fields.email.is_some());
    user.send_login_email = Some(invitation.is_some());
    user.send_login_sms = Some(false);
    user.invitation_message = invitation.map(str::to_owned);
    user
}

pub fn subordination(person: &Person) -> UserSubordinationUpdate {
    let line = |reports_to: ReportsTo| {
        let mut line = SubordinationUpdate::new(match reports_to {
            ReportsTo::Inherited => SubordinationType::Inherit,
            ReportsTo::Nobody => SubordinationType::NoSupervisor,
            ReportsTo::Person(_) => SubordinationType::Manual,
        });
        line.supervisor_id = reports_to.person();
        line
    };
    UserSubordinationUpdate::new(line(person.reports_to))
        .with_co_subordination(line(person.functional_manager))
}
