//! A mock account that remembers what is written to it. It starts as the schema's example company.

use std::sync::{Arc, Mutex};

use ispring_learn::http::StatusCode;
use ispring_learn::jiff::civil::date;
use ispring_learn::mock::{MockFailure, MockOperation, MockServer};
use ispring_learn::models::{
    Department, DepartmentId, DepartmentsPage, ProfileField, ProfileFields, RoleType,
    Subordination, SubordinationUpdate, UserId, UserProfileV2, UserStatusV2, UsersPageV2,
};
use ispring_learn::operations::{
    AddDepartment, AddUser, ChangeUserStatus, ChangeUserSubordination, ListDepartments,
    ListUsersV2, TerminateUsers, UpdateUserProfile,
};
use ispring_learn::uuid::Uuid;

/// Small, so that even this company takes several pages.
const PAGE_SIZE: usize = 3;

pub struct MockAccount {
    pub server: MockServer,
    pub company: Arc<Mutex<Company>>,
}

pub struct Company {
    pub departments: Vec<Department>,
    pub users: Vec<UserProfileV2>,
    /// How many writes have been applied.
    pub writes: usize,
    /// The number of a write that is applied, but whose response is lost.
    pub lost_response: Option<usize>,
}

impl MockAccount {
    pub async fn start() -> ispring_learn::Result<Self> {
        let server = MockServer::start().await;
        let client = server.client();
        let company = Arc::new(Mutex::new(Company {
            departments: client.get_departments().send().await?,
            users: client.get_users_v2().send().await?,
            writes: 0,
            lost_response: None,
        }));
        let account = Self { server, company };
        account.handle_reads();
        account.handle_writes();
        Ok(account)
    }

    fn handle_reads(&self) {
        let company = Arc::clone(&self.company);
        self.server.on(ListDepartments).handles(move |request| {
            let mut page = DepartmentsPage::new();
            (page.departments, page.next_page_token) =
                paginate(&company.lock().unwrap().departments, request.page_token);
            Ok(page)
        });
        let company = Arc::clone(&self.company);
        self.server.on(ListUsersV2).handles(move |request| {
            let mut page = UsersPageV2::new();
            (page.user_profiles, page.next_page_token) =
                paginate(&company.lock().unwrap().users, request.page_token);
            Ok(page)
        });
    }

    fn handle_writes(&self) {
        self.on_write(AddDepartment, |company, request| {
            let id = DepartmentId::new(company.new_id());
            let department = Department::new(id, request.body.name)
                .with_parent_department_id(request.body.parent_department_id);
            company.departments.push(department);
            Ok(id)
        });
        // A login that is taken is accepted, so that a user who is created twice shows in a test.
        self.on_write(AddUser, |company, request| {
            let (id, new) = (UserId::new(company.new_id()), request.body);
            let (role, today, status) = (RoleType::Learner, date(2025, 5, 1), UserStatusV2::Active);
            let mut user = UserProfileV2::new(id, role, new.department_id, today, status);
            set(&mut user.fields, "LOGIN", Some(new.fields.login));
            set(&mut user.fields, "EMAIL", new.fields.email);
            set(&mut user.fields, "FIRST_NAME", new.fields.first_name);
            set(&mut user.fields, "LAST_NAME", new.fields.last_name);
            set(&mut user.fields, "JOB_TITLE", new.fields.job_title);
            company.users.push(user);
            Ok(id)
        });
        self.on_write(UpdateUserProfile, |company, request| {
            let user = company.user(request.user_id)?;
            user.department_id = request.body.department_id.unwrap_or(user.department_id);
            let fields = request.body.fields.unwrap_or_default();
            set(&mut user.fields, "LOGIN", fields.login);
            set(&mut user.fields, "EMAIL", fields.email);
            set(&mut user.fields, "FIRST_NAME", fields.first_name);
            set(&mut user.fields, "LAST_NAME", fields.last_name);
            set(&mut user.fields, "JOB_TITLE", fields.job_title);
            Ok(())
        });
        self.on_write(ChangeUserSubordination, |company, request| {
            let user = company.user(request.user_id)?;
            user.subordination = Some(stored(request.body.subordination));
            user.co_subordination = request.body.co_subordination.map(stored);
            Ok(())
        });
        self.on_write(ChangeUserStatus, |company, request| {
            company.user(request.user_id)?.status = request.body.status;
            Ok(())
        });
        self.on_write(TerminateUsers, |company, request| {
            for id in request.body.user_ids {
                company.user(id)?.status = UserStatusV2::EmploymentEnded;
            }
            Ok(())
        });
    }

    fn on_write<O: MockOperation>(
        &self,
        operation: O,
        write: fn(&mut Company, O::Request) -> Result<O::Output, MockFailure>,
    ) {
        let company = Arc::clone(&self.company);
        self.server.on(operation).handles(move |request| {
            let mut company = company.lock().unwrap();
            let output = write(&mut company, request)?;
            company.writes += 1;
            if company.lost_response == Some(company.writes) {
                return Err(MockFailure::new(StatusCode::GATEWAY_TIMEOUT, "No response"));
            }
            Ok(output)
        });
    }
}

impl Company {
    fn new_id(&self) -> Uuid {
        Uuid::from_u128((self.departments.len() + self.users.len()) as u128)
    }

    fn user(&mut self, id: UserId) -> Result<&mut UserProfileV2, MockFailure> {
        let user = self.users.iter_mut().find(|user| user.user_id == id);
        user.ok_or_else(|| MockFailure::new(StatusCode::BAD_REQUEST, "Unknown user"))
    }
}

/// One page, and the token of the next. A token is the index of the page's first record.
fn paginate<T: Clone>(all: &[T], token: Option<String>) -> (Vec<T>, Option<String>) {
    let start = token.map_or(0, |token| token.parse().unwrap());
    let end = all.len().min(start + PAGE_SIZE);
    let next = (end < all.len()).then(|| end.to_string());
    (all[start..end].to_vec(), next)
}

fn set(fields: &mut ProfileFields, name: &str, value: Option<String>) {
    if let Some(value) = value {
        fields.retain(|field| field.name != name);
        fields.push(ProfileField::new(name).with_value(value));
    }
}

fn stored(update: SubordinationUpdate) -> Subordination {
    let mut line = Subordination::new(update.subordination_type);
    line.supervisor_id = update.supervisor_id;
    line
}
