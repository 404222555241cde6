//! `ispring sync`: how near its writes come to the floor, and how a plan with no changes scales.

use std::fmt::Write;
use std::path::Path;
use std::process::Stdio;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::Duration;
use std::{fs, thread};

use anyhow::{Result, ensure};

use crate::command::{build, ispring_at, peak_memory};
use crate::measure::{self, Target, medians, quietly, row, time};
use crate::server::Server;
use crate::users::PAGE;

const PEOPLE: usize = 100_000;
const DEPARTMENTS: usize = 40;
const ROUNDS: usize = 3;

pub fn run() -> Result<()> {
    let (ispring, folder) = (build()?, measure::scratch("sync")?);
    writes(&ispring, &folder)?;
    plans(&ispring, &folder)?;
    Ok(fs::remove_dir_all(folder)?)
}

fn writes(ispring: &Path, folder: &Path) -> Result<()> {
    const CHANGES: usize = 1000;
    const PARALLEL: usize = 8;
    const LATENCY: Duration = Duration::from_millis(100);
    let account = Account::start(CHANGES, LATENCY)?;
    let file = folder.join("promotions.csv");
    fs::write(&file, staff(CHANGES, "Dispatcher")?)?;
    let mut command = ispring_at(ispring, &account.server);
    command.env("XDG_STATE_HOME", folder).stdout(Stdio::null());
    command.args([
        "sync",
        "--key",
        "Personnel no",
        "--yes",
        "--parallel",
        &PARALLEL.to_string(),
    ]);
    command
        .arg(file)
        .arg("--journal")
        .arg(folder.join("journal.jsonl"));
    // The command reads the account again, and fails unless every change is there.
    let seconds = time(|| quietly(&mut command))?;
    let floor = LATENCY.as_secs_f64() * (CHANGES / PARALLEL) as f64;
    row(
        "Syncing 1,000 changes with `--parallel 8`, at 100 ms a call",
        "The floor",
        &format!("{seconds:.1} against {floor:.1} s"),
        seconds / floor,
        Target::AtMost(1.2),
    );
    Ok(())
}

fn plans(ispring: &Path, folder: &Path) -> Result<()> {
    let (large, small) = (
        Account::start(PEOPLE, Duration::ZERO)?,
        Account::start(PEOPLE / 10, Duration::ZERO)?,
    );
    let plan = |account: &Account, count: usize| {
        let file = folder.join(format!("staff-{count}.csv"));
        fs::write(&file, staff(count, "Driver")?)?;
        let mut command = ispring_at(ispring, &account.server);
        // Without --yes, a plan that had any change would fail.
        command
            .args(["sync", "--key", "Personnel no", "--leavers", "deactivate"])
            .arg(file);
        command.env("XDG_STATE_HOME", folder).stdout(Stdio::null());
        anyhow::Ok(command)
    };
    let peak = peak_memory(plan(&large, PEOPLE)?)?;
    let reads = large.calls.load(Relaxed);
    let mut export = ispring_at(ispring, &large.server);
    export
        .args(["users", "list", "--out"])
        .arg(folder.join("users.csv"));
    let (mut long, mut short) = (plan(&large, PEOPLE)?, plan(&small, PEOPLE / 10)?);
    let [long, short, export] = medians(
        ROUNDS,
        [
            &mut || time(|| quietly(&mut long)),
            &mut || time(|| quietly(&mut short)),
            &mut || time(|| quietly(&mut export)),
        ],
    )?;
    ensure!(
        fs::read_to_string(folder.join("users.csv"))?
            .lines()
            .count()
            == PEOPLE + 1,
        "the export is not whole"
    );
    let what = "A plan with no changes for 100,000 people";
    row(
        what,
        "Their export to CSV",
        &format!("{long:.2} against {export:.2} s"),
        long / export,
        Target::AtMost(2.0),
    );
    row(
        what,
        "10,000 people",
        &format!("{long:.2} against {short:.2} s"),
        long / short,
        Target::AtMost(12.0),
    );
    row(
        "Peak memory of that plan",
        "400 MiB",
        &format!("{peak:.0} MiB"),
        peak / 400.0,
        Target::AtMost(1.0),
    );
    let pages = PEOPLE / PAGE;
    let measured = format!("{reads} against {pages}");
    row(
        "Reads for that plan",
        "Pages of people",
        &measured,
        reads as f64 / pages as f64,
        Target::AtMost(1.05),
    );
    Ok(())
}

fn id(kind: usize, number: usize) -> String {
    format!("{number:08}-{kind:04}-4c1e-9a57-5d0c7be31f42")
}

fn supervisor(number: usize) -> Option<usize> {
    number.checked_sub(1).map(|before| before / 10)
}

fn staff(count: usize, job: &str) -> Result<String> {
    let mut file = String::from(
        "Personnel no,Login,Email,First name,Last name,Job title,Department,Supervisor,Groups,Salary\n",
    );
    for number in 0..count {
        let (unit, above) = (
            1 + number % DEPARTMENTS,
            supervisor(number).map(|it| format!("{it:06}")),
        );
        let above = above.unwrap_or_default();
        writeln!(
            file,
            "{number:06},user.{number},user.{number}@example.com,Tomás,Larsen,{job},Unit {unit},{above},Staff,52000"
        )?;
    }
    Ok(file)
}

