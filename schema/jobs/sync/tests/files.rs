//! Headers, and files that are damaged.

use super::three;
use crate::jobs::account::tests::id;

#[test]
fn a_column_that_is_not_understood_leads_to_its_map() {
    let (fake, file) = (
        three(),
        "Emp #,Work email,Org unit,Reports to,Salary\n001,a@acme.example,NS,,1",
    );
    let maps =
        r#"--map "Work email=Email" --map "Org unit=department" --map "Reports to=supervisor""#;
    fake.refuses(file, "", &[maps]);
    fake.refuses(
        file,
        "key = 'Emp #'",
        &["--map \"Emp #=FIELD\"", "Phone, Country, No."],
    );
    fake.refuses(
        file,
        "map = 'Work mail=email'",
        &["did you mean `Work email`?"],
    );
    fake.refuses(
        file,
        "map = 'Org unit=departmnet'",
        &["did you mean `department`?"],
    );
    fake.refuses(
        file,
        "map = 'email=Work email'",
        &["the header goes before the `=`"],
    );
    fake.refuses(
        "Login,Email,E-mail\nana,,",
        "",
        &["column B (`Email`) and column C (`E-mail`) both feed Email"],
    );
    fake.refuses(
        "No,Job title\n009,Cook",
        "key = 'No'",
        &["needs a value for `Login`; add --map"],
    );
}

#[test]
fn a_map_wins_over_a_header_and_one_column_may_feed_two() {
    let file = "No,Email,Login,Status,Phone\n001,diaz@acme.example,x,Cook,1";
    let settings =
        "key = 'No'\nmap = ['Email=login', 'Status=Job title']\nignore-columns = 'phone'";
    let expected = [
        "Login|ana|diaz@acme.example",
        "Email|ana@acme.example|diaz@acme.example",
        "Job title||Cook",
    ];
    assert_eq!(
        three().plan(file, settings).rows,
        expected.map(|end| format!("change|ana|{end}"))
    );
}

#[test]
fn the_vendors_template_needs_no_flag() {
    let mut fake = three();
    fake.user("bo").groups.insert(id(22));
    let file = "Login,Department ID,Active,Role,Password,Group,Group,Add to Group\nana,NS,No,,secret,Mentors,Cooks,Health~ Safety\nbo,,Yes,,,,,";
    let expected = [
        "create-group||Group||Cooks",
        "change|ana|Department|West/Depot|North/Sales",
        "change|ana|Group||Mentors",
        "change|ana|Group||Cooks",
        "change|ana|Group||Health, Safety",
        "deactivate|ana|Status|Active|Inactive",
    ];
    assert_eq!(fake.sync(file, "").rows, expected);
}

#[test]
fn yes_and_no_are_not_guessed_under_another_header() {
    three().refuses(
        "Login,Has left\nana,No",
        "map = 'Has left=status'",
        &["`No` is no known status"],
    );
}

#[test]
fn an_unused_cell_is_never_looked_at() {
    assert_eq!(three().plan("Login,Salary\nana,#N/A", "").rows, [""; 0]);
}

#[test]
fn slipped_cells_are_faults() {
    let (fake, header) = (three(), "Login,Last name,Job title,Phone");
    for (rows, cause) in [
        (
            "ana,Ruiz,Jr.,Cook,1\nbo,,,\ncy,,,",
            "row 2: it has 5 cells and the header has 4",
        ),
        ("ana,Ruiz,Jr.,,\nbo,,,\ncy,,,", "row 2: it has 5 cells"),
        ("ana,Cook,1\nbo,,,\ncy,,,", "row 2: it has 3 cells"),
        ("ana,Cook,1\nbo,Cook,1", "(also row 3)"),
        (
            "ana,a@acme.example,Ruiz,Cook",
            "`a@acme.example` is not a name",
        ),
        ("ana,,Ruiz,Cook", "`Cook` is not a phone number"),
    ] {
        fake.refuses(&format!("{header}\n{rows}"), "", &[cause]);
    }
    for rows in ["ana,Ruiz,,,\nbo,Ruiz,,,", "ana,Ruiz\nbo\ncy,Ruiz,Cook,1"] {
        assert!(fake.plan(&format!("{header}\n{rows}"), "").plan.unchanged > 0);
    }
}

#[test]
fn an_empty_or_cut_file_is_stopped_even_if_faulty_rows_are_skipped() {
    let (fake, skip) = (three(), "skip-faulty-rows = true");
    fake.refuses("Login,Email", skip, &["no people"]);
    fake.refuses(
        "Login,Last name,Job title\nana,Ruiz,\nbo,Ru…",
        skip,
        &["middle of row 3"],
    );
    for (file, value) in [
        ("Login,Last name\nana,Ru…", "`Ru`"),
        ("Login,Department\nana,West/De…", "`West/De`"),
    ] {
        assert!(fake.plan(file, skip).objections[0].contains(value));
    }
    for file in ["Login,Last name\nana,Ru", "Login,Last name\nana,Berg…"] {
        assert_eq!(fake.plan(file, skip).objections, [""; 0]);
    }
}

#[test]
fn columns_that_have_changed_places_are_stopped_in_a_small_account_too() {
    let (fake, file) = (
        three(),
        "Login,First name,Last name\nana,Ruiz,Ana\nbo,Ruiz,Bo\ncy,Ruiz,Cy",
    );
    assert!(fake.plan(file, "").objections[0].contains("from another column"));
    assert_eq!(fake.plan(file, "max-changes = 3").objections, [""; 0]);
}
