//! The account behind `--mock`, which has filters and state.

use serde_json::Value;

use crate::run::Shell;

fn column(line: &str, key: &str) -> Vec<String> {
    let rows = Shell::new()
        .run(&format!("--mock {line} --columns {key}"))
        .exits(0)
        .json();
    let text = |row: &Value| row[key].as_str().unwrap().to_owned();
    rows.as_array().unwrap().iter().map(text).collect()
}

#[test]
fn the_example_company_comes_first_and_keeps_its_ids() {
    let ids = column("users list --page-size 5", "userId");
    assert_eq!(
        (ids.len(), &*ids[2]),
        (22, "89d73d7b-bf78-4481-8c5c-ed6e5b889069")
    );
}

#[test]
fn lists_honour_their_filters() {
    let logins = column("users list --group Mentors", "fields.LOGIN");
    assert_eq!(logins, ["kate.smith", "maren.okafor"]);
    let titles = column("results list --user li.wei", "courseTitle");
    assert_eq!(titles, ["Fire safety", "Warehouse safety"]);
}

#[test]
fn the_results_of_a_department_leave_out_those_below_it() {
    let line = "results list --course 'Fire safety' --department Retail";
    assert_eq!(column(line, "userId").len(), 1);
}

#[test]
fn a_write_is_checked_against_the_account() {
    let add = |login| format!("--mock users add --login {login} --department Retail --yes");
    Shell::new().run(&add("new.hire")).exits(0);
    Shell::new()
        .run(&add("Kate.Smith"))
        .exits(1)
        .says("Login must be unique");
}
