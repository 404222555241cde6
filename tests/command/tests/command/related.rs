//! Paths of departments, columns of the record that an ID names, and names that are not found.

use client_tests::{answer, xml};

use crate::account::*;

fn department_id(number: usize) -> String {
    format!("00000002-0000-4000-8000-{number:012}")
}

/// Acme has North and South, and each of those a Sales. North's is [`SALES`].
pub fn company() -> Account {
    Account::but(|request| {
        let all = [
            (9, 0, "Acme"),
            (7, 9, "North"),
            (8, 9, "South"),
            (1, 7, "Sales"),
            (2, 8, "Sales"),
            (3, 1, "Fe\u{301}es"),
        ];
        let all = all.map(|(id, parent, name)| {
            let parent = match parent {
                0 => String::new(),
                parent => format!("<parentDepartmentId>{}</parentDepartmentId>", department_id(parent)),
            };
            format!("<department><departmentId>{}</departmentId><name>{name}</name><code>D{id}</code>{parent}</department>", department_id(id))
        });
        (path(request) == "/departments").then(|| {
            xml(format!(
                "<response><departments>{}</departments></response>",
                all.concat()
            ))
        })
    })
}

#[test]
fn a_path_names_a_department() {
    let account = company();
    for (name, id) in [
        ("North/Sales", 1),
        ("'acme / south / sales'", 2),
        ("North/Sales/F\u{e9}es", 3),
        ("F\u{c9}ES", 3),
    ] {
        let line = format!("users add --login x --department {name} --dry-run");
        account.shell.run(&line).exits(0).prints(&department_id(id));
    }
}

#[test]
fn paths_tell_namesakes_apart() {
    let account = company();
    for (name, message) in [
        ("Sales", "give the path or the ID"),
        ("West/Sales", "no department is named"),
    ] {
        let run = account
            .shell
            .run(&format!("users list --department {name}"));
        run.exits(2)
            .says(message)
            .says("Acme/North/Sales")
            .says("Acme/South/Sales");
    }
}

#[test]
fn a_column_can_come_from_the_record_that_an_id_names() {
    let account = company();
    let columns = "login,subordination.supervisorId.fields.FIRST_NAME,departmentId.code,departmentId.name,\
                   departmentId.parentDepartmentId.name,groups.isSmart,subordination.supervisorId.addedDate";
    let run = account
        .shell
        .run(&format!("users list --output csv --columns {columns}"))
        .exits(0);
    assert_eq!(
        Vec::from_iter(run.stdout.lines()),
        [
            "fields.LOGIN,subordination.supervisorId.fields.FIRST_NAME,departmentId.code,departmentId.name,\
             departmentId.parentDepartmentId.name,groups.isSmart,subordination.supervisorId.addedDate",
            "ada.bob,,D1,Sales,North,,",
            "ada,Bob,D1,Sales,North,false; false,2024-02-29",
        ]
    );
    assert_eq!(account.calls_to("/departments"), 1);

    let run = account
        .shell
        .run("users get ada --columns subordination.supervisorId.departmentId.code,email")
        .exits(0);
    assert_eq!(
        run.json(),
        serde_json::json!({"subordination.supervisorId.departmentId.code": "D1", "fields.EMAIL": "ada@example.com"})
    );
    let run = account.shell.run("users list --columns supervisorId.email");
    run.exits(2)
        .says("could be subordination.supervisorId or coSubordination.supervisorId");
    let run = account.shell.run("users list --columns departmentId.cod");
    run.exits(2)
        .says("in the department that `departmentId` names")
        .says("Did you mean `code`?");
}

#[test]
fn the_nearest_of_many_alike_names_is_suggested() {
    let users = (0..2000).map(|number| {
        user(
            &user_id(number),
            &[("EMAIL", &format!("person.{number}@example.com"))],
            "",
        )
    });
    let mut users = Vec::from_iter(users);
    users.push(user(
        NEW,
        &[("LOGIN", "kate"), ("EMAIL", "kate.smith@example.com")],
        "",
    ));
    let account = Account::but(move |request| match request.target.len() {
        1000.. => Some(answer(414, &[], "")),
        _ => Some(page(&users, "")),
    });
    let run = account.shell.run("users get kate.smiht@example.com");
    run.exits(3)
        .says(&format!("Did you mean one of these?\n    {NEW}  kate"));
    account
        .shell
        .run(&format!("users get {}", "k".repeat(2000)))
        .exits(3)
        .says("no user is named");
}

#[test]
fn a_url_that_is_too_long_comes_with_advice() {
    let account = Account::but(|_| Some(answer(414, &[], "")));
    let run = account
        .shell
        .run(&format!("users list --department {SALES}"));
    run.exits(1).says("414").says("give a filter fewer values");
}

#[test]
fn a_record_shows_a_value_that_equals_the_one_before() {
    let fields = [("PHONE", "555 0100"), ("PHONE_AT_WORK", "555 0100")];
    let body = format!("<response>{}</response>", user(ADA, &fields, ""));
    let account = Account::but(move |it| path(it).starts_with("/user/").then(|| xml(&*body)));
    let run = account.shell.run(&format!("users get {ADA} -o table"));
    let run = run.exits(0).prints("Phone at work");
    assert_eq!(run.stdout.matches("555 0100").count(), 2);
}

#[test]
fn a_long_list_that_ignores_its_filter_is_not_read_again_for_each_page() {
    let login = |number| user(&user_id(number), &[("LOGIN", &format!("u{number}"))], "");
    let everyone = page(&Vec::from_iter((0..20_001).map(login)), "");
    let account = Account::but(move |request| {
        if !request.target.contains(SALES) {
            return Some(everyone.clone());
        }
        let number = (1..4).find(|it| request.target.contains(&format!("pageToken=p{it}")));
        let number = number.unwrap_or(0);
        let boss = format!(
            "<subordination><subordinationType>manual</subordinationType>\
             <supervisorId>{}</supervisorId></subordination>",
            user_id(number * 6000)
        );
        let next = ["p1", "p2", "p3", ""][number];
        Some(page(&[user(ADA, &[], &boss)], next))
    });
    let column = "subordination.supervisorId.fields.LOGIN";
    let line = format!("users list --department {SALES} -o csv --columns {column}");
    let run = account.shell.run(&line).exits(0);
    assert_eq!(
        Vec::from_iter(run.stdout.lines()),
        [column, "u0", "u6000", "u12000", "u18000"]
    );
    // The four pages, the filter that was ignored, and the whole list.
    assert_eq!(account.calls_to("/users/v2"), 6);
}
