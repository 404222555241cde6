//! `enroll`, against a server that keeps what it is sent.

use client_tests::{Seen, answer};

use crate::company::{Company, State, course_id, enrolled, error, numbers_in, rows, user, user_id};
use crate::run::Run;

const ENROLL: &str = "enroll --course 'Fire safety' --department Retail";

fn keep(request: &Seen, state: &mut State) -> Option<Vec<u8>> {
    let course = *numbers_in(request, "courseIds").first()?;
    let learners = numbers_in(request, "learnerIds").into_iter();
    state
        .enrollments
        .extend(learners.map(|learner| enrolled(learner, course, "not_started")));
    Some(answer(201, &[], ""))
}

#[test]
fn only_those_without_the_course_are_enrolled_and_a_second_run_enrolls_nobody() {
    let company = Company::but(keep);
    let line = format!("{ENROLL} --due 2099-03-31 --yes --strict");
    assert_eq!(
        rows(&company.run(&line).exits(0).says("Sent 1 of 1"), &["login"]),
        ["kim"]
    );
    company.run(&line).exits(0).says("nobody is left to enroll");
    let writes = company.writes();
    let (course, kim) = (course_id(1), user_id(6));
    let body = format!(
        "<request><courseIds><id>{course}</id></courseIds><learnerIds><id>{kim}</id></learnerIds>\
         <dueDateType>due_date</dueDateType><dueDate>2099-03-31</dueDate>"
    );
    assert_eq!(writes.len(), 1);
    assert!(writes[0].text().contains(&body), "{}", writes[0].text());
}

#[test]
fn nothing_is_sent_without_a_yes_or_with_wrong_input() {
    let company = Company::but(keep);
    let run = |flags: &str| company.run(&format!("{ENROLL} {flags}"));
    run("")
        .exits(2)
        .says("127.0.0.1")
        .says("enroll 1 of 5 people in Fire safety");
    run("--dry-run").exits(0).prints("kim");
    run("--yes --due 2020-03-31").exits(2).says("has passed");
    run("--yes --due 03/04/2099").exits(2).says("year first");
    run("--yes --user kim,gone")
        .exits(2)
        .says("`gone` is not active");
    run("--yes --user dora")
        .exits(2)
        .says("`dora` is not in Retail");
    assert_eq!(company.writes().len(), 0);
    let blind = Company::refusing("/enrollments", 403);
    blind.run(&format!("{ENROLL} --yes")).exits(4);
    assert_eq!(blind.writes().len(), 0);
}

#[test]
fn a_run_whose_call_timed_out_is_finished_by_the_next_with_nobody_enrolled_twice() {
    let company = Company::but(|request, state| {
        let is_first = state.enrollments.len() == 8;
        keep(request, state).map(|accepted| if is_first { error(504) } else { accepted })
    });
    let hires = (0..250).map(|number| user(&format!("hire{number}"), "Hire", 4));
    let company = company.with(|state| state.users.extend(hires));
    company
        .run(&format!("{ENROLL} --yes --parallel 1"))
        .exits(5)
        .says("may have been applied");
    company.run(&format!("{ENROLL} --yes")).exits(0);
    let sizes = company
        .writes()
        .into_iter()
        .map(|write| numbers_in(&write, "learnerIds").len());
    assert_eq!(Vec::from_iter(sizes), [100, 100, 51]);
}

#[test]
fn an_enrollment_that_was_accepted_and_not_made_is_pointed_out() {
    let company =
        Company::but(|request, _| (request.method == "POST").then(|| answer(201, &[], "")));
    company
        .run(&format!("{ENROLL} --yes"))
        .exits(0)
        .says("does not list 1 enrollment")
        .says("`kim`");
}

#[test]
fn a_reader_who_stops_reading_the_list_does_not_stop_the_enrolling() {
    let company = Company::but(keep);
    // The server waits for the state, so the pipe is closed before the list is written.
    let state = company.state.lock().unwrap();
    let mut child = company.shell.start(&format!("{ENROLL} --yes"));
    drop(child.stdout.take());
    drop(state);
    Run::of(child).exits(0).says("Sent 1 of 1");
}
