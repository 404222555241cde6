//! The people of an account, in a form that is small enough to hold for all of them.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use ispring_learn::models::{
    DepartmentId, GroupId, ProfileFields, RoleId, RoleType, Subordination, SubordinationType,
    UserId, UserProfileV2, UserRole, UserStatusV2,
};

/// How the supervisor of a person or a department is chosen.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ReportsTo {
    /// The department above decides. A record that says nothing is taken to mean this.
    Inherited,
    Person(UserId),
    Nobody,
}

impl ReportsTo {
    pub fn person(self) -> Option<UserId> {
        match self {
            Self::Person(id) => Some(id),
            Self::Inherited | Self::Nobody => None,
        }
    }

    pub fn of(subordination: Option<&Subordination>) -> Self {
        match subordination.map(|given| (&given.subordination_type, given.supervisor_id)) {
            None | Some((SubordinationType::Inherit, _)) => Self::Inherited,
            Some((SubordinationType::NoSupervisor, _) | (_, None)) => Self::Nobody,
            Some((_, Some(id))) => Self::Person(id),
        }
    }
}

/// A user of the account.
#[derive(Debug, Clone, PartialEq)]
pub struct Person {
    pub id: UserId,
    pub status: UserStatusV2,
    /// The main role. `roles` lists each one.
    pub role: RoleType,
    pub role_id: Option<RoleId>,
    pub roles: Box<[UserRole]>,
    pub managed_departments: Box<[DepartmentId]>,
    pub department: DepartmentId,
    pub groups: Box<[GroupId]>,
    /// What the profile says. [`Account::supervisor`](super::Account::supervisor) says who that is.
    pub reports_to: ReportsTo,
    pub functional_manager: ReportsTo,
    /// The profile fields that are not empty. Everyone shares one copy of each field's name.
    fields: Box<[(Arc<str>, Box<str>)]>,
}

impl Person {
    fn new(profile: UserProfileV2, field_names: &mut HashSet<Arc<str>>) -> Self {
        Self {
            id: profile.user_id,
            status: profile.status,
            role: profile.role,
            role_id: profile.role_id,
            roles: profile.user_roles.into(),
            managed_departments: profile.manageable_department_ids.into(),
            department: profile.department_id,
            groups: profile.groups.into(),
            reports_to: ReportsTo::of(profile.subordination.as_ref()),
            functional_manager: ReportsTo::of(profile.co_subordination.as_ref()),
            fields: filled(&profile.fields, field_names),
        }
    }

    /// The value of a profile field, whose name may be in any letter case. Empty if it has none.
    pub fn field(&self, name: &str) -> &str {
        let mut fields = self.fields();
        let found = fields.find(|(known, _)| known.eq_ignore_ascii_case(name));
        found.map_or("", |(_, value)| value)
    }

    /// The name and value of each profile field that is not empty.
    pub fn fields(&self) -> impl Iterator<Item = (&str, &str)> {
        self.fields.iter().map(|(name, value)| (&**name, &**value))
    }

    /// An empty value stays among the fields, so that an update clears it.
    pub fn set_field(&mut self, name: &str, value: &str) {
        let mut fields = std::mem::take(&mut self.fields).into_vec();
        fields.retain(|(known, _)| !known.eq_ignore_ascii_case(name));
        fields.push((name.into(), value.into()));
        self.fields = fields.into();
    }

    pub fn login(&self) -> &str {
        self.field("LOGIN")
    }

    pub fn email(&self) -> &str {
        self.field("EMAIL")
    }

    /// The given and family names, or the login of someone who has neither.
    pub fn name(&self) -> String {
        let (first, last) = (
            self.field("FIRST_NAME").trim(),
            self.field("LAST_NAME").trim(),
        );
        match (first, last) {
            ("", "") => self.login().to_owned(),
            (only, "") | ("", only) => only.to_owned(),
            _ => format!("{first} {last}"),
        }
    }

    pub fn is_active(&self) -> bool {
        self.status == UserStatusV2::Active
    }

    fn has_role(&self, test: fn(&RoleType) -> bool) -> bool {
        let mut listed = self.roles.iter().filter_map(|role| role.role_type.as_ref());
        test(&self.role) || listed.any(test)
    }

    pub fn is_owner(&self) -> bool {
        self.has_role(|role| *role == RoleType::Owner)
    }

    /// Whether they own or administer the whole account.
    pub fn is_administrator(&self) -> bool {
        use RoleType::{AccountAdministrators, Administrator, Owner};
        self.has_role(|role| matches!(role, Owner | Administrator | AccountAdministrators))
    }

    pub fn is_more_than_a_learner(&self) -> bool {
        self.roles.len() > 1 || self.has_role(|role| !is_learner(role))
    }
}

pub fn is_learner(role: &RoleType) -> bool {
    matches!(role, RoleType::Learner | RoleType::Learners)
}

fn filled(fields: &ProfileFields, names: &mut HashSet<Arc<str>>) -> Box<[(Arc<str>, Box<str>)]> {
    let mut shared = |name: &str| {
        names.get(name).cloned().unwrap_or_else(|| {
            let name = Arc::<str>::from(name);
            names.insert(Arc::clone(&name));
            name
        })
    };
    let kept = fields.iter().filter_map(|field| {
        let value = field.value.as_deref().filter(|value| !value.is_empty())?;
        Some((shared(&field.name), value.into()))
    });
    kept.collect()
}

impl From<UserProfileV2> for Person {
    fn from(profile: UserProfileV2) -> Self {
        Self::new(profile, &mut HashSet::new())
    }
}

/// People in the order in which they were read, each of them once.
#[derive(Debug, Clone, Default)]
pub struct People {
    all: Vec<Person>,
    positions: HashMap<UserId, usize>,
    field_names: HashSet<Arc<str>>,
}

impl People {
    /// Adds someone, or replaces them: pages overlap when the account changes while it is read.
    pub fn add(&mut self, profile: UserProfileV2) {
        let person = Person::new(profile, &mut self.field_names);
        let position = *self.positions.entry(person.id).or_insert(self.all.len());
        match self.all.get_mut(position) {
            Some(earlier) => *earlier = person,
            None => self.all.push(person),
        }
    }

    pub fn get(&self, id: UserId) -> Option<&Person> {
        self.all.get(*self.positions.get(&id)?)
    }

    pub fn iter(&self) -> std::slice::Iter<'_, Person> {
        self.all.iter()
    }
}

impl FromIterator<UserProfileV2> for People {
    fn from_iter<I: IntoIterator<Item = UserProfileV2>>(profiles: I) -> Self {
        let mut people = Self::default();
        profiles.into_iter().for_each(|profile| people.add(profile));
        people
    }
}
