//! Exports and templates as they come, and cells that are sent exactly.

use super::{definitions, element};
use crate::account::*;
use crate::run::Shell;

#[test]
fn a_whole_export_loads_back() {
    let shell = Shell::new();
    shell
        .run("--mock users list --names --out all.xlsx")
        .exits(0);
    let run = shell
        .run("--mock users update --rows all.xlsx --yes --strict")
        .exits(0);
    run.says("skipped the columns that this command cannot change: ")
        .says("addedDate")
        .hides("failed");
}

#[test]
fn an_empty_cell_clears_text_only_on_request() {
    let account = Account::but(definitions);
    let rows = "User,Phone,Shift,Department,Job title\nada,,,,\n";
    account
        .shell
        .pipe(rows, "users update --rows - --yes --job-title X")
        .exits(0);
    account
        .shell
        .pipe(
            rows,
            "users update --rows - --yes --job-title X --clear-empty",
        )
        .exits(0);
    let sent = |more| {
        format!(
            "POST /user/{ADA} <request><fields><login>ada</login><last_name>Lång</last_name><job_title>X</job_title>{more}</fields></request>"
        )
    };
    assert_eq!(
        account.writes(),
        [sent(""), sent("<phone/><user_defined_field1/>")]
    );
}

#[test]
fn the_vendors_template_of_users_loads() {
    let account = Account::but(definitions);
    let header = "Login,Password,Department ID,Email,Status,Role,Group,Group,Add to Group,Shift,Date of birth\n";
    let rows = |status| {
        format!(
            "{header}cy,pw-1,Sales,cy@example.com,{status},,Mentors,\"Night, late\",Mentors,Day,\n"
        )
    };
    let run = account
        .shell
        .pipe(&rows("Inactive"), "users add --rows - --yes");
    run.exits(2).says("row 2, column `Status`: this command cannot make it `Inactive`; it can only be Active or empty");
    account
        .shell
        .pipe(&rows("Active"), "users add --rows - --yes")
        .exits(0);
    let groups = format!("<id>{MENTORS}</id><id>{NIGHT}</id>");
    assert_eq!(
        account.writes(),
        [format!(
            "POST /user <request><departmentId>{SALES}</departmentId><password>pw-1</password><fields><login>cy</login><email>cy@example.com</email>\
             <user_defined_field1>Day</user_defined_field1></fields><groupIds>{groups}</groupIds><groups>{groups}</groups></request>"
        )]
    );
}

#[test]
fn a_password_is_sent_exactly_or_refused() {
    let account = Account::new();
    let send = |cell: &str| {
        (account.shell).pipe(
            &format!("User,Password\nada,{cell}\n"),
            "users set-password --rows - --yes",
        )
    };
    for cell in ["#N/A", "4.47912E+11", "[hidden]"] {
        send(cell)
            .exits(2)
            .says("row 2, column `Password`")
            .hides(cell);
    }
    send("\" two words \"").exits(0);
    send("'-Xy12345").exits(0);
    let writes = account.writes();
    let sent = writes
        .iter()
        .map(|write| element(write, "password").replace("&apos;", "'"));
    assert_eq!(Vec::from_iter(sent), [" two words ", "'-Xy12345"]);
}

#[test]
fn a_column_of_dates_settles_its_order() {
    let account = Account::new();
    let send = |dates: [&str; 2], flags| {
        let rows = format!("User,Date\nada,{}\nada.bob,{}\n", dates[0], dates[1]);
        (account.shell).pipe(
            &rows,
            &format!("users schedule-user-termination --rows - --yes {flags}"),
        )
    };
    send(["25.03.2027", "03.25.2027"], "").exits(2);
    send(["02.03.2027", "01.04.2027"], "")
        .exits(2)
        .says("--date-order");
    send(["25.03.2027", "01.04.2027"], "").exits(0);
    send(["02.03.2027", "01.04.2027"], "--date-order mdy").exits(0);
    let writes = account.writes();
    let sent = writes.iter().map(|write| element(write, "date"));
    assert_eq!(
        Vec::from_iter(sent),
        ["2027-03-25", "2027-04-01", "2027-02-03", "2027-01-04"]
    );
}
