//! `ispring reports compliance`: its time beside that of exporting what it reads, and its memory.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::command::{build, ispring_at, peak_memory};
use crate::measure::{self, Target, medians, quietly, row, time};
use crate::server::Server;
use crate::users::PAGE;

const PEOPLE: usize = 100_000;
const COURSES: usize = 3;
const DEPARTMENTS: usize = 500;
const ROUNDS: usize = 3;
const MOST_MIB: f64 = 400.0;

pub fn run() -> Result<()> {
    let (ispring, folder) = (build()?, measure::scratch("reports")?);
    let (large, small) = (account(PEOPLE)?, account(PEOPLE / 10)?);
    let report = |server: &Server, file: &str| {
        let mut command = ispring_at(&ispring, server);
        command
            .args(["reports", "compliance", "--strict", "--out"])
            .arg(folder.join(file));
        command.args((0..COURSES).map(|course| format!("--course=Course {course}")));
        command
    };
    let what = format!("A compliance report of 100,000 people and {COURSES} courses");

    for format in ["csv", "xlsx"] {
        let (file, exported) = (
            format!("report.{format}"),
            folder.join(format!("export.{format}")),
        );
        let [long, export, short] = medians(
            ROUNDS,
            [
                &mut || time(|| quietly(&mut report(&large, &file))),
                &mut || time(|| export_all(|| ispring_at(&ispring, &large), &exported)),
                &mut || time(|| quietly(&mut report(&small, &format!("small.{format}")))),
            ],
        )?;
        let what = format!("{what}, as {format}");
        let against = |baseline: f64| format!("{long:.2} against {baseline:.2} s");
        row(
            &what,
            "Exporting what it reads",
            &against(export),
            long / export,
            Target::AtMost(1.5),
        );
        row(
            &what,
            "10,000 people",
            &against(short),
            long / short,
            Target::AtMost(12.0),
        );
        let peak = peak_memory(report(&large, &file))?;
        let (what, measured) = (format!("{what}: peak memory"), format!("{peak:.0} MiB"));
        row(
            &what,
            "400 MiB",
            &measured,
            peak / MOST_MIB,
            Target::AtMost(1.0),
        );
    }

    let rows = fs::read_to_string(folder.join("report.csv"))?;
    let (all, missing) = (
        rows.lines().count() - 1,
        rows.matches(",not_enrolled,").count(),
    );
    ensure!(
        (all, missing) == (PEOPLE * COURSES, PEOPLE * COURSES / 10),
        "the report is wrong"
    );
    Ok(fs::remove_dir_all(folder)?)
}

fn export_all(ispring: impl Fn() -> Command, file: &Path) -> Result<()> {
    let areas = ["users", "departments", "content", "enrollments", "results"];
    areas
        .iter()
        .try_for_each(|area| quietly(ispring().args([area, "list", "--out"]).arg(file)))
}

/// Its pages are made beforehand, so that serving them costs next to nothing.
fn account(people: usize) -> Result<Server> {
    // One in ten is not enrolled.
    let enrolled = || (0..people * COURSES).filter(|number| number % 10 != 9);
    let lists = [
        (
            "/users/v2",
            xml_pages("userProfiles", (0..people).map(user)),
        ),
        (
            "/departments",
            xml_pages("departments", (0..DEPARTMENTS).map(department)),
        ),
        (
            "/contents",
            json_pages("contentItems", (0..COURSES).map(course)),
        ),
        (
            "/enrollments",
            xml_pages("enrollments", enrolled().map(enrollment)),
        ),
        (
            "/learners/results",
            json_pages("results", enrolled().map(result)),
        ),
    ];
    Ok(Server::start(move |request| {
        let token = request.split("pageToken=").nth(1);
        let number = token.and_then(|rest| rest.split([' ', '&']).next()?.parse().ok());
        let list = lists.iter().find(|(path, _)| request.contains(path));
        let page = list.and_then(|(_, pages)| pages.get::<usize>(number.unwrap_or(0)));
        page.cloned().unwrap_or_default()
    })?)
}

/// `page` is given the records of one page, and the token of the next.
fn pages(
    records: impl Iterator<Item = String>,
    page: impl Fn(&[String], &str) -> String,
) -> Vec<String> {
    let records = Vec::from_iter(records);
    let token = |next: usize| {
        if next * PAGE < records.len() {
            next.to_string()
        } else {
            String::new()
        }
    };
    records
        .chunks(PAGE)
        .zip(1..)
        .map(|(records, next)| page(records, &token(next)))
        .collect()
}

