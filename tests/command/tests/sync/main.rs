//! Whole stories of `ispring sync` and `ispring undo`, against an account with state.

mod company;
#[allow(dead_code, reason = "the tests of other commands use the rest")]
#[path = "../command/run.rs"]
mod run;

use std::thread;
use std::time::Duration;

use crate::run::{Run, Shell};
use company::{Company, Mishap};

const HEADER: &str =
    "Emp #,Work email,First name,Last name,Job title,Org unit,Reports to,Groups,End date,Salary\n";
const FLAGS: &str = "--key 'Emp #' --map 'Emp #=Personnel no' --map 'Work email=email' --map 'Work email=login' \
    --map 'Org unit=department' --map 'Reports to=supervisor' --leavers deactivate";
const NIGHTLY: &str = "sync staff.csv --settings hr.toml --yes -o table";
const SALARY: &str = "98765";

/// Person 1 supervises 2 to 4, who supervise the rest. Every fifth is a first aider.
fn row(number: usize) -> String {
    let unit = ["North/Sales", "West/Depot"][number % 2];
    let above = match number {
        1 => String::new(),
        2..=4 => "00001".to_owned(),
        _ => format!("{:05}", 2 + number % 3),
    };
    let groups = if number.is_multiple_of(5) {
        "First aid"
    } else {
        ""
    };
    format!(
        "{number:05},p{number}@acme.example,Ana{number},Ruiz,Driver,{unit},{above},{groups},,{SALARY}\n"
    )
}

fn staff(numbers: impl IntoIterator<Item = usize>) -> String {
    HEADER.to_owned() + &String::from_iter(numbers.into_iter().map(row))
}

/// An empty account, a file of `count` people and saved settings.
fn prepared(count: usize) -> (Company, Shell) {
    let company = Company::empty();
    let shell = company.shell();
    shell.write("staff.csv", staff(1..=count));
    shell
        .run(&format!(
            "sync staff.csv {FLAGS} --save-settings hr.toml --dry-run"
        ))
        .exits(0);
    (company, shell)
}

fn loaded(count: usize) -> (Company, Shell) {
    let (company, shell) = prepared(count);
    shell.run(NIGHTLY).exits(0);
    company.state().writes = 0;
    (company, shell)
}

#[test]
fn a_first_load_fills_an_empty_account_and_the_second_sends_nothing() {
    let (company, shell) = prepared(30);
    let unconfirmed = shell
        .run("sync staff.csv --settings hr.toml --out plan.csv")
        .exits(2);
    unconfirmed
        .prints("staff.csv has 30 people. The account at 127.0.0.1:")
        .prints("Not used: Salary.")
        .prints("+ 30 to create    0 unchanged    + 4 departments    + 1 group")
        .says("this will create 30 people, add 4 departments, add 1 group.")
        .says("--yes");
    assert_eq!(company.state().writes, 0);
    let plan = shell.read("plan.csv");
    assert!(
        plan.contains("action,login,field,from,to")
            && plan.contains("create,p5@acme.example,Group,,First aid"),
        "{plan}"
    );

    shell
        .run(&format!("{NIGHTLY} --journal night.jsonl"))
        .exits(0)
        .says("64 writes: 64 done.")
        .hides(SALARY);
    assert_eq!(
        company.state().line("00005"),
        "p5@acme.example|Driver|West/Depot|First aid|p4@acme.example|1"
    );
    let sent = String::from_iter(company.server.seen().iter().map(|request| request.text()));
    assert_eq!(sent.matches("<sendLoginEmail>false<").count(), 30);
    for text in [sent, plan, shell.read("night.jsonl"), shell.read("hr.toml")] {
        assert!(!text.contains(SALARY));
    }

    let before = company.server.seen().len();
    shell
        .run(NIGHTLY)
        .exits(0)
        .prints("30 unchanged")
        .says("Nothing to change.");
    // The fields, the departments, the groups and two pages of people.
    assert_eq!(company.server.seen().len() - before, 5);
}

