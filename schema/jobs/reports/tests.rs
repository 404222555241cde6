//! Whole reports against a naive reading of random accounts, and the names of files.

use std::collections::{BTreeMap, BTreeSet};

use super::compliance::Report;
use super::document::Cell;
use super::rows::Part;
use super::split::{self, SplitBy};
use super::totals::Counts;
use crate::jobs::account::tests::{department, id, profile, under};
use crate::jobs::audience::Audience;
use crate::jobs::training::State;
use crate::jobs::training::tests::samples::{CALENDAR, Dice, Given, naive_state, training};
use ispring_learn::models::UserStatusV2;

const DEPARTMENTS: u128 = 8;
const PEOPLE: u128 = 25;

/// A random account, in plain numbers.
struct Sample {
    /// The parent of each department from 1. That of the root is 0.
    parents: BTreeMap<u128, u128>,
    /// Each person's department, which may not exist, and whether they are active.
    people: BTreeMap<u128, (u128, bool)>,
    records: Vec<Given>,
    named: Vec<u128>,
    members: Option<BTreeSet<u128>>,
}

impl Sample {
    fn new(seed: u64) -> Self {
        let mut dice = Dice(seed);
        let mut from_one_to = |last: u128| 1 + dice.below(last as usize) as u128;
        let parents = (1..=DEPARTMENTS)
            .map(|n| (n, if n == 1 { 0 } else { from_one_to(n - 1) }))
            .collect();
        let people = (1..=PEOPLE)
            .map(|n| (n, (from_one_to(DEPARTMENTS + 1), from_one_to(5) > 1)))
            .collect();
        let named = (1..from_one_to(3))
            .map(|_| from_one_to(DEPARTMENTS))
            .collect();
        let members = (from_one_to(3) == 1).then(|| (0..15).map(|_| from_one_to(PEOPLE)).collect());
        let pairs = (1..=PEOPLE).flat_map(|person| [(person, 1), (person, 2), (person, 3)]);
        let records = pairs
            .flat_map(|(person, course)| dice.history(person, course))
            .collect();
        Self {
            parents,
            people,
            records,
            named,
            members,
        }
    }

    fn audience(&self) -> Audience {
        let mut audience = Audience::default();
        let departments = self
            .parents
            .iter()
            .map(|(n, parent)| department(*n, &format!("d{n}"), *parent));
        audience.account.departments = departments.collect();
        for (n, (place, is_active)) in &self.people {
            let mut person =
                profile(*n, &n.to_string(), *place).with_subordination(under(1 + n % 4));
            person.status = if *is_active {
                UserStatusV2::Active
            } else {
                UserStatusV2::Inactive
            };
            audience.account.people.add(person);
        }
        audience.departments = self.named.iter().copied().map(id).collect();
        audience.members = self
            .members
            .as_ref()
            .map(|members| members.iter().copied().map(id).collect());
        audience
    }

    fn is_within(&self, place: u128, top: u128) -> bool {
        place == top
            || self
                .parents
                .get(&place)
                .is_some_and(|parent| self.is_within(*parent, top))
    }

    /// Each person, course and state.
    fn naive_rows(&self) -> Vec<(u128, u128, &'static str)> {
        let mut rows = Vec::new();
        for (person, (place, is_active)) in &self.people {
            let is_placed =
                self.named.is_empty() || self.named.iter().any(|top| self.is_within(*place, *top));
            let is_member = self
                .members
                .as_ref()
                .is_none_or(|members| members.contains(person));
            for course in [1, 2]
                .into_iter()
                .filter(|_| *is_active && is_placed && is_member)
            {
                let own = self
                    .records
                    .iter()
                    .filter(|each| (each.person, each.course) == (*person, course));
                rows.push((*person, course, naive_state(&Vec::from_iter(own.copied()))));
            }
        }
        rows
    }
}

fn plain(row: Vec<Cell<'_>>) -> (u128, u128, &'static str) {
    match (&row[0], &row[6], &row[7]) {
        (Cell::Text(login), Cell::Text(course), Cell::State(state, _)) => (
            login.parse().unwrap(),
            if course == "Fire safety" { 1 } else { 2 },
            state.key(),
        ),
        _ => panic!("{row:?}"),
    }
}

#[test]
fn rows_and_totals_agree_with_a_naive_report() {
    let mut states = BTreeSet::new();
    for seed in 0..300 {
        let sample = Sample::new(seed);
        let (audience, training, expected) = (
            sample.audience(),
            training(&sample.records),
            sample.naive_rows(),
        );
        let report = Report::new(
            &audience,
            &training,
            training.catalog.courses([id(1), id(2)]),
            CALENDAR,
        );
        let document = report.document(Part::whole(&audience), &[]);
        let mut rows = Vec::from_iter(document.rows.map(plain));
        rows.sort();
        assert_eq!(rows, expected, "seed {seed}");
        states.extend(rows.iter().map(|row| row.2));

        let filtered = report.document(Part::whole(&audience), &[State::Overdue]);
        let totals = filtered.totals.unwrap();
        assert_eq!(
            filtered.rows.count(),
            expected.iter().filter(|row| row.2 == "overdue").count()
        );
        let tops = totals.by_department.iter().filter(|line| line.depth == 0);
        assert_eq!(
            tops.map(|line| line.counts.total()).sum::<usize>(),
            expected.len(),
            "seed {seed}"
        );
        for line in &totals.by_department {
            let top = line
                .name
                .rsplit('d')
                .next()
                .unwrap()
                .parse()
                .unwrap_or(DEPARTMENTS + 1);
            let below = expected
                .iter()
                .filter(|row| sample.is_within(sample.people[&row.0].0, top));
            let good = below
                .clone()
                .filter(|row| ["compliant", "expiring"].contains(&row.2));
            assert_eq!(
                line.counts.fraction(),
                format!("{} of {}", good.count(), below.count()),
                "seed {seed}"
            );
        }

        for by in [SplitBy::Supervisor, SplitBy::Department] {
            let parts = split::parts(&audience, &audience.people(), by).into_iter();
            let mut rows =
                Vec::from_iter(parts.flat_map(|part| report.document(part, &[]).rows.map(plain)));
            rows.sort();
            assert_eq!(rows, expected, "seed {seed}");
        }
    }
    assert_eq!(states.len(), 8);
}

#[test]
fn a_rate_is_100_only_if_nobody_is_missing() {
    let mut counts = Counts::default();
    (0..999).for_each(|_| counts.count(State::Expiring));
    assert_eq!(counts.rate(100), 100);
    counts.count(State::NotEnrolled);
    assert_eq!(
        (counts.rate(100), &*counts.fraction()),
        (99, "999 of 1,000")
    );
}

#[test]
fn any_name_gives_a_plain_file_name_of_its_own() {
    let long = "я".repeat(200);
    let cases = [
        ("North/Sales", "North - Sales.csv".to_owned()),
        ("north - sales", "north - sales (2).csv".to_owned()),
        ("../../up", "up.csv".to_owned()),
        ("C:\\temp\\*?\n", "C__temp____.csv".to_owned()),
        ("..", "_.csv".to_owned()),
        ("Con", "_Con.csv".to_owned()),
        ("lpt1.old", "_lpt1.old.csv".to_owned()),
        ("Connie", "Connie.csv".to_owned()),
        (&long, format!("{}.csv", "я".repeat(60))),
    ];
    let names = split::file_names(cases.iter().map(|(name, _)| *name), "csv");
    assert_eq!(names, cases.map(|(_, expected)| expected));
}
