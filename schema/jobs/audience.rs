//! The active people whom `--department` and `--group` choose.

use std::collections::HashSet;

use ispring_learn::command::job::{Context, Failure, Outcome, text};
use ispring_learn::models::{DepartmentId, Group, GroupId, RoleType, UserId, UserStatusV2};

use crate::jobs::account::{self, Account, Departments, People, Person};
use crate::jobs::remark::{self, Remark};

/// What stands for the path of a department that the sign-in cannot see.
pub const UNKNOWN_DEPARTMENT: &str = "(unknown department)";

#[derive(clap::Args)]
pub struct AudienceFlags {
    /// Only people in this department or below it. Repeat it for several
    #[arg(long = "department", value_name = "DEPARTMENT")]
    departments: Vec<String>,
    /// Only members of this group. Repeat it for several
    #[arg(long = "group", value_name = "GROUP")]
    groups: Vec<String>,
}

/// An account, and who in it is meant.
#[derive(Default)]
pub struct Audience {
    pub account: Account,
    /// The departments that were named. With none, all are meant.
    pub departments: Vec<DepartmentId>,
    /// Who is in any of the groups that were named, which are `account.groups`.
    pub members: Option<HashSet<UserId>>,
    pub remarks: Vec<Remark>,
}

impl AudienceFlags {
    /// Names are checked before the people are read, which takes longest.
    pub fn read(&self, cx: &mut Context<'_>) -> Outcome<Audience> {
        let mut audience = Audience::default();
        let departments = match self.departments[..] {
            [] => Departments::read_if_permitted(cx),
            _ => Departments::read(cx),
        };
        audience.account.departments =
            departments.map_err(|failure| failure.within("cannot read the departments"))?;
        for typed in &self.departments {
            let id = cx.find::<DepartmentId>(typed)?;
            audience
                .account
                .departments
                .get(id)
                .ok_or_else(|| unknown("department", typed))?;
            audience.departments.push(id);
        }
        audience.account.groups = find_groups(cx, &self.groups)?;
        let people = People::read(cx);
        audience.account.people =
            people.map_err(|failure| failure.within("cannot read the people"))?;
        for group in audience.account.groups.clone() {
            let members = audience.members_of(cx, &group)?;
            audience.members.get_or_insert_default().extend(members);
        }
        audience.remark_on_the_unseen();
        Ok(audience)
    }
}

/// The failure for an ID that is well formed, and belongs to no record.
pub fn unknown(noun: &str, typed: &str) -> Failure {
    Failure::usage(format!("no {noun} has the ID {}", text::quoted(typed)))
}

fn find_groups(cx: &mut Context<'_>, names: &[String]) -> Outcome<Vec<Group>> {
    if names.is_empty() {
        return Ok(Vec::new());
    }
    let all = account::read_groups(cx)?;
    let find = |typed: &String| {
        let id = cx.find::<GroupId>(typed)?;
        let found = all.iter().find(|group| group.group_id == id);
        found.cloned().ok_or_else(|| unknown("group", typed))
    };
    names.iter().map(find).collect()
}

impl Audience {
    /// Nothing shows that profiles name smart groups, so the group itself is asked too.
    fn members_of(&mut self, cx: &Context<'_>, group: &Group) -> Outcome<HashSet<UserId>> {
        let people = &self.account.people;
        let listed = people
            .iter()
            .filter(|person| person.groups.contains(&group.group_id));
        let mut members: HashSet<_> = listed.map(|person| person.id).collect();
        if !group.is_smart && !members.is_empty() {
            return Ok(members);
        }
        let is_whole = match cx.read(cx.client()?.get_group(group.group_id)) {
            Ok(details) => {
                members.extend(
                    details
                        .user_ids
                        .iter()
                        .filter(|id| people.get(**id).is_some()),
                );
                members.len() as i64 >= details.users_count
            }
            Err(failure) if remark::is_unavailable(&failure) => false,
            Err(failure) => return Err(failure.within("cannot read the group")),
        };
        if !is_whole {
            self.remarks.push(Remark::Gap(format!(
                "Not all members of the group {} could be read, so some may be left out.",
                text::one_line(&group.name)
            )));
        }
        Ok(members)
    }

