//! What the mock account holds at first: the schema's examples, a retail branch, and a course.
//!
//! The added dates count from today, so a report has every state in it on any day.

use std::error::Error;

use ispring_learn::jiff::civil::Date;
use ispring_learn::jiff::{ToSpan, ZonedDateTime};
use ispring_learn::mock::MockServer;
use ispring_learn::models::{
    CompletionStatus, ContentItem, ContentItemId, ContentItemType, DepartmentId, DepartmentUpdate,
    EnrollmentCertificate, IssuedCertificateId, NewDepartment, NewUser, NewUserFields,
    ProfileFieldDefinition, ProfileFieldId, ProfileFieldType, SubordinationType,
    SubordinationUpdate, UserId, UserStatusV2,
};

use super::departments::{add_department, update_department};
use super::learning::{enroll, noon};
use super::users::add_user;
use super::{Company, Reply, find};
use Progress::{Begun, Certified, Failed, Passed, Unopened};

const PERSONNEL_NUMBER: &str = "USER_DEFINED_FIELD2";

/// Each department's name, code and parent, and the login of its head.
const DEPARTMENTS: [(&str, &str, &str, &str); 3] = [
    ("Retail", "RET-01", "Head office", "priya.nair"),
    ("Airport store", "RET-02", "Retail", "jonas.weber"),
    ("Station store", "RET-03", "Retail", "sofia.rossi"),
];

/// Each person's names, job and department. The last one is inactive.
const PEOPLE: [(&str, &str, &str, &str); 15] = [
    ("Priya", "Nair", "Retail director", "Retail"),
    ("Jonas", "Weber", "Store manager", "Airport store"),
    ("Ana", "Ruiz", "Shop assistant", "Airport store"),
    ("Li", "Wei", "Cashier", "Airport store"),
    ("Omar", "Farouk", "Stock keeper", "Airport store"),
    ("Grace", "Mensah", "Shop assistant", "Airport store"),
    ("Sofia", "Rossi", "Store manager", "Station store"),
    ("Yuki", "Tanaka", "Cashier", "Station store"),
    ("Pavel", "Novak", "Stock keeper", "Station store"),
    ("Elif", "Demir", "Shop assistant", "Station store"),
    ("Sam", "Doyle", "Shop assistant", "Station store"),
    ("Marta", "Kowalska", "Dispatcher", "Logistics"),
    ("Ravi", "Patel", "Driver", "Logistics"),
    ("Lucas", "Silva", "Driver", "Logistics"),
    ("Emma", "Visser", "Cashier", "Station store"),
];

/// How far someone has come. Each number is of days from today.
#[derive(Clone, Copy)]
enum Progress {
    /// With a certificate for a year, which ends then.
    Certified(i32),
    /// Finished then, with no certificate.
    Passed(i32),
    /// With this deadline, as are the rest.
    Begun(i32),
    Failed(i32),
    Unopened(i32),
}

const FIRE_SAFETY: [(&str, Progress); 20] = [
    ("henrik.lund", Certified(210)),
    ("maren.okafor", Certified(300)),
    ("ines.moreau", Certified(95)),
    ("kate.smith", Certified(160)),
    ("noor.haddad", Certified(48)),
    ("diego.alvarez", Begun(14)),
    ("priya.nair", Certified(250)),
    ("jonas.weber", Certified(-190)),
    ("jonas.weber", Certified(180)),
    ("ana.ruiz", Certified(12)),
    ("li.wei", Begun(-9)),
    ("omar.farouk", Certified(130)),
    ("sofia.rossi", Certified(275)),
    ("yuki.tanaka", Certified(-21)),
    ("pavel.novak", Failed(7)),
    ("elif.demir", Certified(320)),
    ("marta.kowalska", Certified(75)),
    ("ravi.patel", Certified(200)),
    ("lucas.silva", Certified(225)),
    ("emma.visser", Unopened(-60)),
];

const WAREHOUSE_SAFETY: [(&str, Progress); 16] = [
    ("henrik.lund", Passed(-200)),
    ("maren.okafor", Passed(-240)),
    ("noor.haddad", Passed(-90)),
    ("priya.nair", Passed(-150)),
    ("jonas.weber", Passed(-140)),
    ("ana.ruiz", Passed(-60)),
    ("li.wei", Passed(-45)),
    ("omar.farouk", Passed(-120)),
    ("grace.mensah", Passed(-5)),
    ("sofia.rossi", Passed(-130)),
    ("yuki.tanaka", Passed(-75)),
    ("pavel.novak", Passed(-110)),
    ("elif.demir", Unopened(21)),
    ("marta.kowalska", Passed(-180)),
    ("ravi.patel", Passed(-100)),
    ("lucas.silva", Passed(-30)),
];

