//! Who is to join or leave which groups, from the flags or from a sheet.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use ispring_learn::command::job::{
    Context, Failure, Outcome, Purpose, Row, Sheet, SheetOptions, Status, text,
};
use ispring_learn::models::{GroupId, UserId};

use super::Direction;
use crate::jobs::sending::SendingFlags;

/// The headers of a column of people, as [`text::key`] spells them, from the surest to the least.
const USER_HEADERS: [&str; 8] = [
    "userid",
    "user",
    "login",
    "fieldslogin",
    "email",
    "fieldsemail",
    "userids",
    "users",
];
const GROUP_HEADERS: [&str; 2] = ["groupid", "group"];

/// How many faulty rows a message lists.
const MOST_FAULTS: usize = 20;

/// The groups that each person is to join or to leave.
pub type Memberships = BTreeMap<UserId, BTreeSet<GroupId>>;

#[derive(clap::Args)]
pub struct MemberFlags {
    /// The group's name or ID, unless --rows has a column `group`
    #[arg(value_name = "GROUP", required_unless_present = "rows")]
    group: Option<String>,
    /// The people, by login, email address, name or ID, separated by commas
    #[arg(
        long = "user",
        visible_alias = "users",
        value_name = "USER",
        value_delimiter = ','
    )]
    #[arg(required_unless_present = "rows", conflicts_with = "rows")]
    users: Vec<String>,
    /// Take the people from the column `user`, `login` or `email` of a CSV or xlsx file
    #[arg(long, value_name = "FILE")]
    pub rows: Option<PathBuf>,
    #[command(flatten)]
    sheet: SheetOptions,
    #[command(flatten)]
    pub sending: SendingFlags,
}

/// Where a row's group is.
#[derive(Clone, Copy)]
enum GroupSource {
    Given(GroupId),
    Column(usize),
}

impl MemberFlags {
    pub fn read(&self, cx: &mut Context<'_>, direction: Direction) -> Outcome<Memberships> {
        let group = self.group.as_deref().map(|typed| cx.find::<GroupId>(typed));
        let group = group.transpose()?;
        if let Some(path) = &self.rows {
            return self.read_sheet(cx, path, group, direction);
        }
        cx.look_up::<UserId>(self.users.iter().map(|typed| text::trimmed(typed)))?;
        let membership = |typed: &String| Ok((cx.find(typed)?, group.into_iter().collect()));
        self.users.iter().map(membership).collect()
    }

    fn read_sheet(
        &self,
        cx: &mut Context<'_>,
        path: &Path,
        group: Option<GroupId>,
        direction: Direction,
    ) -> Outcome<Memberships> {
        let purpose = match direction {
            Direction::Add => Purpose::Ordinary,
            Direction::Remove => Purpose::Destructive,
        };
        let is_header = |cell: &str| {
            let key = &*text::key(cell);
            USER_HEADERS.contains(&key) || GROUP_HEADERS.contains(&key)
        };
        let sheet = Sheet::read(
            "--rows",
            path,
            &self.sheet,
            purpose,
            &is_header,
            cx.terminal,
        )?;
        let refuse = |cause| Err(sheet.source.fault(cause));
        let Some(users) = column(&sheet, &USER_HEADERS)? else {
            return refuse("it has no column `user`, `login` or `email`");
        };
        let groups = match (group, column(&sheet, &GROUP_HEADERS)?) {
            (Some(id), None) => GroupSource::Given(id),
            (None, Some(column)) => GroupSource::Column(column),
            (None, None) => return refuse("it has no column `group`, so name the group"),
            (Some(_), Some(_)) => {
                return refuse("it has a column of groups, so do not name one too");
            }
        };
        if sheet.rows.is_empty() {
            return refuse("it has no rows below its header");
        }
        cx.look_up::<UserId>(sheet.rows.iter().filter_map(|row| row.text_at(users)))?;
        let (mut memberships, mut faults) = (Memberships::new(), Vec::new());
        for row in &sheet.rows {
            match read_row(cx, row, users, groups) {
                Ok((user, group)) => _ = memberships.entry(user).or_default().insert(group),
                Err(fault) if fault.status() == Status::Usage => {
                    faults.push(format!("\n  row {}: {fault}", row.number))
                }
                Err(failure) => return Err(failure),
            }
        }
        if faults.is_empty() {
            return Ok(memberships);
        }
        let count = text::counted(faults.len(), "faulty row");
        faults.truncate(MOST_FAULTS);
        Err(sheet.source.fault(format!(
            "nothing was sent, because of {count}:{}",
            faults.concat()
        )))
    }
}

/// The column with the first of these headers that the sheet has.
fn column(sheet: &Sheet, headers: &[&str]) -> Outcome<Option<usize>> {
    for header in headers {
        let cells = sheet.header.texts();
        let mut found = cells.filter(|(_, cell)| text::key(cell) == *header);
        let Some((at, cell)) = found.next() else {
            continue;
        };
        if found.next().is_some() {
            let cause = format!("it has two columns {}", text::quoted(cell));
            return Err(sheet.source.fault(cause));
        }
        return Ok(Some(at));
    }
    Ok(None)
}

fn read_row(
    cx: &mut Context<'_>,
    row: &Row,
    users: usize,
    groups: GroupSource,
) -> Outcome<(UserId, GroupId)> {
    let typed = |column, noun| {
        let cell = row
            .cell(column)
            .ok_or_else(|| format!("it names no {noun}"));
        cell.and_then(|cell| cell.text()).map_err(Failure::usage)
    };
    let group = match groups {
        GroupSource::Given(id) => id,
        GroupSource::Column(column) => cx.find(typed(column, "group")?)?,
    };
    Ok((cx.find(typed(users, "user")?)?, group))
}