    fn remark_on_the_unseen(&mut self) {
        let Account {
            people,
            departments,
            ..
        } = &self.account;
        let candidates = || people.iter().filter(|person| self.is_member(person));
        let strays = candidates()
            .filter(|person| person.is_active() && departments.get(person.department).is_none());
        let unsure =
            candidates().filter(|person| matches!(person.status, UserStatusV2::Unrecognized(_)));
        let (strays, unsure) = (strays.count(), unsure.count());
        let fate = match self.departments[..] {
            [] => format!("They are listed under {UNKNOWN_DEPARTMENT}."),
            _ => "They are left out, though they may belong here.".to_owned(),
        };
        if strays > 0 {
            let strays = remark::people(strays);
            let gap = format!("The department of {strays} could not be read. {fate}");
            self.remarks.push(Remark::Gap(gap));
        }
        if unsure > 0 {
            let unsure = remark::people(unsure);
            let gap = format!("The status of {unsure} is not a known one, so they are left out.");
            self.remarks.push(Remark::Gap(gap));
        }
        if !people.iter().any(is_owner) {
            let note = "The account's owner is not among the people who could be read, so this \
                sign-in probably sees only a part of the account.";
            self.remarks.push(Remark::Note(note.to_owned()));
        }
    }

    fn is_member(&self, person: &Person) -> bool {
        self.members
            .as_ref()
            .is_none_or(|members| members.contains(&person.id))
    }

    /// The named departments and those below them, or else all.
    pub fn covered_departments(&self) -> HashSet<DepartmentId> {
        let tree = &self.account.departments;
        match &self.departments[..] {
            [] => tree.iter().map(|each| each.id).collect(),
            named => named
                .iter()
                .flat_map(|id| tree.subtree(*id))
                .map(|each| each.id)
                .collect(),
        }
    }

    /// The people who are meant, in the order of the tree and then by name.
    pub fn people(&self) -> Vec<&Person> {
        let covered = self.covered_departments();
        let mut chosen = Vec::from_iter(self.account.people.iter().filter(|person| {
            let is_covered = self.departments.is_empty() || covered.contains(&person.department);
            person.is_active() && is_covered && self.is_member(person)
        }));
        chosen.sort_by_cached_key(|person| {
            let place = self.account.departments.position(person.department);
            (
                place.unwrap_or(usize::MAX),
                person.name().to_lowercase(),
                person.id,
            )
        });
        chosen
    }

    /// Where the people are from, such as `in Retail and the group Mentors`.
    pub fn describe(&self) -> String {
        let tree = &self.account.departments;
        let paths = self
            .departments
            .iter()
            .map(|id| match tree.subtree(*id).len() {
                1 => tree.path(*id),
                _ => format!("{} and below", tree.path(*id)),
            });
        let groups = self.account.groups.iter().map(|group| &*group.name);
        let (paths, groups) = (
            Vec::from_iter(paths).join(", "),
            Vec::from_iter(groups).join(" or "),
        );
        text::one_line(
            &match (self.departments.is_empty(), self.members.is_none()) {
                (true, true) => "in all departments".to_owned(),
                (false, true) => format!("in {paths}"),
                (true, false) => format!("in the group {groups}"),
                (false, false) => format!("in {paths}, and in the group {groups}"),
            },
        )
    }

    pub fn department_of(&self, person: &Person) -> String {
        let path = self.account.departments.path(person.department);
        if path.is_empty() {
            UNKNOWN_DEPARTMENT.to_owned()
        } else {
            path
        }
    }
}

fn is_owner(person: &Person) -> bool {
    let mut kinds = person
        .roles
        .iter()
        .filter_map(|role| role.role_type.as_ref());
    person.role == RoleType::Owner || kinds.any(|kind| *kind == RoleType::Owner)
}