#[test]
fn a_month_of_changes_is_applied_and_undone() {
    let (company, shell) = loaded(30);
    company.state().groups.push("Chess club".to_owned());
    for number in ["00007", "00010"] {
        let mut state = company.state();
        let user = state.user(number);
        user.role = "administrator".to_owned();
        user.groups.push(1);
        user.fields.insert("PHONE", "555 0100".to_owned());
    }
    let before = company.state().users.clone();
    let file = staff((1..=31).filter(|number| ![6, 7].contains(number)))
        .replace(
            "Ana10,Ruiz,Driver,North/Sales,00003,First aid",
            "Ana10,Díaz,Dispatcher,West/Yard,00031,Drivers",
        )
        .replace("00011,p11@", "00011,p12@")
        .replace("00012,p12@", "00012,p11@")
        .replace(
            "Ana13,Ruiz,Driver,West/Depot,00003,,",
            "Ana13,Ruiz,Driver,West/Depot,00003,,31/01/2020",
        );
    let run = shell
        .write("staff.csv", file)
        .run(&format!("{NIGHTLY} --journal night.jsonl"))
        .exits(0);
    run.prints("+ 1 to create    ~ 3 to change    - 2 to deactivate    24 unchanged")
        .prints("North/Sales → West/Yard")
        .prints("- Ana6 Ruiz (00006)   not in the file")
        .prints("! Ana7 Ruiz (00007)   not in the file, but an administrator: left alone");
    let mut state = company.state();
    assert_eq!(
        state.line("00010"),
        "p10@acme.example|Dispatcher|West/Yard|Chess club+Drivers|p31@acme.example|1"
    );
    let promoted = state.user("00010");
    assert_eq!(
        (&*promoted.role, &*promoted.fields["PHONE"]),
        ("administrator", "555 0100")
    );
    assert_eq!(state.user("00011").fields["EMAIL"], "p12@acme.example");
    assert_eq!(
        ["00006", "00007", "00013"].map(|it| state.user(it).status),
        [3, 1, 3]
    );
    state
        .user("00010")
        .fields
        .insert("JOB_TITLE", "Chef".to_owned());
    drop(state);

    shell.run("undo night.jsonl").exits(2).says("--yes");
    let undone = shell.run("undo night.jsonl --yes -o table").exits(0);
    undone.prints("Job title has changed since, to Chef: left alone");
    let mut state = company.state();
    assert_eq!(state.user("00031").status, 3);
    state
        .user("00010")
        .fields
        .insert("JOB_TITLE", "Driver".to_owned());
    assert_eq!(state.users[..before.len()], before);
    drop(state);
    shell
        .run("undo night.jsonl --yes")
        .exits(0)
        .says("Nothing to take back.");
    let other = Company::empty();
    shell
        .run(&format!(
            "undo night.jsonl --yes --base-url {}",
            other.server.url()
        ))
        .exits(2);
}

#[test]
fn a_rehire_gets_the_old_profile_back() {
    let (company, shell) = loaded(6);
    shell.write("staff.csv", staff(1..=5)).run(NIGHTLY).exits(0);
    assert_eq!(company.state().user("00006").status, 3);
    let renumbered = staff(1..=6).replace("00006,", "00099,");
    shell
        .write("staff.csv", renumbered)
        .run(NIGHTLY)
        .exits(2)
        .says("row 7")
        .says("whose key is `00006`");
    let back = shell
        .write("staff.csv", staff(1..=6))
        .run("sync staff.csv --settings hr.toml --yes")
        .exits(0);
    let row = serde_json::json!({"action": "activate", "login": "p6@acme.example", "field": "Status", "from": "Inactive", "to": "Active"});
    assert_eq!(back.json(), serde_json::json!([row]));
    let mut state = company.state();
    assert_eq!((state.user("00006").status, state.users.len()), (1, 7));
}

#[test]
fn a_file_that_loses_its_end_dates_brings_no_leaver_back() {
    let (company, shell) = loaded(6);
    let file = staff(1..=5) + &row(6).replace(",,,", ",,2020-01-31,");
    shell.write("staff.csv", &file).run(NIGHTLY).exits(0);
    shell.write("staff.csv", file.replace("End date", "Left on"));
    shell.run(NIGHTLY).exits(2).says("no column `End date`");
    assert_eq!(company.state().user("00006").status, 3);
    let on_purpose = format!("{NIGHTLY} --dry-run --ignore-columns 'End date'");
    shell.run(&on_purpose).exits(0).prints("+ 1 to activate");
}

