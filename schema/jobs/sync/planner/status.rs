//! Leavers and returners.

use std::borrow::Cow;
use std::collections::HashSet;

use ispring_learn::models::DepartmentId;
use ispring_learn::models::UserStatusV2::{self, Active, EmploymentEnded, Inactive};

use super::super::fields::{EMAIL, LOGIN, folded};
use super::super::file::Record;
use super::super::plan::{Change, Link, Plan};
use super::Inputs;
use super::identity::without_zeros;
use super::member::Member;
use crate::jobs::account::Person;

/// A status that someone should get, and why.
struct Verdict {
    status: UserStatusV2,
    reason: String,
    /// Whether the status column says so, and not the rule for leavers.
    is_stated: bool,
}

pub fn decide(inputs: Inputs<'_>, members: &mut [Member<'_>], plan: &mut Plan) {
    let doubts = Doubts::new(inputs, members);
    let scope = scope(inputs, plan);
    for member in members {
        let Some(person) = member.person else {
            if let Some(reason) = why_not_created(inputs, member) {
                plan.add_notice(member.label(), format!("{reason}: not created"));
            }
            continue;
        };
        let is_inside =
            |scope: &HashSet<_>| member.department().is_some_and(|it| scope.contains(&it));
        let is_in_scope = scope.as_ref().is_none_or(is_inside) && !member.key().trim().is_empty();
        plan.scope += usize::from(is_in_scope && person.is_active());
        if member.may_be_rehired {
            let text = "past their end date, but may also be in a row that is skipped: left alone";
            plan.add_notice(member.label(), text);
            continue;
        }
        let verdict = match member.record {
            Some(_) => member.planned().and_then(|it| by_row(inputs, it, person)),
            None if is_in_scope && person.is_active() => by_absence(inputs),
            None => None,
        };
        let Some(verdict) = verdict else {
            mention_mismatch(inputs, member, person, is_in_scope, plan);
            continue;
        };
        if verdict.status == person.status {
            continue;
        }
        let doubt = || doubts.about(member);
        if let Some(why) = protection(inputs, person, &verdict, is_in_scope).or_else(doubt) {
            let text = format!("{}, but {why}: left alone", verdict.reason);
            plan.add_notice(member.label(), text);
        } else {
            member.changes.push(Change::Status {
                from: person.status,
                to: verdict.status,
            });
            member.ends_active = verdict.status == Active;
            member.reason = verdict.reason;
        }
    }
}

/// Counts a leaver who is kept active, or lists someone who is at work and stays shut out.
fn mention_mismatch(
    inputs: Inputs<'_>,
    member: &Member<'_>,
    person: &Person,
    is_in_scope: bool,
    plan: &mut Plan,
) {
    let today = inputs.rules.today;
    if person.is_active() {
        let has_left = member.record.is_none_or(|record| record.has_ended(today));
        plan.kept += usize::from(is_in_scope && has_left && !member.is_faulty);
    } else if member.planned().is_some_and(|it| it.is_at_work(today)) {
        let status = person.status.name().to_lowercase();
        let text = format!("in the file, but the account says {status}: left alone");
        plan.add_notice(member.label(), text);
    }
}

/// The departments that `--department` covers, with the planned ones.
fn scope(inputs: Inputs<'_>, plan: &Plan) -> Option<HashSet<Link<DepartmentId>>> {
    let tops = Some(&inputs.rules.scope).filter(|tops| !tops.is_empty())?;
    let tree = &inputs.account.departments;
    let known = tops.iter().flat_map(|top| tree.subtree(*top));
    let mut scope: HashSet<_> = known.map(|department| Link::Known(department.id)).collect();
    for (at, department) in plan.departments.iter().enumerate() {
        if scope.contains(&department.parent) {
            scope.insert(Link::New(at));
        }
    }
    Some(scope)
}

fn by_absence(inputs: Inputs<'_>) -> Option<Verdict> {
    Some(Verdict {
        status: inputs.rules.leavers?,
        reason: "not in the file".to_owned(),
        is_stated: false,
    })
}

