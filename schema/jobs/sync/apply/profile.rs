//! What a person's profile should be at each point of a run, and the requests that get it there.
//!
//! The vendor does not say whether an update keeps what it omits, or whether its groups are added
//! or replace the others. So an update repeats all that it could lose, which is right either way.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use ispring_learn::models::{
    DepartmentId, GroupId, NewUser, NewUserFields, RoleId, RoleType, SubordinationType,
    SubordinationUpdate, UserFieldsUpdate, UserStatusV2, UserSubordinationUpdate, UserUpdate,
};

use super::super::fields::{self, Field};
use super::super::plan::{Change, Link, Supervisor};
use crate::jobs::account::{Person, fields_update};

#[derive(Clone)]
pub struct Profile {
    /// A field that is being cleared is here with an empty value.
    fields: Vec<(String, String)>,
    pub department: DepartmentId,
    /// Without the smart groups, which follow their rules.
    pub groups: BTreeSet<GroupId>,
    pub status: UserStatusV2,
    pub supervisor: Supervisor,
    pub functional_manager: Supervisor,
    pub roles: Roles,
}

/// The part of an update that repeats someone's roles.
#[derive(Clone, Default)]
pub struct Roles(UserUpdate);

impl Roles {
    fn of(person: &Person) -> Self {
        let mut update = person.unchanged();
        update.fields = None;
        Self(update)
    }

    /// Each role beyond that of a learner, with its ID and the departments that it covers.
    pub fn rights(&self) -> BTreeMap<&str, (BTreeSet<RoleId>, BTreeSet<DepartmentId>)> {
        let UserUpdate {
            role,
            role_id,
            manageable_department_ids,
            roles,
            ..
        } = &self.0;
        let listed = roles.iter().flatten().map(|it| {
            (
                &it.role_type,
                Some(it.role_id),
                &it.manageable_department_ids,
            )
        });
        let mut rights = BTreeMap::<_, (BTreeSet<_>, BTreeSet<_>)>::new();
        for (kind, id, departments) in listed.chain([(role, *role_id, manageable_department_ids)]) {
            if let Some(kind) = kind
                .as_ref()
                .filter(|it| !matches!(it, RoleType::Learner | RoleType::Learners))
            {
                let (ids, covered) = rights.entry(kind.as_str()).or_default();
                ids.extend(id);
                covered.extend(departments.iter().flatten());
            }
        }
        rights
    }
}

fn some<T>(items: Vec<T>) -> Option<Vec<T>> {
    (!items.is_empty()).then_some(items)
}

impl Profile {
    pub fn of(person: &Person, smart: &HashSet<GroupId>) -> Self {
        Self {
            fields: person
                .fields()
                .map(|(name, value)| (name.into(), value.into()))
                .collect(),
            department: person.department,
            groups: person
                .groups
                .iter()
                .copied()
                .filter(|id| !smart.contains(id))
                .collect(),
            status: person.status,
            supervisor: person.reports_to.into(),
            functional_manager: person.functional_manager.into(),
            roles: Roles::of(person),
        }
    }

    /// An active learner of whom nothing else is known.
    pub fn newcomer(department: DepartmentId) -> Self {
        Self {
            fields: Vec::new(),
            department,
            groups: BTreeSet::new(),
            status: UserStatusV2::Active,
            supervisor: Supervisor::Inherited,
            functional_manager: Supervisor::Inherited,
            roles: Roles::default(),
        }
    }

