//! Works out the steps from the file and the account. It sends nothing.

use std::collections::{HashMap, HashSet};
use std::fmt;

use anyhow::{Result, ensure};
use ispring_learn::models::{SubordinationType, UserProfileV2, UserStatusV2};

use crate::account::Account;
use crate::staff::{Person, key};

pub enum Step<'a> {
    AddDepartment(Vec<&'a str>),
    AddUser(&'a Person),
    Rehire(&'a Person),
    /// With the names of what differs.
    UpdateUser(&'a Person, Vec<&'static str>),
    SetSupervisor(&'a Person, &'a str),
    EndEmployment(&'a Person),
}

/// Parent departments come before their children, and all users before any supervisor is set.
pub fn make<'a>(staff: &'a [Person], account: &Account) -> Result<Vec<Step<'a>>> {
    let in_file: HashMap<_, _> = staff.iter().map(|each| (key(&each.login), each)).collect();
    let (mut steps, mut later, mut planned) = (Vec::new(), Vec::new(), HashSet::new());
    for person in staff {
        let user = account.user(&person.login)?;
        if person.has_left() {
            if user.is_some_and(is_employed) {
                later.push(Step::EndEmployment(person));
            }
            continue;
        }

        let path = person.department();
        for path in (1..=path.len()).map(|depth| &path[..depth]) {
            if account.department(path)?.is_none() && planned.insert(account.path_key(path)) {
                steps.push(Step::AddDepartment(path.to_vec()));
            }
        }

        if let Some(user) = user {
            steps.extend((!is_employed(user)).then_some(Step::Rehire(person)));
            let changed = changes(person, user, account)?;
            steps.extend((!changed.is_empty()).then_some(Step::UpdateUser(person, changed)));
        } else {
            steps.push(Step::AddUser(person));
        }

        if let Some(login) = &person.supervisor {
            let supervisor = account.user(login)?;
            let can_supervise = match in_file.get(&key(login)) {
                Some(row) => !row.has_left(),
                None => supervisor.is_some_and(is_employed),
            };
            let who = &person.login;
            ensure!(
                can_supervise,
                "{who}: the supervisor {login} is unknown or has left"
            );
            let current = user
                .and_then(|user| user.subordination.as_ref())
                .filter(|line| line.subordination_type == SubordinationType::Manual)
                .and_then(|line| line.supervisor_id);
            if current.is_none() || current != supervisor.map(|user| user.user_id) {
                later.push(Step::SetSupervisor(person, login));
            }
        }
    }
    steps.extend(later);
    Ok(steps)
}

fn is_employed(user: &UserProfileV2) -> bool {
    user.status != UserStatusV2::EmploymentEnded
}

fn changes(person: &Person, user: &UserProfileV2, account: &Account) -> Result<Vec<&'static str>> {
    let differs = |new: &Option<String>, old| new.is_some() && new.as_deref() != old;
    let (fields, email) = (&user.fields, user.fields.email().map(key));
    let department = account.department(&person.department())?;
    let checks = [
        (
            "email",
            differs(&person.email.as_deref().map(key), email.as_deref()),
        ),
        (
            "first name",
            differs(&person.first_name, fields.first_name()),
        ),
        ("last name", differs(&person.last_name, fields.last_name())),
        ("job title", differs(&person.job_title, fields.job_title())),
        ("department", department != Some(user.department_id)),
    ];
    let changed = checks.into_iter().filter(|(_, differs)| *differs);
    Ok(changed.map(|(name, _)| name).collect())
}

impl fmt::Display for Step<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AddDepartment(path) => write!(f, "create department {}", path.join(" > ")),
            Self::AddUser(who) => write!(f, "create user {}", who.login),
            Self::Rehire(who) => write!(f, "activate former employee {}", who.login),
            Self::UpdateUser(who, what) => write!(f, "update {}: {}", who.login, what.join(", ")),
            Self::SetSupervisor(who, to) => write!(f, "set supervisor of {} to {to}", who.login),
            Self::EndEmployment(who) => write!(f, "end employment of {}", who.login),
        }
    }
}
