//! The settings that the planner follows, with their names turned into the account's records.

use std::collections::HashSet;

use ispring_learn::command::job::text;
use ispring_learn::jiff::civil::Date;
use ispring_learn::models::{DepartmentId, UserId, UserStatusV2};

use super::super::fields::{Field, folded};
use super::super::settings::Settings;
use super::departments::DepartmentFinder;
use crate::jobs::account::{Account, Person};

pub struct Rules<'a> {
    /// All the profile fields of the account.
    pub fields: &'a [Field],
    pub today: Date,
    pub clears_empty: bool,
    pub skips_faulty_rows: bool,
    /// The status that leavers get, if any.
    pub leavers: Option<UserStatusV2>,
    pub except: HashSet<UserId>,
    /// The departments that leavers are sought in and below. With none, it is all.
    pub scope: Vec<DepartmentId>,
}

impl<'a> Rules<'a> {
    pub fn new(
        settings: &Settings,
        fields: &'a [Field],
        key: &Field,
        account: &Account,
        today: Date,
    ) -> Result<Self, String> {
        let mut except = HashSet::new();
        for typed in &settings.except {
            except.extend(people_named(typed, key, account)?);
        }
        let scope = settings.department.iter().map(|typed| {
            let found = DepartmentFinder::new(&account.departments).existing(typed);
            found.map_err(|cause| format!("--department: {cause}"))
        });
        Ok(Self {
            fields,
            today,
            clears_empty: settings.clear_empty == Some(true),
            skips_faulty_rows: settings.skip_faulty_rows == Some(true),
            leavers: settings.leavers.unwrap_or_default().status(),
            except,
            scope: scope.collect::<Result<_, _>>()?,
        })
    }
}

/// Everyone whom `typed` may mean, as sparing a namesake does no harm. A name that fits nobody is
/// refused, since it would leave someone unprotected.
fn people_named(typed: &str, key: &Field, account: &Account) -> Result<Vec<UserId>, String> {
    let (wanted, id) = (folded(typed), typed.parse::<UserId>().ok());
    let fits = |person: &&Person| {
        let (key, name) = (person.field(&key.name), person.name());
        let is_wanted = |name: &&str| !name.is_empty() && folded(name) == wanted;
        Some(person.id) == id
            || [key, person.login(), person.email(), &name]
                .iter()
                .any(is_wanted)
    };
    let found = Vec::from_iter(account.people.iter().filter(fits).map(|person| person.id));
    if !found.is_empty() {
        return Ok(found);
    }
    if !typed.contains(',') {
        let typed = text::quoted(typed);
        return Err(format!(
            "--except: nobody in the account has the key, login, email or name {typed}"
        ));
    }
    let each = typed
        .split(',')
        .map(|it| people_named(it.trim(), key, account));
    Ok(each.collect::<Result<Vec<_>, _>>()?.concat())
}
