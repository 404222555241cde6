//! The users of the mock account.

use std::collections::BTreeMap;

use ispring_learn::models::{
    NewUser, ProfileField, RoleAssignment, RoleType, Subordination, SubordinationType, UserFilter,
    UserId, UserProfile, UserProfileV2, UserRole, UserSearch, UserSearchPage, UserStatus,
    UserStatusV2, UserUpdate, UsersPage, UsersPageV2, WorkLeaveStatus,
};
use ispring_learn::serde::Serialize;
use ispring_learn::{operations as op, serde_json};

use super::{Company, Reply, Routes, missing, page, passes, refused, replace};

/// The filter in a request that has the four parameters which all the listings share.
macro_rules! filter {
    ($request:expr) => {{
        let mut filter = UserFilter::new();
        filter.departments = $request.departments;
        filter.groups = $request.groups;
        filter.logins = $request.logins;
        filter.emails = $request.emails;
        filter
    }};
}

pub fn serve(routes: &Routes<'_>) {
    serve_reads(routes);
    routes.on(op::AddUser, |company, request| {
        company.add_user(request.body)
    });
    routes.on(op::UpdateUserProfile, |company, request| {
        company.update_user(request.user_id, request.body)
    });
    routes.on(op::RemoveUser, |company, request| {
        let id = company.editable_user(request.user_id)?.user_id;
        company.users.retain(|user| user.user_id != id);
        company.enrollments.retain(|each| each.learner_id != id);
        company.results.retain(|each| each.user_id != id);
        Ok(())
    });
    routes.on(op::ChangeUserSubordination, |company, request| {
        let supervisor = company.subordination(request.body.subordination)?;
        let manager = request.body.co_subordination;
        let manager = manager
            .map(|sent| company.subordination(sent))
            .transpose()?;
        let user = company.user_mut(request.user_id)?;
        user.subordination = Some(supervisor);
        replace(&mut user.co_subordination, manager.map(Some));
        Ok(())
    });
    serve_employment(routes);
}

fn serve_reads(routes: &Routes<'_>) {
    routes.on(op::GetUserProfileFields, |company, _| {
        Ok(company.fields.clone())
    });
    routes.on(op::GetUserProfileV2, |company, request| {
        company.user(request.user_id).cloned()
    });
    routes.on(op::GetUserProfile, |company, request| {
        first_version(company.user(request.user_id)?)
    });
    routes.on(op::GetUsersV2, |company, request| {
        Ok(company.users(&filter!(request)))
    });
    routes.on(op::GetUsers, |company, request| {
        company
            .users(&filter!(request))
            .iter()
            .map(first_version)
            .collect()
    });
    routes.on(op::ListUsersV2ByPost, |company, request| {
        company.users_page(&request.body)
    });
    routes.on(op::ListUsersV2, |company, request| {
        let mut filter = filter!(request);
        filter.user_ids = request.user_ids;
        (filter.page_size, filter.page_token) = (request.page_size, request.page_token);
        company.users_page(&filter)
    });
    #[allow(deprecated, reason = "the command still offers it")]
    routes.on(op::ListUsers, |company, request| {
        let found = company.users(&filter!(request));
        let (users, next) = page(found, request.page_size, request.page_token.as_deref())?;
        let mut reply = UsersPage::new();
        reply.user_profiles = users.iter().map(first_version).collect::<Reply<_>>()?;
        reply.next_page_token = next;
        Ok(reply)
    });
    routes.on(op::GetPagedUsersList, |company, request| {
        company.search(request.body)
    });
    routes.on(op::FindExistingUsers, |company, request| {
        let ids = request.body.user_ids.into_iter();
        Ok(ids.filter(|id| company.user(*id).is_ok()).collect())
    });
}

