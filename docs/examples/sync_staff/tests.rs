//! Runs the whole job against the mock account.

use ispring_learn::http::{Method, Response, StatusCode};
use ispring_learn::models::{Department, DepartmentId, Subordination, UsersPageV2};
use ispring_learn::operations::{AddUser, ListDepartments, ListUsersV2};
use ispring_learn::uuid::Uuid;

use crate::mock_account::MockAccount;
use crate::{SAMPLE, sync};

const HEADER: &str = "login,email,first_name,last_name,job_title,department,supervisor,left\n";

const PLAN: &str = "\
update Kate.Smith: job title
create department Support
create department Support > First line
create user yuki.tanaka
create user amara.okafor
update noor.haddad: job title, department
set supervisor of yuki.tanaka to amara.okafor
set supervisor of amara.okafor to henrik.lund
set supervisor of noor.haddad to amara.okafor
end employment of diego.alvarez
";

/// Login, job title, department, supervisor and status of everyone, once `SAMPLE` is applied.
const SYNCED: [&str; 9] = [
    "ines.moreau, Warehouse lead, Logistics, henrik.lund, Active",
    "tomas.berg, Dispatcher, Logistics, -, EmploymentEnded",
    "kate.smith, Head of sales, Sales, henrik.lund, Active",
    "henrik.lund, Managing director, Head office, -, Active",
    "maren.okafor, Training manager, Head office, henrik.lund, Active",
    "noor.haddad, Support agent, First line, amara.okafor, Active",
    "diego.alvarez, Shop assistant, Harbour Street shop, -, EmploymentEnded",
    "yuki.tanaka, Support agent, First line, amara.okafor, Active",
    "amara.okafor, Support manager, Support, henrik.lund, Active",
];

/// What the job printed, followed by its error, if any.
async fn run(account: &MockAccount, csv: &[u8], apply: bool) -> String {
    let mut out = Vec::new();
    let outcome = sync(account.server.client_builder(), csv, apply, &mut out).await;
    let error = outcome.err().map(|error| format!("error: {error:#}"));
    String::from_utf8(out).unwrap() + &error.unwrap_or_default()
}

async fn apply_rows(account: &MockAccount, rows: &str) -> String {
    run(account, format!("{HEADER}{rows}").as_bytes(), true).await
}

fn people(account: &MockAccount) -> Vec<String> {
    let company = account.company.lock().unwrap();
    let (users, departments) = (&company.users, &company.departments);
    let lines = users.iter().map(|user| {
        let department = departments
            .iter()
            .find(|each| each.department_id == user.department_id);
        let supervisor = user
            .subordination
            .as_ref()
            .and_then(|line| line.supervisor_id);
        let supervisor = users.iter().find(|each| Some(each.user_id) == supervisor);
        format!(
            "{}, {}, {}, {}, {:?}",
            user.fields.login().unwrap(),
            user.fields.job_title().unwrap_or("-"),
            department.unwrap().name,
            supervisor.map_or("-", |each| each.fields.login().unwrap()),
            user.status
        )
    });
    lines.collect()
}

fn writes_sent(account: &MockAccount) -> usize {
    let requests = account.server.requests();
    let writes = requests.iter().filter(|each| each.method() != Method::GET);
    writes.count()
}

#[tokio::test]
async fn without_apply_it_only_prints_the_plan() {
    let account = MockAccount::start().await.unwrap();
    let output = run(&account, SAMPLE, false).await;
    assert_eq!(
        output,
        format!("{PLAN}Run again with --apply to do this.\n")
    );
    assert_eq!(writes_sent(&account), 0);
}

#[tokio::test]
async fn a_second_run_changes_nothing() {
    let account = MockAccount::start().await.unwrap();
    assert_eq!(run(&account, SAMPLE, true).await, format!("{PLAN}Done.\n"));
    assert_eq!(people(&account), SYNCED);
    assert_eq!(run(&account, SAMPLE, true).await, "Nothing to change.\n");
    assert_eq!(writes_sent(&account), 10);
}

#[tokio::test]
async fn a_run_cut_off_at_any_write_is_completed_by_the_next() {
    for (step, write) in PLAN.lines().zip(1..) {
        let account = MockAccount::start().await.unwrap();
        account.company.lock().unwrap().lost_response = Some(write);
        let output = run(&account, SAMPLE, true).await;
        assert!(
            output.contains(&format!("error: `{step}` may have been applied")),
            "{output}"
        );
        assert_eq!(writes_sent(&account), write);

        assert!(!run(&account, SAMPLE, true).await.contains("error"));
        assert_eq!(people(&account), SYNCED);
        assert_eq!(account.company.lock().unwrap().departments.len(), 6);
        assert_eq!(writes_sent(&account), 10);
    }
}

#[tokio::test]
async fn a_write_that_failed_before_it_was_applied_is_made_by_the_next_run() {
    for status in [StatusCode::BAD_GATEWAY, StatusCode::FORBIDDEN] {
        let account = MockAccount::start().await.unwrap();
        account.server.on(AddUser).once().fails(status, "Not now");
        assert!(
            run(&account, SAMPLE, true)
                .await
                .contains("run again to finish")
        );
        assert_eq!(writes_sent(&account), 4);
        assert!(run(&account, SAMPLE, true).await.ends_with("Done.\n"));
        assert_eq!(people(&account), SYNCED);
    }
}

