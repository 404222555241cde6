//! Who is who, and what is planned for their fields, department, supervisor and groups.

use super::server::KEY;
use super::{BY_NO, LEAVERS, three};
use crate::jobs::account::tests::id;

#[test]
fn a_new_name_email_and_login_are_an_update() {
    let planned = three().sync(
        "No,Login,Email,Last name\n001,diaz,diaz@acme.example,Díaz",
        BY_NO,
    );
    let expected = [
        "change|ana|Login|ana|diaz",
        "change|ana|Email|ana@acme.example|diaz@acme.example",
        "change|ana|Last name|Ruiz|Díaz",
    ];
    assert_eq!(planned.rows, expected);
}

#[test]
fn what_a_server_may_tidy_away_is_no_change() {
    let mut fake = three();
    fake.user("ana")
        .set("PHONE", "+15550100")
        .set("COUNTRY", "SE")
        .set("LAST_NAME", "Di\u{301}az ");
    let header = "Login,Email,Phone,Country,Last name";
    assert_eq!(
        fake.plan(
            &format!("{header}\nANA,Ana@Acme.example,+1 555-0100,sweden,Díaz"),
            ""
        )
        .rows,
        [""; 0]
    );
    let planned = fake.sync(&format!("{header}\nbo,,,Sweden,RUIZ"), "");
    assert_eq!(
        planned.rows,
        ["change|bo|Country||Sweden", "change|bo|Last name|Ruiz|RUIZ"]
    );
    assert_eq!(fake.user("bo").field("COUNTRY"), "SE");
    fake.refuses(
        "Login,Country\nbo,Sveden",
        "",
        &["row 2, column B", "did you mean `Sweden`"],
    );
}

#[test]
fn an_empty_cell_clears_only_when_asked() {
    let mut fake = three();
    fake.user("ana").supervisor = fake.under("bo");
    let file = "No,Last name,Department,Supervisor\n001,,,";
    assert_eq!(fake.plan(file, BY_NO).rows, [""; 0]);
    let clear = "key = 'No'\nclear-empty = true";
    assert_eq!(
        fake.sync(file, clear).rows,
        [
            "change|ana|Last name|Ruiz|",
            "change|ana|Supervisor|Bo Ruiz (002)|nobody"
        ]
    );
    fake.refuses("No,Login\n001,", clear, &["`Login` is required"]);
}

#[test]
fn a_new_key_goes_to_someone_who_has_none() {
    let mut fake = three();
    fake.add("di", "");
    fake.add("ed", "");
    let header = "No,Login,Email,First name";
    let planned = fake.plan(
        &format!("{header}\n004,di,,Di\n005,edward,ed@acme.example,Ed"),
        BY_NO,
    );
    assert_eq!(
        planned.rows,
        [
            "change|di|No||004",
            "change|ed|No||005",
            "change|ed|Login|ed|edward"
        ]
    );
    for (rows, cause) in [
        (
            "004,di,ed@acme.example,Di",
            "login of Di Ruiz (di) but the email of Ed Ruiz (ed)",
        ),
        (
            "004,di,,Di\n005,x,di@acme.example,Di",
            "rows 2 and 3 both have the login or email of Di",
        ),
        (
            "004,di,dirk@acme.example,Dirk",
            "another first name and email",
        ),
        (
            "009,ana2,ana@acme.example,Ana",
            "belongs to Ana Ruiz (ana), whose key is `001`",
        ),
    ] {
        fake.refuses(&format!("{header}\n{rows}"), BY_NO, &[cause]);
    }
}

#[test]
fn someone_new_can_have_a_login_that_is_given_up_in_the_same_run() {
    let mut fake = three();
    fake.sync("No,Login\n004,ana\n001,ana.diaz", BY_NO);
    assert_eq!(fake.user("ana").field(KEY), "004");
    fake.refuses(
        "No,Login\n002,cy",
        BY_NO,
        &["`cy` belongs to Cy Ruiz (003)"],
    );
    fake.refuses(
        "No,Login\n005,di\n006,Di",
        BY_NO,
        &["in both row 2 and row 3"],
    );
}

#[test]
fn a_shared_mailbox_names_nobody_where_emails_need_not_be_unique() {
    let mut fake = three();
    fake.fields[1].is_unique = false;
    let planned = fake.sync(
        "No,Login,Email\n001,ana,ana@acme.example\n004,di,ana@acme.example",
        BY_NO,
    );
    assert_eq!(planned.rows[1], "create|di|Login||di");
}

#[test]
fn doubtful_keys_are_faults() {
    let mut fake = three();
    fake.refuses(
        "No,Login\n1,new",
        LEAVERS,
        &["`1` differs only in leading zeros from `001`"],
    );
    fake.refuses(
        "No,Login\n001,ana\n001,ana",
        BY_NO,
        &["`001` is in both row 2 and row 3"],
    );
    fake.refuses(
        "No,Login\n,ana",
        BY_NO,
        &["row 2, column A (`No`): the key is empty"],
    );
    fake.add("ana2", "001");
    fake.refuses(
        "No,Job title\n001,Cook",
        BY_NO,
        &["both Ana Ruiz (ana) and Ana2 Ruiz (ana2)"],
    );
    let planned = fake.plan("No,Login,Job title\n001,ana2,Cook\n002,,\n003,,", LEAVERS);
    assert_eq!(planned.rows, ["change|ana2|Job title||Cook"]);
    assert_eq!(
        planned.remarks,
        ["Ana Ruiz (001): not in the file, but shares a key with someone who is: left alone"]
    );
}

