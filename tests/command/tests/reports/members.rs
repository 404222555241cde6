//! `groups add-members` and `remove-members`, whether an update adds to groups or replaces them.

use client_tests::{Seen, answer};

use crate::company::{Company, MENTORS, NIGHT, SMART, State, numbers_in, path};

/// A server that demotes whoever is updated without a role, and drops a name that is left out.
fn change(request: &Seen, state: &mut State, replaces: bool) -> Option<Vec<u8>> {
    let rest = path(request)
        .strip_prefix("/user/")
        .filter(|_| request.method == "POST")?;
    let user = &mut state.users[rest[24..36].parse::<usize>().unwrap() - 1];
    let sent = numbers_in(request, "groupIds");
    if rest.ends_with("/groups/remove") {
        user.groups.retain(|group| !sent.contains(group));
    } else {
        assert!(
            !sent.contains(&SMART) && request.text().contains(&format!("<login>{}<", user.login))
        );
        user.groups
            .retain(|group| *group == SMART || !(replaces || sent.contains(group)));
        user.groups.extend(sent);
        user.groups.sort_unstable();
        if !request
            .text()
            .contains(&format!("<first_name>{}<", user.name))
        {
            user.name = "";
        }
        if !request.text().contains(&format!("<role>{}<", user.role)) {
            user.role = "learner";
        }
    }
    Some(answer(200, &[], ""))
}

fn company(replaces: bool) -> Company {
    Company::but(move |request, state| change(request, state, replaces))
}

fn members(company: &Company, group: usize) -> String {
    let state = company.state.lock().unwrap();
    let members = state
        .users
        .iter()
        .filter(|user| user.groups.contains(&group));
    Vec::from_iter(members.map(|user| &*user.login)).join(" ")
}

#[test]
fn adding_changes_no_other_membership_and_no_role() {
    for replaces in [false, true] {
        let company = company(replaces);
        let line = "groups add-members Mentors --user nils,rita,nora --user kai --yes";
        company.run(line).exits(0).says("3 of 3 people");
        company
            .run(line)
            .exits(0)
            .says("Nothing needs to change for 4 people");
        assert_eq!(company.writes().len(), 3);
        let groups = [MENTORS, NIGHT, SMART].map(|group| members(&company, group));
        assert_eq!(groups, ["rita nils nora kai", "rita nils dora", "nils"]);
        assert_eq!(
            company.state.lock().unwrap().users[1].role,
            "department_administrator"
        );
    }
}

#[test]
fn removing_takes_out_only_those_who_are_named() {
    let company = company(true);
    company
        .run("groups remove-members Night --user nils,kai --yes")
        .exits(0);
    assert_eq!(
        [NIGHT, SMART].map(|group| members(&company, group)),
        ["rita dora", "nils"]
    );
    assert_eq!(company.writes().len(), 1);
}

#[test]
fn rows_for_one_person_make_one_call() {
    let company = company(true);
    company.shell.write(
        "rows.csv",
        "Email,Group,Note\nkai@example.com,Night,\nkai@example.com,Mentors,new\n",
    );
    company
        .run("groups add-members --rows rows.csv --yes")
        .exits(0);
    assert_eq!(company.writes().len(), 1);
    company.shell.write("leaving.csv", "login\ndora\nrita\n");
    company
        .run("groups remove-members Night --rows leaving.csv --yes")
        .exits(0);
    assert_eq!(
        [NIGHT, MENTORS].map(|group| members(&company, group)),
        ["nils kai", "nora kai"]
    );
}

#[test]
fn wrong_input_sends_nothing() {
    let company = company(false);
    company
        .shell
        .write("rows.csv", "login,group\nkai,Night\nnobody,Night\nkim,\n");
    let refused = |flags: &str| company.run(&format!("groups add-members {flags}")).exits(2);
    refused("--rows rows.csv --yes")
        .says("row 3: no user is named `nobody`")
        .says("row 4: it names no group");
    refused("Night --rows rows.csv --yes").says("do not name one too");
    refused("Drivers --user kai --yes").says("smart group");
    refused("Night --user kai").says("add 1 person to the group Night");
    company
        .run("groups add-members Night --user kai --dry-run")
        .exits(0)
        .prints("kai");
    assert_eq!(company.writes().len(), 0);
}

#[test]
fn a_first_write_that_changes_something_else_stops_the_rest() {
    let company = Company::but(|request, state| {
        change(request, state, false).inspect(|_| state.users[2].name = "")
    });
    let run = company.run("groups add-members Mentors --user nils,kai,kim --yes");
    run.exits(1).says("their FIRST_NAME is no longer `Nils`");
    assert_eq!(company.writes().len(), 1);
}
