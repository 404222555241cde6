//! The file of `--out`.

use super::{hires, logins};
use crate::account::*;

fn refusing_taken() -> Account {
    Account::but(|request| match request.text() {
        body if body.contains(">taken<") => Some(error(400, "Login is taken")),
        body if body.contains(">lost<") => Some(Vec::new()),
        _ => None,
    })
}

#[test]
fn the_failed_rows_of_the_results_can_be_corrected_and_sent() {
    let account = refusing_taken();
    let rows = "Login,Phone,Group,Group,Salary\na,1,,,9\ntaken,+47 2,Mentors,\"Night, late\",9\nlost,3,,,9\n";
    let (shell, line) = (
        account.shell.write("hires.csv", rows),
        "users add --department Sales --yes --rows",
    );
    shell
        .run(&format!(
            "{line} hires.csv --ignore-columns Salary --out results.csv"
        ))
        .exits(5);
    let results = shell.read("results.csv");
    let start = format!(
        "row,result,input,value,message,Login,Phone,Group,Group (2)\n2,done,a,{NEW},,a,1,,\n3,failed,taken,,"
    );
    assert!(results.starts_with(&start), "{results}");

    shell.write("results.csv", results.replace(",taken,'+47", ",free,'+47"));
    let run = shell
        .run(&format!("{line} results.csv --out second.xlsx"))
        .exits(5);
    run.says("row 4 (lost) may have been applied")
        .says("3 rows: 2 done, 1 may have been applied.")
        .hides("warning");
    assert_eq!(logins(&account), ["a", "taken", "lost", "free"]);
    let sent = &account.writes()[3];
    assert!(
        sent.contains(&format!(
            "<phone>+47 2</phone></fields><groupIds><id>{MENTORS}</id><id>{NIGHT}</id>"
        )),
        "{sent}"
    );
    shell.run(&format!("{line} second.xlsx")).exits(5);
    assert_eq!(account.writes().len(), 4);
}

#[test]
fn the_results_hold_no_password_and_do_not_load_without_one() {
    let account = refusing_taken();
    let (shell, line) = (&account.shell, "users add --department Sales --yes --rows");
    let rows = "Login,Password\na,hunter2\ntaken,hunter3\n";
    shell
        .pipe(rows, &format!("{line} - --out results.csv --show-secrets"))
        .exits(1);
    assert!(!shell.read("results.csv").contains("hunter"));
    let run = shell.run(&format!("{line} results.csv")).exits(2);
    run.says("has 1 fault")
        .says("row 3, column `Password`: the secret was hidden");
}

#[test]
fn the_results_name_the_record_and_not_the_reason() {
    let rows = "Reason,Amount,User\nGood work,5,ada\n";
    let run = Account::new()
        .shell
        .pipe(rows, "gamification award --rows - --yes");
    assert_eq!(run.exits(0).json()[0]["input"], "ada");
}

#[cfg(target_os = "linux")]
#[test]
fn an_applied_row_is_reported_though_the_results_cannot_be_written() {
    let account = Account::new();
    let (shell, line) = (
        account.shell.write("hires.csv", hires(["a", "b"])),
        "users add --rows hires.csv --yes --output jsonl",
    );
    shell
        .run(&format!("{line} --out /dev/full"))
        .exits(1)
        .prints(NEW)
        .says("Row 3 was not sent");
    let full = std::fs::File::create("/dev/full").unwrap();
    let mut command = shell.command(&format!("{line} --resume"));
    let ended = command.stdout(full).output().unwrap();
    assert!(
        String::from_utf8_lossy(&ended.stderr).contains(&format!("b  {NEW}")),
        "{ended:?}"
    );
    assert_eq!(logins(&account), ["a", "b"]);
}

#[test]
fn a_dry_run_writes_its_requests_to_the_file() {
    let account = Account::new();
    let shell = account.shell.write("hires.csv", hires(["a", "b"]));
    for (name, start) in [
        ("plan.txt", "# Row 2\nPOST "),
        ("plan.json", "[\n  {"),
        ("plan.csv", "row,method,url,body\n2,POST,"),
    ] {
        let run = shell.run(&format!(
            "users add --rows hires.csv --dry-run --out {name}"
        ));
        run.exits(0).says(&format!("Wrote 2 requests to {name}."));
        let plan = shell.read(name);
        assert!(
            plan.starts_with(start) && plan.contains("<login>b</login>"),
            "{plan}"
        );
    }
    shell
        .run("users delete ada --dry-run --out one.txt")
        .exits(0);
    assert!(shell.read("one.txt").starts_with("DELETE "));
    assert_eq!(
        (account.writes(), shell.home("state").exists()),
        (vec![], false)
    );
}

#[test]
fn a_label_that_ends_in_a_number_keeps_its_field_in_the_results() {
    let account = Account::but(|request| {
        let fields = String::from_utf8(super::definitions(request)?).unwrap();
        let (_, body) = fields.split_once("\r\n\r\n").unwrap();
        Some(client_tests::xml(body.replace(">Shift<", ">Phone (2)<")))
    });
    let rows = "row,result,input,value,message,Login,Phone (2)\n2,failed,a,,,a,555\n";
    let line = "users add --department Sales --yes --rows -";
    account.shell.pipe(rows, line).exits(0);
    let sent = &account.writes()[0];
    assert!(
        sent.contains("<login>a</login><user_defined_field1>555<"),
        "{sent}"
    );
}
