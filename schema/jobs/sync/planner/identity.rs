//! Who is who: matches each row with a person of the account.
//!
//! Invariant: no two sound rows have the same person. Where there is doubt, the row is faulty.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::HashMap;

use ispring_learn::command::job::text;
use ispring_learn::models::UserId;

use super::super::fields::{self, EMAIL, FIRST_NAME, LOGIN, folded};
use super::super::file::{Fault, Record};
use super::super::wording::label_of;
use super::Inputs;
use crate::jobs::account::Person;

pub struct Match<'a> {
    pub record: &'a Record<'a>,
    pub person: Option<&'a Person>,
}

/// Things by a text, whatever its letter case. Most texts have one, which needs no list.
struct Index<'a, T>(HashMap<Cow<'a, str>, (T, Vec<T>)>);

impl<'a, T: Copy> Index<'a, T> {
    fn new(items: impl ExactSizeIterator<Item = T>, text: impl Fn(T) -> &'a str) -> Self {
        let mut index = HashMap::<_, (T, Vec<T>)>::with_capacity(items.len());
        for item in items.filter(|item| !text(*item).is_empty()) {
            let entry = index.entry(folded(text(item)));
            entry
                .and_modify(|(_, more)| more.push(item))
                .or_insert((item, Vec::new()));
        }
        Self(index)
    }

    /// The first with this text, and the others.
    fn get(&self, text: &str) -> Option<(T, &[T])> {
        let (first, more) = self.0.get(&*folded(text))?;
        Some((*first, more))
    }
}

/// A key as a spreadsheet leaves it that takes it for a number.
pub fn without_zeros(key: &str) -> &str {
    key.trim_start_matches('0')
}

struct Matcher<'a> {
    inputs: Inputs<'a>,
    key_field: &'a str,
    rows: Index<'a, &'a Record<'a>>,
    people: Index<'a, &'a Person>,
    // The rest are needed only for new keys, which most nights have few of.
    /// The people who are in no row, by their keys without leading zeros.
    numbers: OnceCell<Index<'a, &'a Person>>,
    logins: OnceCell<Index<'a, &'a Person>>,
    emails: OnceCell<Index<'a, &'a Person>>,
    emails_of_rows: OnceCell<Index<'a, &'a Record<'a>>>,
}

pub fn match_rows<'a>(inputs: Inputs<'a>, faults: &mut Vec<Fault>) -> Vec<Match<'a>> {
    let Inputs { staff, account, .. } = inputs;
    let key_field = &staff.columns.key_field().name;
    let matcher = Matcher {
        inputs,
        key_field,
        rows: Index::new(staff.records.iter(), |record| staff.key(record)),
        people: Index::new(account.people.iter(), |person| person.field(key_field)),
        numbers: OnceCell::new(),
        logins: OnceCell::new(),
        emails: OnceCell::new(),
        emails_of_rows: OnceCell::new(),
    };
    let mut matches = Vec::with_capacity(staff.records.len());
    let mut adopted: HashMap<UserId, usize> = HashMap::new();
    for record in &staff.records {
        let found = match matcher.is_current(record) {
            Ok(false) => continue,
            Ok(true) => matcher.person(record),
            Err(fault) => Err(fault),
        };
        let mut person = found.map_err(|fault| faults.push(fault)).ok().flatten();
        if let Some(keyless) = person.filter(|person| matcher.key_of(person).is_empty()) {
            let first = *adopted.entry(keyless.id).or_insert(record.row);
            if first != record.row {
                let (second, who) = (record.row, label_of(keyless));
                let cause =
                    format!("rows {first} and {second} both have the login or email of {who}");
                faults.extend([first, second].map(|row| Fault::new(row, None, &cause)));
                person = None;
            }
        }
        matches.push(Match { record, person });
    }
    matches
}

impl<'a> Matcher<'a> {
    fn key_of(&self, person: &'a Person) -> &'a str {
        person.field(self.key_field).trim()
    }

    fn key_fault(&self, record: &Record<'_>, cause: String) -> Fault {
        let column = self.inputs.staff.columns.key_column();
        Fault::new(record.row, Some(column), cause)
    }

    /// A key may be in several rows only as periods of employment, of which the last one counts.
    fn is_current(&self, record: &Record<'_>) -> Result<bool, Fault> {
        let key = self.inputs.staff.key(record);
        let Some((first, more @ [_, ..])) = self.rows.get(key) else {
            return Ok(true);
        };
        // A placeholder may be the key of thousands of rows, and nobody has that many jobs.
        if more.len() < 20 {
            let periods = || more.iter().chain([&first]);
            let last = periods().max_by_key(|it| it.start).unwrap_or(&first);
            let is_over = |it: &&Record<'_>| {
                let dates = it.end.zip(last.start);
                dates.is_some_and(|(end, start)| end < start && end < self.inputs.rules.today)
            };
            if periods().filter(|it| it.row != last.row).all(is_over) {
                return Ok(record.row == last.row);
            }
        }
        let (key, first, second) = (text::quoted(key), first.row, more[0].row);
        let cause = format!("the key {key} is in both row {first} and row {second}");
        Err(self.key_fault(record, cause))
    }

