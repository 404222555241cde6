//! The account behind `--mock`: the example company and some more, with state and filters.
//!
//! It lasts for one run of the command. Operations that are not handled here keep their examples.

mod departments;
mod groups;
mod learning;
mod seed;
mod users;

use std::sync::{Arc, Mutex, PoisonError};

use ispring_learn::http::StatusCode;
use ispring_learn::jiff::civil::Date;
use ispring_learn::mock::{MockFailure, MockOperation, MockServer};
use ispring_learn::models::{
    ContentItem, ContentItemId, Department, DepartmentId, Enrollment, EnrollmentId, Group, GroupId,
    LearnerResult, ProfileFieldDefinition, Subordination, SubordinationType, SubordinationUpdate,
    UserId, UserProfileV2,
};
use ispring_learn::uuid::Uuid;

/// The server's page size, unless a request gives another.
const PAGE_SIZE: usize = 1000;

type Reply<T = ()> = Result<T, MockFailure>;

/// One page of a list, and the token of the next.
type Page<T> = (Vec<T>, Option<String>);

struct Company {
    today: Date,
    fields: Vec<ProfileFieldDefinition>,
    users: Vec<UserProfileV2>,
    departments: Vec<Department>,
    groups: Vec<Group>,
    content: Vec<ContentItem>,
    enrollments: Vec<Enrollment>,
    results: Vec<LearnerResult>,
    ids_given: u128,
}

/// Makes the server respond from the company.
pub fn set_up(server: &MockServer) {
    let company = seed::company(server).expect("the mock server gives its examples");
    let routes = Routes {
        server,
        company: Arc::new(Mutex::new(company)),
    };
    users::serve(&routes);
    departments::serve(&routes);
    groups::serve(&routes);
    learning::serve(&routes);
}

struct Routes<'s> {
    server: &'s MockServer,
    company: Arc<Mutex<Company>>,
}

impl Routes<'_> {
    fn on<O: MockOperation + 'static>(
        &self,
        operation: O,
        respond: fn(&mut Company, O::Request) -> Reply<O::Output>,
    ) {
        let company = Arc::clone(&self.company);
        self.server.on(operation).handles(move |request| {
            let mut company = company.lock().unwrap_or_else(PoisonError::into_inner);
            respond(&mut company, request)
        });
    }
}

impl Company {
    /// An ID that looks like the server's, and is the same in every run.
    fn new_id<Id: From<Uuid>>(&mut self) -> Id {
        self.ids_given += 1;
        let scattered = self
            .ids_given
            .wrapping_mul(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835);
        let id = ispring_learn::uuid::Builder::from_random_bytes(scattered.to_be_bytes());
        id.into_uuid().into()
    }

    fn user(&self, id: UserId) -> Reply<&UserProfileV2> {
        find(&self.users, "user", |it| it.user_id == id)
    }

    fn user_mut(&mut self, id: UserId) -> Reply<&mut UserProfileV2> {
        find(&mut self.users, "user", |it| it.user_id == id)
    }

    fn department(&self, id: DepartmentId) -> Reply<&Department> {
        find(&self.departments, "department", |it| it.department_id == id)
    }

    fn group(&self, id: GroupId) -> Reply<&Group> {
        find(&self.groups, "group", |it| it.group_id == id)
    }

    fn course(&self, id: ContentItemId) -> Reply<&ContentItem> {
        find(&self.content, "course", |it| it.content_item_id == id)
    }

    fn enrollment(&self, id: EnrollmentId) -> Reply<&Enrollment> {
        find(&self.enrollments, "enrollment", |it| it.enrollment_id == id)
    }

    fn subordination(&self, update: SubordinationUpdate) -> Reply<Subordination> {
        let mut subordination = Subordination::new(update.subordination_type);
        if subordination.subordination_type == SubordinationType::Manual {
            let id = update.supervisor_id;
            let id = id.ok_or_else(|| refused("The type manual needs a supervisorId"))?;
            subordination.supervisor_id = Some(self.user(id)?.user_id);
        }
        Ok(subordination)
    }
}

fn refused(message: impl Into<String>) -> MockFailure {
    MockFailure::new(StatusCode::BAD_REQUEST, message)
}

/// The first record that passes `test`, or else the response that there is none.
fn find<T>(all: impl IntoIterator<Item = T>, noun: &str, test: impl Fn(&T) -> bool) -> Reply<T> {
    let missing = || MockFailure::new(StatusCode::NOT_FOUND, format!("No {noun} has that ID"));
    all.into_iter().find(test).ok_or_else(missing)
}

/// Whether one of a record's values passes a filter, which lets all through unless it is given.
fn passes<'v, T: PartialEq + 'v>(
    filter: &Option<Vec<T>>,
    values: impl IntoIterator<Item = &'v T>,
) -> bool {
    let wanted = filter.as_deref().unwrap_or_default();
    wanted.is_empty() || values.into_iter().any(|value| wanted.contains(value))
}

/// A page's token is the number of records before it.
fn page<T>(mut records: Vec<T>, size: Option<i32>, token: Option<&str>) -> Reply<Page<T>> {
    let start = token.map_or(Ok(0), str::parse::<usize>);
    let start = start.map_err(|_| refused("The page token is not valid"))?;
    let size = size.map_or(PAGE_SIZE, |size| size.max(1) as usize);
    let mut rest = records.split_off(start.min(records.len()));
    let next = (rest.len() > size).then(|| (start + size).to_string());
    rest.truncate(size);
    Ok((rest, next))
}

/// Replaces a value if a new one was sent.
fn replace<T>(value: &mut T, sent: Option<T>) {
    if let Some(sent) = sent {
        *value = sent;
    }
}
