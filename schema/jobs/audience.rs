//! The active people whom `--department` and `--group` choose.

use std::collections::HashSet;

use ispring_learn::command::job::{Context, Outcome, text};
use ispring_learn::models::{DepartmentId, Group, GroupId, UserId, UserStatusV2};

use crate::jobs::account::{self, Account, Departments, People, Person};
use crate::jobs::failures::{self, unknown_id};
use crate::jobs::remark::Remark;
use crate::jobs::words;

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
        let tree = match self.departments[..] {
            [] => Departments::read_if_permitted(cx),
            _ => Departments::read(cx),
        };
        let tree = tree.map_err(|failure| failure.within("cannot read the departments"))?;
        let mut audience = Audience::default();
        for typed in &self.departments {
            audience.departments.push(tree.find(cx, typed)?);
        }
        audience.account = Account {
            departments: tree,
            groups: find_groups(cx, &self.groups)?,
            people: People::read(cx).map_err(|failure| failure.within("cannot read the people"))?,
        };
        for group in audience.account.groups.clone() {
            let members = audience.members_of(cx, &group)?;
            audience.members.get_or_insert_default().extend(members);
        }
        audience.remark_on_gaps();
        Ok(audience)
    }
}

fn find_groups(cx: &mut Context<'_>, names: &[String]) -> Outcome<Vec<Group>> {
    if names.is_empty() {
        return Ok(Vec::new());
    }
    let all = account::read_groups(cx)?;
    let find = |typed: &String| {
        let id = cx.find::<GroupId>(typed)?;
        let found = all.iter().find(|group| group.group_id == id);
        found.cloned().ok_or_else(|| unknown_id("group", typed))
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
                let ids = details.user_ids.iter();
                members.extend(ids.filter(|id| people.get(**id).is_some()));
                members.len() as i64 >= details.users_count
            }
            Err(failure) if failures::is_unavailable(&failure) => false,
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

    fn remark_on_gaps(&mut self) {
        let (people, tree) = (&self.account.people, &self.account.departments);
        let (mut unplaced, mut unknown_status) = (0, 0);
        for person in people.iter().filter(|person| self.is_member(person)) {
            match person.status {
                UserStatusV2::Active if tree.get(person.department).is_none() => unplaced += 1,
                UserStatusV2::Unrecognized(_) => unknown_status += 1,
                _ => {}
            }
        }
        if unplaced > 0 {
            let who = words::people(unplaced);
            let effect = match self.departments[..] {
                [] => format!("They are listed under {UNKNOWN_DEPARTMENT}."),
                _ => "They are left out, though they may belong here.".to_owned(),
            };
            let gap = format!("The department of {who} could not be read. {effect}");
            self.remarks.push(Remark::Gap(gap));
        }
        if unknown_status > 0 {
            let who = words::people(unknown_status);
            let gap = format!("The status of {who} is not a known one, so they are left out.");
            self.remarks.push(Remark::Gap(gap));
        }
        if !people.iter().any(Person::is_owner) {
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
        if self.departments.is_empty() {
            return tree.iter().map(|each| each.id).collect();
        }
        let covered = self.departments.iter().flat_map(|id| tree.subtree(*id));
        covered.map(|each| each.id).collect()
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
            let name = person.name().to_lowercase();
            (place.unwrap_or(usize::MAX), name, person.id)
        });
        chosen
    }

    /// Where the people are from, such as `in Retail and the group Mentors`.
    pub fn describe(&self) -> String {
        let tree = &self.account.departments;
        let path = |id: &DepartmentId| match tree.subtree(*id).len() {
            1 => tree.path(*id),
            _ => format!("{} and below", tree.path(*id)),
        };
        let paths = Vec::from_iter(self.departments.iter().map(path)).join(", ");
        let groups = Vec::from_iter(self.account.groups.iter().map(|it| &*it.name)).join(" or ");
        let described = match (self.departments.is_empty(), self.members.is_none()) {
            (true, true) => "in all departments".to_owned(),
            (false, true) => format!("in {paths}"),
            (true, false) => format!("in the group {groups}"),
            (false, false) => format!("in {paths}, and in the group {groups}"),
        };
        text::one_line(&described)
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