#[test]
fn without_logins_the_email_is_the_key_and_the_login_of_someone_new() {
    let planned = three().sync("Email\nana@acme.example\ndi@acme.example", "");
    let expected = [
        "Login||di@acme.example",
        "Email||di@acme.example",
        "Department||Acme",
    ];
    assert_eq!(
        planned.rows,
        expected.map(|end| format!("create|di@acme.example|{end}"))
    );
}

#[test]
fn a_department_is_a_name_a_code_or_a_path() {
    let mut fake = three();
    fake.departments
        .push(crate::jobs::account::tests::department(7, "R/D", 2));
    for (cell, path) in [
        ("ns", "North/Sales"),
        ("north", "North"),
        ("West / Sales", "West/Sales"),
        ("Acme\\West\\Sales", "West/Sales"),
        ("Acme", "Acme"),
        ("R/D", "North/R/D"),
        ("North/R/D", "North/R/D"),
    ] {
        assert_eq!(
            fake.plan(&format!("Login,Department\nana,{cell}"), "").rows,
            [format!("change|ana|Department|West/Depot|{path}")]
        );
    }
    fake.refuses(
        "Login,Department\nana,Sales",
        "",
        &["`North/Sales` or `West/Sales`"],
    );
    fake.refuses(
        "Login,Department\nana,Depott",
        "",
        &["did you mean `Depot`?", "`Acme/Depott`"],
    );
    fake.refuses(
        "Login,Department\nana,N/A\nbo,01/02/2026",
        "",
        &["row 2", "row 3"],
    );
    // Tomorrow there would be two depots, so the bare name is refused today.
    fake.refuses(
        "Login,Department\nana,Depot\nbo,North/Depot",
        "",
        &["row 2", "fits several"],
    );
    let planned = fake.sync(
        "Login,Department\nana,South\nbo,South/Shop\ncy,acme/south/SHOP",
        "",
    );
    assert_eq!(
        planned.rows[..2],
        [
            "create-department||Department||South",
            "create-department||Department||South/Shop"
        ]
    );
    assert_eq!(planned.rows.len(), 5);
}

#[test]
fn a_supervisor_is_a_key_a_login_an_email_or_a_name() {
    for cell in ["004", "DI", "di@acme.example", "Di  Berg", "Berg~ Di"] {
        let mut fake = three();
        fake.sync(&format!("No,Login,Email,First name,Last name,Supervisor\n001,,,,,{cell}\n004,di,di@acme.example,Di,Berg,"), BY_NO);
        assert_eq!(fake.under("di"), fake.user("ana").supervisor, "{cell}");
    }
}

#[test]
fn doubtful_supervisors_are_faults() {
    let mut fake = three();
    fake.add("bo2", "004").set("FIRST_NAME", "Bo");
    fake.user("bo").supervisor = fake.under("cy");
    for (rows, cause) in [
        ("001,Zed", "nobody has the key, login, email or name `Zed`"),
        ("001,Bo Ruiz\n002,", "fits Bo Ruiz (002) and Bo Ruiz (004)"),
        ("001,001", "circle: Ana Ruiz (001) → Ana Ruiz (001)"),
        (
            "003,002\n002,",
            "circle: Cy Ruiz (003) → Bo Ruiz (002) → Cy Ruiz (003)",
        ),
    ] {
        fake.refuses(&format!("No,Supervisor\n{rows}"), LEAVERS, &[cause]);
    }
}

#[test]
fn a_supervisor_who_is_leaving_gets_nobody_new() {
    let mut fake = three();
    fake.user("ana").supervisor = fake.under("cy");
    fake.departments[2].subordination = Some(fake.under("cy"));
    let planned = fake.sync("No,Supervisor\n001,003\n002,003", LEAVERS);
    assert_eq!(planned.rows, ["deactivate|cy|Status|Active|Inactive"]);
    let expected = [
        "Bo Ruiz (002): supervisor left alone, as Cy Ruiz (003) will not be active",
        "Cy Ruiz (003): leaves, but still supervises 1 active user",
        "Cy Ruiz (003): leaves, but still heads North/Sales",
    ];
    assert_eq!(planned.remarks, expected);
}

#[test]
fn only_the_groups_that_the_file_names_are_managed() {
    let mut fake = three();
    for login in ["ana", "cy"] {
        fake.user(login).groups = [id(21), id(22)].into();
    }
    let planned = fake.sync("Login,Groups\nana,\nbo,mentors; Drivers; Everyone", "");
    let expected = [
        "create-group||Group||Drivers",
        "change|ana|Group|Mentors|",
        "change|bo|Group||Mentors",
        "change|bo|Group||Drivers",
    ];
    assert_eq!(planned.rows, expected);
    assert_eq!(
        planned.remarks,
        ["Everyone: a smart group, whose rules decide its members: left alone"]
    );
    let planned = fake.sync("Login,Groups\nbo,Drivers~ Health~ Safety~ Cooks", "");
    assert_eq!(
        planned.rows[1..],
        ["change|bo|Group||Health, Safety", "change|bo|Group||Cooks"]
    );
}