fn by_row(inputs: Inputs<'_>, record: &Record<'_>, person: &Person) -> Option<Verdict> {
    let (today, leavers) = (inputs.rules.today, inputs.rules.leavers);
    let (status, reason, is_stated) = match (record.status, record.end) {
        (Some(status), _) if status != Active => (status, stated(status), true),
        (_, Some(end)) if record.has_ended(today) && person.is_active() => {
            (leavers?, format!("last day was {end}"), false)
        }
        _ if person.is_active() || !record.is_at_work(today) => return None,
        (Some(status), _) => (status, stated(status), true),
        (None, _) if Some(person.status) == leavers => {
            (Active, "back in the file".to_owned(), false)
        }
        (None, _) => return None,
    };
    Some(Verdict {
        status,
        reason,
        is_stated,
    })
}

fn stated(status: UserStatusV2) -> String {
    format!("the file says {}", status.name().to_lowercase())
}

/// Why someone's status stays as it is, whatever the verdict.
fn protection(
    inputs: Inputs<'_>,
    person: &Person,
    verdict: &Verdict,
    is_in_scope: bool,
) -> Option<&'static str> {
    // A sync never deactivates an administrator, so one who is inactive was shut out on purpose.
    let is_asked_back = verdict.is_stated && verdict.status == Active;
    if person.is_owner() {
        Some("the account owner")
    } else if person.is_administrator() && !is_asked_back {
        Some("an administrator")
    } else if inputs.rules.except.contains(&person.id) {
        Some("named in --except")
    } else if !is_in_scope && verdict.status != Active {
        Some("outside --department")
    } else if !matches!(person.status, Active | Inactive | EmploymentEnded) {
        Some("in a status that is not known")
    } else {
        None
    }
}

fn why_not_created(inputs: Inputs<'_>, member: &Member<'_>) -> Option<String> {
    let record = member.record?;
    match (record.status, record.start, record.end) {
        _ if member.is_faulty || member.planned().is_some() => None,
        (_, Some(start), _) if record.is_yet_to_start(inputs.rules.today) => {
            Some(format!("starts on {start}"))
        }
        (Some(status), ..) if status != Active => Some(stated(status)),
        (.., end) => Some(format!("last day was {}", end?)),
    }
}

/// What casts doubt on someone's absence from the file.
struct Doubts<'a> {
    /// All that may name a person in the rows that are skipped.
    names: HashSet<Cow<'a, str>>,
    /// Whether a skipped row could be anybody's.
    has_nameless_row: bool,
    /// The keys that are both in the file and on someone who was matched with no row.
    shared_keys: HashSet<Cow<'a, str>>,
}

impl<'a> Doubts<'a> {
    fn new(inputs: Inputs<'a>, members: &[Member<'a>]) -> Self {
        let mut texts = inputs.staff.mentioned.clone();
        let (mut names, mut has_nameless_row) = (HashSet::new(), false);
        for member in members.iter().filter(|member| member.is_faulty) {
            let own = identifiers(member);
            has_nameless_row |= own.iter().all(|text| text.is_empty());
            names.insert(Cow::Owned(folded(&member.name()).into_owned()));
            texts.extend(own);
        }
        names.extend(texts.into_iter().map(|text| folded(without_zeros(text))));
        names.remove("");
        let absent = members
            .iter()
            .filter(|it| it.record.is_none() && it.ends_active);
        let absent: HashSet<_> = absent.map(|it| folded(it.key())).collect();
        let records = members.iter().filter_map(|it| it.record);
        let in_file = records.map(|record| folded(inputs.staff.key(record)));
        let shared_keys = in_file.filter(|key| absent.contains(key)).collect();
        Self {
            names,
            has_nameless_row,
            shared_keys,
        }
    }

    fn about(&self, member: &Member<'_>) -> Option<&'static str> {
        let is_named = |text: &str| self.names.contains(&*folded(without_zeros(text)));
        if member.record.is_some() {
            None
        } else if self.has_nameless_row
            || identifiers(member).into_iter().any(is_named)
            || is_named(&member.name())
        {
            Some("may be in a row that is skipped")
        } else if self.shared_keys.contains(&*folded(member.key())) {
            Some("shares a key with someone who is")
        } else {
            None
        }
    }
}

fn identifiers<'a>(member: &Member<'a>) -> [&'a str; 3] {
    [member.key(), member.value(LOGIN), member.value(EMAIL)]
}