    fn field(&self, name: &str) -> &str {
        let found = self
            .fields
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name));
        found.map_or("", |(_, value)| value)
    }

    pub fn with(mut self, changes: &[Change]) -> Self {
        for change in changes {
            match change {
                Change::Field { name, to, .. } => {
                    self.fields
                        .retain(|(known, _)| !known.eq_ignore_ascii_case(name));
                    self.fields.push((name.clone(), to.clone()));
                }
                Change::Department { to, .. } => {
                    self.department = to.known().unwrap_or(self.department)
                }
                Change::Supervisor { to, .. } => self.supervisor = *to,
                Change::Join { group } => self.groups.extend(group.known()),
                Change::Leave { group } => self.groups.retain(|id| id != group),
                Change::Status { to, .. } => self.status = *to,
            }
        }
        self
    }

    /// The changes that lead from this profile to `other`, apart from roles and functional managers.
    pub fn changes_to(&self, other: &Self, definitions: &[Field]) -> Vec<Change> {
        let is_new = |(name, _): &&(String, String)| {
            !self.fields.iter().any(|it| it.0.eq_ignore_ascii_case(name))
        };
        let names = self.fields.iter().chain(other.fields.iter().filter(is_new));
        let fields = names.filter_map(|(name, _)| {
            let (from, to) = (self.field(name), other.field(name));
            let is_same = fields::find(definitions, name)
                .map_or(from == to, |it| fields::is_same(it, from, to));
            (!is_same).then(|| Change::Field {
                name: name.clone(),
                from: from.into(),
                to: to.into(),
            })
        });
        let mut changes = Vec::from_iter(fields);
        if self.department != other.department {
            changes.push(Change::Department {
                from: Some(self.department),
                to: Link::Known(other.department),
            });
        }
        if self.supervisor != other.supervisor {
            changes.push(Change::Supervisor {
                from: self.supervisor,
                to: other.supervisor,
            });
        }
        if self.status != other.status {
            changes.push(Change::Status {
                from: self.status,
                to: other.status,
            });
        }
        changes.extend(
            self.groups
                .difference(&other.groups)
                .map(|id| Change::Leave { group: *id }),
        );
        changes.extend(
            other
                .groups
                .difference(&self.groups)
                .map(|id| Change::Join {
                    group: Link::Known(*id),
                }),
        );
        changes
    }

    fn fields_to_send(&self, definitions: &[Field]) -> UserFieldsUpdate {
        fields_update(self.fields.iter().map(|(name, value)| {
            let defined = fields::find(definitions, name).map_or(name, |field| &field.name);
            (defined.as_str(), value.as_str())
        }))
    }

    pub fn as_update(&self, definitions: &[Field]) -> UserUpdate {
        let mut update = self.roles.0.clone().with_department_id(self.department);
        update.fields = Some(self.fields_to_send(definitions));
        update.group_ids = some(self.groups.iter().copied().collect());
        update
    }

    pub fn as_new_user(&self, definitions: &[Field], invitation: Option<&str>) -> NewUser {
        let sent = self.fields_to_send(definitions);
        let mut fields = NewUserFields::new(sent.login.unwrap_or_default());
        (fields.email, fields.first_name, fields.last_name) =
            (sent.email, sent.first_name, sent.last_name);
        (fields.job_title, fields.phone, fields.country) =
            (sent.job_title, sent.phone, sent.country);
        fields.additional_properties = sent.additional_properties;
        let mut user = NewUser::new(self.department, fields);
        // The vendor's sources disagree on the name of this list, and on the default for the email.
        user.group_ids = some(self.groups.iter().copied().collect());
        user.groups.clone_from(&user.group_ids);
        let invitation = invitation.filter(|_| user.fields.email.is_some());
        user.send_login_email = Some(invitation.is_some());
        user.send_login_sms = Some(false);
        user.invitation_message = invitation.map(str::to_owned);
        user
    }

    pub fn as_subordination(&self) -> UserSubordinationUpdate {
        let line = |supervisor: Supervisor| {
            let mut line = SubordinationUpdate::new(match supervisor {
                Supervisor::Inherited => SubordinationType::Inherit,
                Supervisor::Nobody => SubordinationType::NoSupervisor,
                Supervisor::Person(_) => SubordinationType::Manual,
            });
            line.supervisor_id = supervisor.person().and_then(Link::known);
            line
        };
        UserSubordinationUpdate::new(line(self.supervisor))
            .with_co_subordination(line(self.functional_manager))
    }
}