/// An account of drivers, each of whom any update makes a dispatcher.
struct Account {
    server: Server,
    calls: Arc<AtomicUsize>,
}

impl Account {
    fn start(count: usize, latency: Duration) -> Result<Self> {
        let promoted = Vec::from_iter((0..count).map(|_| AtomicBool::new(false)));
        let is_changed = AtomicBool::new(false);
        // Made beforehand, so that the server's work hides none of the command's.
        let pages = Vec::from_iter((0..count).step_by(PAGE).map(|start| page(start, &promoted)));
        let calls = Arc::new(AtomicUsize::new(0));
        let counted = Arc::clone(&calls);
        let server = Server::start(move |request| {
            counted.fetch_add(1, Relaxed);
            thread::sleep(latency);
            let number_after = |mark: &str| {
                let rest = request.split(mark).nth(1).unwrap_or_default();
                rest.split(['-', ' ', '&'])
                    .next()
                    .and_then(|it| it.parse().ok())
                    .unwrap_or(0_usize)
            };
            let content = match request.split([' ', '?']).nth(1).unwrap_or_default() {
                _ if request.starts_with("POST") => {
                    promoted[number_after("/user/")].store(true, Relaxed);
                    is_changed.store(true, Relaxed);
                    return String::new();
                }
                "/user/profile/fields" => fields(),
                "/departments" => departments(),
                "/groups" => format!(
                    "<groups><group><groupId>{}</groupId><name>Staff</name><isSmart>0</isSmart></group></groups>",
                    id(4, 0)
                ),
                "/users/v2" if is_changed.load(Relaxed) => {
                    page(number_after("pageToken="), &promoted)
                }
                "/users/v2" => pages[number_after("pageToken=") / PAGE].clone(),
                _ => profile(number_after("/user/"), &promoted),
            };
            format!("<response>{content}</response>")
        })?;
        Ok(Self { server, calls })
    }
}

fn fields() -> String {
    let fields = [
        ("LOGIN", "Login", "login"),
        ("EMAIL", "Email", "email"),
        ("FIRST_NAME", "First name", "first_name"),
        ("LAST_NAME", "Last name", "last_name"),
        ("JOB_TITLE", "Job title", "job_title"),
        ("USER_DEFINED_FIELD1", "Personnel no", "string"),
    ];
    String::from_iter(fields.map(|(name, label, kind)| {
        let is_unique = matches!(kind, "login" | "email");
        format!(
            "<userFieldInfo><userFieldInfoId>{name}</userFieldInfoId><name>{name}</name><label>{label}</label><type>{kind}</type>\
             <isUnique>{is_unique}</isUnique><isRequired>0</isRequired><orderPriority>0</orderPriority></userFieldInfo>"
        )
    }))
}

fn departments() -> String {
    let all = String::from_iter((0..=DEPARTMENTS).map(|number| {
        let parent = (number > 0).then(|| format!("<parentDepartmentId>{}</parentDepartmentId>", id(3, 0)));
        let (id, parent) = (id(3, number), parent.unwrap_or_default());
        format!("<department><departmentId>{id}</departmentId><name>Unit {number}</name>{parent}</department>")
    }));
    format!("<departments>{all}</departments>")
}

fn page(start: usize, promoted: &[AtomicBool]) -> String {
    let end = promoted.len().min(start + PAGE);
    let profiles = String::from_iter((start..end).map(|number| profile(number, promoted)));
    let next = (end < promoted.len()).then(|| format!("<nextPageToken>{end}</nextPageToken>"));
    format!(
        "<userProfiles>{profiles}</userProfiles>{}",
        next.unwrap_or_default()
    )
}

fn profile(number: usize, promoted: &[AtomicBool]) -> String {
    let fields = [
        ("LOGIN", &*format!("user.{number}")),
        ("EMAIL", &format!("user.{number}@example.com")),
        ("FIRST_NAME", "Tomás"),
        ("LAST_NAME", "Larsen"),
        (
            "JOB_TITLE",
            if promoted[number].load(Relaxed) {
                "Dispatcher"
            } else {
                "Driver"
            },
        ),
        ("USER_DEFINED_FIELD1", &format!("{number:06}")),
    ]
    .map(|(name, value)| format!("<field><name>{name}</name><value>{value}</value></field>"));
    let above = supervisor(number).map(|above| {
        let id = id(2, above);
        format!("<subordination><subordinationType>manual</subordinationType><supervisorId>{id}</supervisorId></subordination>")
    });
    let (user, role, department, group) = (
        id(2, number),
        id(1, 0),
        id(3, 1 + number % DEPARTMENTS),
        id(4, 0),
    );
    format!(
        "<userProfile><userId>{user}</userId><role>learner</role><roleId>{role}</roleId><departmentId>{department}</departmentId>\
         <status>1</status><fields>{}</fields><addedDate>2023-02-06</addedDate><lastLoginDate>2024-06-11</lastLoginDate>\
         <groups><id>{group}</id></groups><userRoles><userRole><roleId>{role}</roleId><roleType>learner</roleType></userRole></userRoles>\
         {}</userProfile>",
        fields.concat(),
        above.unwrap_or_default(),
    )
}
