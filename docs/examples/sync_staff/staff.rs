//! Reads the CSV file, and checks every row before anything is sent.

use std::collections::HashMap;

use anyhow::{Result, ensure};
use serde::Deserialize;

/// One row. An empty cell leaves the account's value as it is.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Person {
    pub login: String,
    pub email: Option<String>,
    pub first_name: Option<String>,
    pub last_name: Option<String>,
    pub job_title: Option<String>,
    /// The path below the root department, as in `Sales > North`, or the root's own name.
    department: String,
    /// The supervisor's login. They may be anywhere in the file, or only in the account.
    pub supervisor: Option<String>,
    /// `yes` for someone whose employment has ended.
    left: Option<String>,
}

impl Person {
    pub fn has_left(&self) -> bool {
        self.left.as_deref().map(key).as_deref() == Some("yes")
    }

    pub fn department(&self) -> Vec<&str> {
        self.department.split('>').map(str::trim).collect()
    }

    fn check(&self) -> Result<()> {
        let left = self.left.as_deref().map_or("no".into(), key);
        ensure!(!self.login.is_empty(), "the login is empty");
        ensure!(
            left == "yes" || left == "no",
            "`left` must be yes, no or empty"
        );
        ensure!(
            self.has_left() || !self.department().contains(&""),
            "the department, or a part of its path, is empty"
        );
        ensure!(
            self.supervisor.as_deref().map(key) != Some(key(&self.login)),
            "nobody can be their own supervisor"
        );
        Ok(())
    }
}

/// Logins and department names are compared without regard to letter case.
pub fn key(name: &str) -> String {
    name.trim().to_lowercase()
}

pub fn read(csv: &[u8]) -> Result<Vec<Person>> {
    let mut reader = csv::ReaderBuilder::new()
        .trim(csv::Trim::All)
        .flexible(true)
        .from_reader(csv);
    let headers: csv::StringRecord = reader.headers()?.iter().map(key).collect();
    let (mut staff, mut faults, mut rows) = (Vec::new(), Vec::new(), HashMap::new());
    for (record, row) in reader.records().zip(2..) {
        let mut add = |record: csv::StringRecord| {
            if record.iter().all(str::is_empty) {
                return Ok(());
            }
            let (found, expected) = (record.len(), headers.len());
            ensure!(found == expected, "it has {found} cells, not {expected}");
            let person: Person = record.deserialize(Some(&headers))?;
            person.check()?;
            let first = *rows.entry(key(&person.login)).or_insert(row);
            ensure!(first == row, "{} is also in row {first}", person.login);
            staff.push(person);
            Ok(())
        };
        if let Err(fault) = record.map_err(Into::into).and_then(&mut add) {
            faults.push(format!("row {row}: {fault}"));
        }
    }
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    ensure!(!staff.is_empty(), "the file lists nobody");
    Ok(staff)
}