/// The company, starting from the examples with which `server` still responds.
pub fn company(server: &MockServer) -> Result<Company, Box<dyn Error>> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()?;
    let mut company = runtime.block_on(examples(server))?;
    add_staff(&mut company)?;
    let fire_safety = ContentItem::new(company.new_id::<ContentItemId>())
        .with_title("Fire safety")
        .with_description("Alarms, exits and extinguishers. Everyone takes it once a year.")
        .with_content_item_type(ContentItemType::Course);
    company.content.push(fire_safety);
    for (login, progress) in FIRE_SAFETY {
        add_result(&mut company, login, "Fire safety", progress)?;
    }
    for (login, progress) in WAREHOUSE_SAFETY {
        add_result(&mut company, login, "Warehouse safety", progress)?;
    }
    Ok(company)
}

async fn examples(server: &MockServer) -> ispring_learn::Result<Company> {
    let client = server.client();
    Ok(Company {
        today: ZonedDateTime::now().date(),
        fields: client.get_user_profile_fields().send().await?,
        users: client.list_users_v2().send().await?.user_profiles,
        departments: client.list_departments().send().await?.departments,
        groups: client.list_groups().send().await?.groups,
        content: client.list_content().send().await?.content_items,
        enrollments: client.list_enrollments().send().await?.enrollments,
        results: client.list_learner_results().send().await?.results,
        ids_given: 0,
    })
}

fn add_staff(company: &mut Company) -> Reply {
    let id = ProfileFieldId::new(PERSONNEL_NUMBER);
    let kind = ProfileFieldType::String;
    let place = company.fields.len() as i32;
    let field = ProfileFieldDefinition::new(
        id,
        PERSONNEL_NUMBER,
        "Personnel no",
        kind,
        true,
        false,
        place,
    );
    company.fields.push(field);
    for (name, code, parent, _) in DEPARTMENTS {
        let new = NewDepartment::new(name, department(company, parent)?);
        add_department(company, new.with_code(code))?;
    }
    for ((first, last, job, place), number) in PEOPLE.into_iter().zip(101..) {
        let login = format!("{first}.{last}").to_lowercase();
        let mut fields = NewUserFields::new(&login)
            .with_email(format!("{login}@example.com"))
            .with_first_name(first)
            .with_last_name(last)
            .with_job_title(job);
        let others = &mut fields.additional_properties;
        others.insert(PERSONNEL_NUMBER.to_owned(), format!("{number:05}"));
        let id = add_user(company, NewUser::new(department(company, place)?, fields))?;
        company.user_mut(id)?.added_date = company.today.saturating_sub((700 - number).days());
    }
    company.user_mut(user(company, "emma.visser")?)?.status = UserStatusV2::Inactive;
    for (name, _, _, head) in DEPARTMENTS {
        let head = SubordinationUpdate::new(SubordinationType::Manual)
            .with_supervisor_id(user(company, head)?);
        let update = DepartmentUpdate::new().with_subordination(head);
        update_department(company, department(company, name)?, update)?;
    }
    Ok(())
}

fn add_result(company: &mut Company, login: &str, title: &str, progress: Progress) -> Reply {
    let today = company.today;
    let day = |days: i32| -> Date { today.saturating_add(days.days()) };
    let (status, due, ended) = match progress {
        Certified(expiry) => (CompletionStatus::Passed, expiry - 355, Some(expiry - 365)),
        Passed(ended) => (CompletionStatus::Passed, ended + 10, Some(ended)),
        Failed(due) => (CompletionStatus::Failed, due, None),
        Begun(due) => (CompletionStatus::InProgress, due, None),
        Unopened(due) => (CompletionStatus::NotStarted, due, None),
    };
    let is_course = |it: &&ContentItem| it.title.as_deref() == Some(title);
    let course = find(&company.content, "course", is_course)?.content_item_id;
    let learner = user(company, login)?;
    enroll(company, learner, course, day(due - 30), Some(day(due)))?;
    let ended = ended.and_then(|ended| noon(day(ended)));
    if let Some(result) = company.results.last_mut() {
        (result.progress, result.awarded_score) = match progress {
            Certified(days) | Passed(days) => (Some(100.0), Some(f64::from(80 + days.abs() % 21))),
            Failed(_) => (Some(100.0), Some(55.0)),
            Begun(_) => (Some(40.0), None),
            Unopened(_) => (None, None),
        };
        result.is_overdue = Some(ended.is_none() && due < 0);
        (result.completion_status, result.completion_date) = (Some(status), ended);
    }
    let id = company.new_id::<IssuedCertificateId>();
    if let (Certified(expiry), Some(issued), Some(enrollment)) =
        (progress, ended, company.enrollments.last_mut())
    {
        let mut certificate = EnrollmentCertificate::new(id, issued);
        certificate.expiry_date = noon(day(expiry));
        enrollment.certificate = Some(certificate);
    }
    Ok(())
}

fn user(company: &Company, login: &str) -> Reply<UserId> {
    Ok(find(&company.users, "user", |it| {
        it.fields.login() == Some(login)
    })?
    .user_id)
}

fn department(company: &Company, name: &str) -> Reply<DepartmentId> {
    Ok(find(&company.departments, "department", |it| it.name == name)?.department_id)
}