fn serve_employment(routes: &Routes<'_>) {
    routes.on(op::ChangeUserStatus, |company, request| {
        company.set_status(&[request.user_id], request.body.status)
    });
    routes.on(op::ActivateUsers, |company, request| {
        company.set_status(&request.body.user_ids, UserStatusV2::Active)
    });
    routes.on(op::DeactivateUsers, |company, request| {
        company.set_status(&request.body.user_ids, UserStatusV2::Inactive)
    });
    routes.on(op::TerminateUsers, |company, request| {
        company.set_status(&request.body.user_ids, UserStatusV2::EmploymentEnded)
    });
    routes.on(op::UpdateWorkLeaveStatuses, |company, request| {
        for sent in request.body.work_leave_statuses {
            let mut leave = WorkLeaveStatus::new(sent.work_leave_reason);
            (leave.start_date, leave.end_date) = (sent.start_date, sent.end_date);
            company.user_mut(sent.user_id)?.work_leave_status = Some(leave);
        }
        Ok(())
    });
    routes.on(op::RemoveWorkLeaveStatuses, |company, request| {
        for id in request.body.user_ids {
            company.user_mut(id)?.work_leave_status = None;
        }
        Ok(())
    });
}

impl Company {
    pub(super) fn user(&self, id: UserId) -> Reply<&UserProfileV2> {
        let found = self.users.iter().find(|user| user.user_id == id);
        found.ok_or_else(|| missing("user"))
    }

    pub(super) fn user_mut(&mut self, id: UserId) -> Reply<&mut UserProfileV2> {
        let found = self.users.iter_mut().find(|user| user.user_id == id);
        found.ok_or_else(|| missing("user"))
    }

    fn editable_user(&self, id: UserId) -> Reply<&UserProfileV2> {
        match self.user(id)? {
            user if user.role == RoleType::Owner => Err(refused("The owner cannot be changed")),
            user => Ok(user),
        }
    }

    fn users(&self, filter: &UserFilter) -> Vec<UserProfileV2> {
        let found = self.users.iter().filter(|user| {
            passes(&filter.user_ids, [&user.user_id])
                && passes(&filter.departments, [&user.department_id])
                && passes(&filter.groups, &user.groups)
                && has_one_of(user, "LOGIN", filter.logins.as_deref().unwrap_or_default())
                && has_one_of(user, "EMAIL", filter.emails.as_deref().unwrap_or_default())
        });
        found.cloned().collect()
    }

    fn users_page(&self, filter: &UserFilter) -> Reply<UsersPageV2> {
        let mut reply = UsersPageV2::new();
        (reply.user_profiles, reply.next_page_token) = page(
            self.users(filter),
            filter.page_size,
            filter.page_token.as_deref(),
        )?;
        Ok(reply)
    }

    fn search(&self, search: UserSearch) -> Reply<UserSearchPage> {
        let mut found = self.users(&filter!(search));
        for field in search.profile_fields.iter().flatten() {
            found.retain(|user| has_one_of(user, &field.name, &field.values));
        }
        for range in search.profile_fields_date_range.iter().flatten() {
            let day = |user: &UserProfileV2| user.fields.get(&range.name)?.parse().ok();
            found
                .retain(|user| day(user).is_some_and(|day| (range.from..=range.to).contains(&day)));
        }
        let number = search.page.unwrap_or(1).max(1);
        let size = search
            .page_size
            .map_or(super::PAGE_SIZE, |size| size.max(1) as usize);
        let users = found
            .chunks(size)
            .nth(number as usize - 1)
            .unwrap_or_default();
        let mut reply = UserSearchPage::new();
        reply.user_profiles = users.iter().map(first_version).collect::<Reply<_>>()?;
        (reply.page_number, reply.total_users_number) = (Some(number), Some(found.len() as i64));
        Ok(reply)
    }

    pub(super) fn add_user(&mut self, new: NewUser) -> Reply<UserId> {
        let (id, status) = (self.new_id::<UserId>(), UserStatusV2::Active);
        let mut user =
            UserProfileV2::new(id, RoleType::Learner, new.department_id, self.today, status);
        user.subordination = Some(Subordination::new(SubordinationType::Inherit));
        if let Some(learner) = self
            .users
            .iter()
            .find(|each| each.role == RoleType::Learner)
        {
            (user.role_id, user.user_roles) = (learner.role_id, learner.user_roles.clone());
        }
        let mut update = UserUpdate::new().with_department_id(new.department_id);
        (update.role, update.role_id, update.roles) = (new.role, new.role_id, new.roles);
        update.manageable_department_ids = new.manageable_department_ids;
        update.group_ids = new.group_ids.or(new.groups);
        self.set_fields(&mut user, &new.fields)?;
        self.apply(&mut user, update)?;
        self.users.push(user);
        Ok(id)
    }