    fn person(&self, record: &'a Record<'a>) -> Result<Option<&'a Person>, Fault> {
        let key = self.inputs.staff.key(record);
        match self.people.get(key) {
            _ if key.is_empty() => Ok(None),
            Some((only, [])) => Ok(Some(only)),
            Some((first, more)) => self.one_of(record, first, more).map(Some),
            None => {
                self.refuse_lost_zeros(record)?;
                self.keyless(record)
            }
        }
    }

    /// Of several people with the row's key, only the login can say which is meant.
    fn one_of(
        &self,
        record: &Record<'_>,
        first: &'a Person,
        more: &[&'a Person],
    ) -> Result<&'a Person, Fault> {
        let login = folded(self.inputs.staff.login(record));
        let mut all = more.iter().copied().chain([first]);
        all.find(|it| folded(it.login()) == login).ok_or_else(|| {
            let key = text::quoted(self.inputs.staff.key(record));
            let (first, second) = (label_of(first), label_of(more[0]));
            let cause = format!(
                "both {first} and {second} have the key {key} in the account; change it there for all but one"
            );
            self.key_fault(record, cause)
        })
    }

    fn refuse_lost_zeros(&self, record: &Record<'_>) -> Result<(), Fault> {
        let people = self.inputs.account.people.iter();
        let numbers = self.numbers.get_or_init(|| {
            Index::new(people, |person| match self.key_of(person) {
                key if self.rows.get(key).is_none() => without_zeros(key),
                _ => "",
            })
        });
        let key = self.inputs.staff.key(record);
        let Some((person, _)) = numbers.get(without_zeros(key)) else {
            return Ok(());
        };
        let (key, known) = (text::quoted(key), text::quoted(self.key_of(person)));
        Err(self.key_fault(record, format!(
            "{key} differs only in leading zeros from {known}, the key of {}; export the column as text",
            label_of(person)
        )))
    }

    /// The person without a key who has the row's login or email.
    fn keyless(&self, record: &'a Record<'a>) -> Result<Option<&'a Person>, Fault> {
        let by_login = self.keyless_holder(record, LOGIN, self.holder_of_login(record))?;
        let by_email = self.keyless_holder(record, EMAIL, self.holder_of_email(record))?;
        let differs = |person: &Person, name| {
            let (given, held) = (self.inputs.staff.value(record, name), person.field(name));
            !given.is_empty() && !held.is_empty() && folded(given) != folded(held)
        };
        let cause = match (by_login, by_email) {
            (Some(one), Some(other)) if one.id != other.id => {
                let (one, other) = (label_of(one), label_of(other));
                format!("it has the login of {one} but the email of {other}")
            }
            // John Smith must not be handed the profile and the rights of Jane Smith.
            (Some(one), None) if differs(one, EMAIL) && differs(one, FIRST_NAME) => format!(
                "it has the login of {} but another first name and email; if they are one person, enter the key in that profile",
                label_of(one)
            ),
            _ => return Ok(by_login.or(by_email)),
        };
        let column = self.inputs.staff.columns.column_of(LOGIN);
        Err(Fault::new(record.row, column, cause))
    }

    fn holder_of_login(&self, record: &'a Record<'a>) -> Option<&'a Person> {
        let people = self.inputs.account.people.iter();
        let logins = self
            .logins
            .get_or_init(|| Index::new(people, Person::login));
        Some(logins.get(self.inputs.staff.login(record))?.0)
    }

    /// A mailbox that several people share says nothing of who someone is.
    fn holder_of_email(&self, record: &'a Record<'a>) -> Option<&'a Person> {
        let Inputs { staff, rules, .. } = self.inputs;
        let email = staff.value(record, EMAIL);
        let index = || Index::new(self.inputs.account.people.iter(), Person::email);
        let emails = self.emails.get_or_init(index);
        let (holder, others) = emails.get(email)?;
        if fields::find(rules.fields, EMAIL).is_some_and(fields::is_unique) {
            return Some(holder);
        }
        let index = || Index::new(staff.records.iter(), |record| staff.value(record, EMAIL));
        let (_, other_rows) = self.emails_of_rows.get_or_init(index).get(email)?;
        (others.is_empty() && other_rows.is_empty()).then_some(holder)
    }

    /// The holder if they have no key. One with a key must be giving the value up.
    fn keyless_holder(
        &self,
        record: &Record<'_>,
        name: &str,
        holder: Option<&'a Person>,
    ) -> Result<Option<&'a Person>, Fault> {
        let Inputs { staff, rules, .. } = self.inputs;
        let Some(holder) = holder.filter(|holder| !self.key_of(holder).is_empty()) else {
            return Ok(holder);
        };
        let gives_it_up = self.rows.get(self.key_of(holder)).is_some_and(|(own, _)| {
            let next = staff.value(own, name);
            !next.is_empty() && folded(next) != folded(holder.field(name))
        });
        if gives_it_up || !record.is_at_work(rules.today) {
            return Ok(None);
        }
        let cause = format!(
            "the key {} is new, but {} belongs to {}, whose key is {}; if they are one person, change {} in that profile",
            text::quoted(staff.key(record)),
            text::quoted(holder.field(name)),
            label_of(holder),
            text::quoted(self.key_of(holder)),
            text::quoted(&staff.columns.key_field().label),
        );
        Err(Fault::new(record.row, staff.columns.column_of(name), cause))
    }
}