#[test]
fn a_damaged_file_is_stopped_before_the_first_write() {
    let (company, shell) = loaded(30);
    let whole = staff(1..=30);
    let mid_row = whole.find("Ana29").unwrap();
    for (file, cause) in [
        (String::new(), "empty"),
        (staff([]), "no people"),
        (
            staff(1..=20),
            "10 people would leave, and --max-leavers allows 3 of 30",
        ),
        (whole[..mid_row].to_owned(), "stops in the middle of row 30"),
        (
            whole.replace("First name,Last name", "Last name,First name"),
            "add --max-changes 30",
        ),
        (
            whole.replace("Work email,First name", "First name,Work email"),
            "row 2, column C (`Work email`): `Ana1` is not an email",
        ),
        (
            whole.replace("Ana9,Ruiz", "Ana9,Ruiz, Jr."),
            "row 10: it has 11 cells",
        ),
        (
            whole.replace("\n0000", "\n").replace("\n000", "\n"),
            "leading zeros",
        ),
        (whole.replace("Org unit", "Unit"), "no column `Org unit`"),
        (row(1) + &staff(2..=30), "row 1 is above the header"),
    ] {
        shell
            .write("staff.csv", file)
            .run(NIGHTLY)
            .exits(2)
            .says(cause)
            .hides(SALARY);
    }
    let salaries_as_jobs = whole
        .replace("Job title", "Pay")
        .replace("Salary", "Job title");
    shell
        .write("staff.csv", salaries_as_jobs)
        .run(NIGHTLY)
        .exits(2)
        .says("30 people would get a value that seems to be from another column");
    shell.write("staff.csv", &whole);
    shell
        .run(&format!("{NIGHTLY} --out staff.csv"))
        .exits(2)
        .says("would overwrite");
    shell
        .write("hr.toml", "leavers = 'fire'")
        .run(NIGHTLY)
        .exits(2)
        .says("hr.toml: the key `leavers`");
    assert_eq!(
        (company.state().writes, shell.read("staff.csv")),
        (0, whole)
    );
}

#[test]
fn faulty_rows_can_be_skipped_and_their_people_stay() {
    let (company, shell) = loaded(6);
    shell.write(
        "staff.csv",
        staff(1..=7).replace("Ana6,Ruiz", "Ana6,Ruiz, Jr."),
    );
    shell
        .run(&format!("{NIGHTLY} --skip-faulty-rows"))
        .exits(1)
        .says("Skipping 1 faulty row");
    let mut state = company.state();
    assert_eq!(["00006", "00007"].map(|it| state.user(it).status), [1, 1]);
}

#[test]
fn a_workbook_is_read_as_it_is_shown_and_its_hidden_rows_are_no_leavers() {
    let (company, shell) = loaded(4);
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    let five_digits = rust_xlsxwriter::Format::new().set_num_format("00000");
    for (line, row) in staff(1..=4).replace("Driver", "Cook").lines().zip(0..) {
        sheet.write_row(row, 0, line.split(',')).unwrap();
        if row > 0 {
            sheet
                .write_number_with_format(row, 0, row, &five_digits)
                .unwrap();
        }
    }
    sheet.set_row_hidden(4).unwrap();
    workbook.save(shell.path("staff.xlsx")).unwrap();
    let nightly = NIGHTLY.replace(".csv", ".xlsx");
    shell.run(&nightly).exits(2).says("--hidden-rows");
    assert_eq!(company.state().writes, 0);
    shell
        .run(&format!("{nightly} --hidden-rows skip"))
        .exits(0)
        .prints("may be in a row that is skipped");
    let mut state = company.state();
    assert_eq!(
        state.line("00003"),
        "p3@acme.example|Cook|West/Depot||p1@acme.example|1"
    );
    assert_eq!(
        state.line("00004"),
        "p4@acme.example|Driver|North/Sales||p1@acme.example|1"
    );
}