#[tokio::test]
async fn a_refused_user_does_not_hold_up_the_others() {
    let account = MockAccount::start().await.unwrap();
    let add_user = account.server.on(AddUser);
    add_user
        .once()
        .fails(StatusCode::CONFLICT, "Email is taken");
    let output = run(&account, SAMPLE, true).await;
    for part in [
        "Email is taken",
        "yuki.tanaka was not created",
        "error: 2 of 10 steps failed",
    ] {
        assert!(output.contains(part), "{output}");
    }
    assert_eq!(people(&account), [&SYNCED[..7], &SYNCED[8..]].concat());
}

#[tokio::test]
async fn nothing_is_written_after_a_walk_that_failed() {
    let faults: [fn(&MockAccount); 4] = [
        |account| {
            account
                .server
                .on(ListDepartments)
                .fails(StatusCode::FORBIDDEN, "No")
        },
        |account| {
            let first = account.company.lock().unwrap().users[..3].to_vec();
            let first = UsersPageV2::new()
                .with_user_profiles(first)
                .with_next_page_token("3");
            account.server.on(ListUsersV2).once().returns(first);
            account
                .server
                .on(ListUsersV2)
                .fails(StatusCode::BAD_GATEWAY, "Down");
        },
        |account| {
            let page = Response::new("<html><body>Down for maintenance</body></html>");
            account.server.on(ListUsersV2).responds(page);
        },
        |account| account.company.lock().unwrap().users[2].fields.clear(),
    ];
    for fault in faults {
        let account = MockAccount::start().await.unwrap();
        fault(&account);
        let output = run(&account, SAMPLE, true).await;
        assert!(
            output.starts_with("error: cannot read the account"),
            "{output}"
        );
        assert_eq!(writes_sent(&account), 0);
    }
}

#[tokio::test]
async fn every_bad_row_is_reported_and_nothing_is_sent() {
    let account = MockAccount::start().await.unwrap();
    let rows = "ann,,,,,Sales,,\nANN,,,,,Sales,,\n,,Bob,,,Sales,,\ncat,,,,,Sales >,,\n\
                dan,,,,,Sales,Dan,\neve,,,,,Sales,,soon\nfay,Sales\n";
    let expected = "error: row 3: ANN is also in row 2\n\
                    row 4: the login is empty\n\
                    row 5: the department, or a part of its path, is empty\n\
                    row 6: nobody can be their own supervisor\n\
                    row 7: `left` must be yes, no or empty\n\
                    row 8: it has 2 cells, not 8";
    assert_eq!(apply_rows(&account, rows).await, expected);
    assert_eq!(
        apply_rows(&account, "").await,
        "error: the file lists nobody"
    );
    let misspelt = run(&account, b"login,department,lef\nann,Sales,yes\n", true).await;
    assert!(misspelt.contains("unknown field `lef`"), "{misspelt}");
    for supervisor in ["nobody", "tomas.berg", "kate.smith"] {
        let rows = format!("ann,,,,,Sales,{supervisor},\nkate.smith,,,,,,,yes\n");
        let expected = format!("error: ann: the supervisor {supervisor} is unknown or has left");
        assert_eq!(apply_rows(&account, &rows).await, expected);
    }
    assert_eq!(writes_sent(&account), 0);
}

#[tokio::test]
async fn a_file_as_a_spreadsheet_saves_it_matches_in_any_letter_case() {
    let account = MockAccount::start().await.unwrap();
    let csv = "\u{feff}Login,Email,Department,Supervisor\r\n\
               NOOR.HADDAD , Noor.Haddad@Example.com,head office>sales > HARBOUR STREET SHOP,Kate.Smith\r\n\
               ,,,\r\nhenrik.lund,,Head office,\r\n";
    assert_eq!(
        run(&account, csv.as_bytes(), true).await,
        "Nothing to change.\n"
    );
}

#[tokio::test]
async fn departments_of_one_name_are_told_apart_by_their_parents() {
    let account = MockAccount::start().await.unwrap();
    let rows = "ann,,,,,Sales > North,,\nbob,,,,,Logistics > North,,\ncat,,,,,sales > NORTH,,\n";
    let expected = "create department Sales > North\ncreate user ann\n\
                    create department Logistics > North\ncreate user bob\ncreate user cat\nDone.\n";
    assert_eq!(apply_rows(&account, rows).await, expected);
    {
        let mut company = account.company.lock().unwrap();
        let [ann, bob, cat] = [7, 8, 9].map(|at| company.users[at].department_id);
        assert!(ann == cat && ann != bob);
        let twin = Department::new(DepartmentId::new(Uuid::max()), "SALES")
            .with_parent_department_id(company.departments[0].department_id);
        company.departments.push(twin);
    }
    let expected = "error: Sales matches more than one record in the account";
    assert_eq!(apply_rows(&account, rows).await, expected);
}

#[tokio::test]
async fn a_former_employee_is_activated_and_a_functional_manager_is_kept() {
    let account = MockAccount::start().await.unwrap();
    let rows = "tomas.berg,,,,,Logistics,,no\nkate.smith,,,,,Sales,tomas.berg,\n";
    assert!(apply_rows(&account, rows).await.ends_with("Done.\n"));
    let expected = [
        "tomas.berg, Dispatcher, Logistics, -, Active",
        "kate.smith, Sales manager, Sales, tomas.berg, Active",
    ];
    assert_eq!(people(&account)[1..3], expected);
    let users = &account.company.lock().unwrap().users;
    let manager: &Subordination = users[2].co_subordination.as_ref().unwrap();
    assert_eq!(manager.supervisor_id, Some(users[4].user_id));
}