fn xml_pages(list: &str, records: impl Iterator<Item = String>) -> Vec<String> {
    pages(records, |records, token| {
        let records = records.concat();
        format!(
            "<response><{list}>{records}</{list}><nextPageToken>{token}</nextPageToken></response>"
        )
    })
}

fn json_pages(list: &str, records: impl Iterator<Item = String>) -> Vec<String> {
    pages(records, |records, token| {
        format!(
            r#"{{"{list}":[{}],"nextPageToken":"{token}"}}"#,
            records.join(",")
        )
    })
}

/// IDs are scattered, as a server's are, so that no list comes sorted by them.
fn id(kind: usize, number: usize) -> String {
    let scattered = (number as u32).wrapping_mul(2_654_435_761);
    format!("{scattered:08x}-{kind:04x}-4c1e-9a57-5d0c7be31f42")
}

fn user(number: usize) -> String {
    let field = |(name, value)| format!("<field><name>{name}</name><value>{value}</value></field>");
    let fields = [
        ("LOGIN", format!("user.{number}")),
        ("EMAIL", format!("user.{number}@example.com")),
        (
            "FIRST_NAME",
            ["Ingrid", "Tomás", "Мария", "Wen"][number % 4].to_owned(),
        ),
        ("LAST_NAME", format!("Larsen {}", number % 997)),
        ("PHONE", format!("+47 555 {number:06}")),
        ("JOB_TITLE", "Field Engineer".to_owned()),
        ("COUNTRY", "578".to_owned()),
    ];
    let (role, role_id) = (if number == 0 { "owner" } else { "learner" }, id(1, 0));
    format!(
        "<userProfile><userId>{}</userId><role>{role}</role><roleId>{role_id}</roleId>\
         <departmentId>{}</departmentId><status>1</status><fields>{}</fields><addedDate>2023-02-06</addedDate>\
         <groups><id>{}</id></groups><userRoles><userRole><roleId>{role_id}</roleId><roleType>{role}</roleType>\
         </userRole></userRoles><subordination><subordinationType>inherit</subordinationType></subordination>\
         </userProfile>",
        id(2, number),
        id(3, number % DEPARTMENTS),
        fields.map(field).concat(),
        id(4, number % 7)
    )
}

fn department(number: usize) -> String {
    let parent = (number > 0).then(|| {
        format!(
            "<parentDepartmentId>{}</parentDepartmentId>",
            id(3, number / 8)
        )
    });
    format!(
        "<department><departmentId>{}</departmentId><name>Unit {number}</name>{}<subordination>\
         <subordinationType>manual</subordinationType><supervisorId>{}</supervisorId></subordination></department>",
        id(3, number),
        parent.unwrap_or_default(),
        id(2, number)
    )
}

fn course(number: usize) -> String {
    let id = id(5, number);
    format!(r#"{{"contentItemId":"{id}","title":"Course {number}","contentItemType":"Course"}}"#)
}

fn is_passed(number: usize) -> bool {
    number % 10 < 7
}

fn enrollment(number: usize) -> String {
    let certificate = is_passed(number).then(|| {
        format!(
            "<certificate><issuedCertificateId>{}</issuedCertificateId><issueDate>2025-03-12T14:05:41+00:00</issueDate>\
             <expiryDate>20{}-03-12T14:05:41+00:00</expiryDate></certificate>",
            id(7, number),
            26 + number % 7
        )
    });
    format!(
        "<enrollment><enrollmentId>{}</enrollmentId><courseId>{}</courseId><learnerId>{}</learnerId>\
         <accessDate>2025-03-03</accessDate><dueDate>2025-03-31</dueDate>\
         <shouldLockAfterDueDate>0</shouldLockAfterDueDate>{}</enrollment>",
        id(6, number),
        id(5, number % COURSES),
        id(2, number / COURSES),
        certificate.unwrap_or_default()
    )
}

fn result(number: usize) -> String {
    let outcome = match is_passed(number) {
        true => {
            r#""completionStatus":"passed","completionDate":"2025-03-12T14:05:41+00:00","awardedScore":87.5"#
        }
        false => r#""completionStatus":"in_progress","isOverdue":true"#,
    };
    let (course, user) = (number % COURSES, number / COURSES);
    format!(
        r#"{{"userId":"{}","courseId":"{}","courseTitle":"Course {course}","enrollmentId":"{}","accessDate":"2025-03-03T09:00:00+00:00","dueDate":"2025-03-31T23:59:59+00:00",{outcome}}}"#,
        id(2, user),
        id(5, course),
        id(6, number)
    )
}