#[test]
fn new_people_are_invited_when_asked_and_a_read_only_run_sends_nothing() {
    let (company, shell) = prepared(1);
    shell.run(&format!("{NIGHTLY} --read-only")).exits(2);
    assert_eq!(company.state().writes, 0);
    shell
        .run(&format!("{NIGHTLY} --invite --invitation-message Welcome"))
        .exits(0);
    let sent = String::from_iter(company.server.seen().iter().map(|request| request.text()));
    assert!(
        sent.contains("<sendLoginEmail>true</sendLoginEmail><invitationMessage>Welcome<"),
        "{sent}"
    );
}

#[test]
fn a_server_that_demotes_is_stopped_after_one_write() {
    let (company, shell) = loaded(4);
    company.state().ignores_roles = true;
    company.state().users[1..]
        .iter_mut()
        .for_each(|user| user.role = "administrator".to_owned());
    let run = shell
        .write("staff.csv", staff(1..=4).replace("Driver", "Cook"))
        .run(NIGHTLY);
    run.exits(1)
        .says("the role is learner, and should be administrator")
        .says("1 done, 3 not sent");
    assert_eq!(company.state().writes, 1);
}

#[test]
fn a_write_with_no_answer_is_never_repeated() {
    let (company, shell) = prepared(6);
    // Four departments and a group go before the first person.
    company.state().mishap = Some((6, Mishap::Reset));
    shell
        .run(NIGHTLY)
        .exits(5)
        .says("may have been applied")
        .says("still differs");
    shell.run(NIGHTLY).exits(0);
    let mut state = company.state();
    assert_eq!((state.users.len(), state.writes), (7, 16));
    assert_eq!(
        state.line("00002"),
        "p2@acme.example|Driver|North/Sales||p1@acme.example|1"
    );
}

#[test]
fn a_second_run_is_refused_and_a_killed_one_is_finished_by_the_next() {
    let (company, shell) = prepared(6);
    company.state().mishap = Some((8, Mishap::Silence));
    let mut first = shell.start(&format!("{NIGHTLY} --parallel 1 --out plan.txt"));
    while company.state().writes < 8 {
        assert!(
            first.try_wait().unwrap().is_none(),
            "{}",
            Run::of(first).stderr
        );
        thread::sleep(Duration::from_millis(10));
    }
    shell.run(NIGHTLY).exits(2).says("another");
    first.kill().unwrap();
    first.wait().unwrap();
    shell.run(NIGHTLY).exits(0);
    let state = company.state();
    assert_eq!(
        (state.users.len(), state.departments.len(), state.writes),
        (7, 5, 16)
    );
}

#[test]
fn a_plan_fits_eighty_columns_and_keeps_values_from_the_terminal() {
    let (_company, shell) = loaded(4);
    let file = staff(1..=4)
        .replace("p2@", "anastasia.featherstonehaugh.kowalska@")
        .replace("Driver", "\"Cook\n  - Li\"");
    let shell = shell.with("COLUMNS", "80");
    let run = shell
        .write("staff.csv", file)
        .run(&format!("{NIGHTLY} --dry-run"))
        .exits(0);
    assert!(
        run.stdout.lines().all(|line| line.chars().count() <= 80),
        "{}",
        run.stdout
    );
    run.prints("→ anastasia.featherstonehaugh.kowalska@acme.example")
        .hides("\n  - Li");
}

#[test]
fn the_example_file_syncs_into_the_mock() {
    let shell = Shell::new();
    shell.write(
        "staff.csv",
        include_str!("../../../../docs/examples/staff.csv"),
    );
    let run =
        shell.run("sync staff.csv --key 'Personnel no' --leavers deactivate --mock --yes -o table");
    run.exits(0)
        .prints("+ 2 to create")
        .prints("- 1 to deactivate")
        .says("everything in the plan has been done");
}

#[test]
fn a_read_only_run_neither_syncs_nor_undoes() {
    let (company, shell) = prepared(3);
    let refused = |line: &str| {
        company.state().writes = 0;
        let run = shell.run(&format!("{line} --read-only"));
        run.exits(2).says("refuses every change");
        assert_eq!(company.state().writes, 0);
    };
    refused(NIGHTLY);
    shell
        .run(&format!("{NIGHTLY} --journal night.jsonl"))
        .exits(0);
    refused("undo night.jsonl --yes");
    shell.run("undo night.jsonl --read-only --dry-run").exits(0);
}