    fn update_user(&mut self, id: UserId, update: UserUpdate) -> Reply {
        let mut user = self.user(id)?.clone();
        self.apply(&mut user, update)?;
        // An export that is loaded back has the owner's row too, as it was.
        if user != *self.user(id)? {
            self.editable_user(id)?;
        }
        *self.user_mut(id)? = user;
        Ok(())
    }

    /// What an update leaves out stays, and its groups are added to the user's.
    fn apply(&self, user: &mut UserProfileV2, update: UserUpdate) -> Reply {
        if let Some(fields) = &update.fields {
            self.set_fields(user, fields)?;
        }
        if let Some(id) = update.department_id {
            user.department_id = self.department(id)?.department_id;
        }
        for id in update.group_ids.into_iter().flatten() {
            if !self.group(id)?.is_smart && !user.groups.contains(&id) {
                user.groups.push(id);
            }
        }
        replace(&mut user.role, update.role);
        replace(&mut user.role_id, update.role_id.map(Some));
        replace(
            &mut user.manageable_department_ids,
            update.manageable_department_ids,
        );
        let roles = update
            .roles
            .map(|roles| roles.into_iter().map(held).collect());
        replace(&mut user.user_roles, roles);
        Ok(())
    }

    fn set_fields(&self, user: &mut UserProfileV2, sent: &impl Serialize) -> Reply {
        let sent: BTreeMap<String, Option<String>> = through_json(sent)?;
        for (name, value) in sent
            .iter()
            .filter_map(|(name, value)| Some((name, value.as_ref()?)))
        {
            let field = self
                .fields
                .iter()
                .find(|field| field.name.eq_ignore_ascii_case(name));
            let field = field.ok_or_else(|| refused(format!("There is no field {name}")))?;
            let mut others = self
                .users
                .iter()
                .filter(|other| other.user_id != user.user_id);
            let is_taken = |other| has_one_of(other, name, std::slice::from_ref(value));
            if value.is_empty() && field.is_required {
                return Err(refused(format!("{} is required", field.label)));
            }
            if !value.is_empty() && field.is_unique && others.any(is_taken) {
                return Err(refused(format!("{} must be unique", field.label)));
            }
            match user.fields.iter_mut().find(|held| held.name == field.name) {
                Some(held) => held.value = Some(value.clone()),
                None => user
                    .fields
                    .push(ProfileField::new(&field.name).with_value(value)),
            }
        }
        Ok(())
    }

    fn set_status(&mut self, ids: &[UserId], status: UserStatusV2) -> Reply {
        ids.iter()
            .try_for_each(|id| self.editable_user(*id).map(drop))?;
        let chosen = self
            .users
            .iter_mut()
            .filter(|user| ids.contains(&user.user_id));
        chosen.for_each(|user| user.status = status);
        Ok(())
    }
}

/// Whether a field has one of these values, in any letter case. No values are no filter.
fn has_one_of(user: &UserProfileV2, field: &str, values: &[String]) -> bool {
    let held = user.fields.get(field).unwrap_or_default().to_lowercase();
    values.is_empty() || values.iter().any(|value| value.to_lowercase() == held)
}

fn held(assigned: RoleAssignment) -> UserRole {
    let mut role = UserRole::new(assigned.role_id);
    role.role_type = assigned.role_type;
    role.manageable_department_ids = assigned.manageable_department_ids.unwrap_or_default();
    role
}

fn first_version(user: &UserProfileV2) -> Reply<UserProfile> {
    let mut profile: UserProfile = through_json(user)?;
    if user.status != UserStatusV2::Active {
        profile.status = UserStatus::InactiveOrEmploymentEnded;
    }
    Ok(profile)
}

/// Converts between two models that have the same properties.
fn through_json<T: ispring_learn::serde::de::DeserializeOwned>(model: &impl Serialize) -> Reply<T> {
    let converted = serde_json::to_string(model).and_then(|json| serde_json::from_str(&json));
    converted.map_err(|error| refused(error.to_string()))
}
