//! The users of the mock account.

use std::collections::BTreeMap;

use ispring_learn::models::{
    NewUser, ProfileField, RoleAssignment, RoleType, Subordination, SubordinationType, UserFilter,
    UserId, UserProfile, UserProfileV2, UserRole, UserSearch, UserSearchPage, UserStatus,
    UserStatusV2, UserUpdate, UsersPage, UsersPageV2, WorkLeaveStatus,
};
use ispring_learn::serde::Serialize;
use ispring_learn::{operations as op, serde_json};

use super::{Company, Reply, Routes, page, passes, refused, replace};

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
        add_user(company, request.body)
    });
    routes.on(op::UpdateUserProfile, |company, request| {
        update_user(company, request.user_id, request.body)
    });
    routes.on(op::RemoveUser, |company, request| {
        let id = editable_user(company, request.user_id)?.user_id;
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
        Ok(matching(company, &filter!(request)))
    });
    routes.on(op::GetUsers, |company, request| {
        let found = matching(company, &filter!(request));
        found.iter().map(first_version).collect()
    });
    routes.on(op::ListUsersV2ByPost, |company, request| {
        users_page(company, &request.body)
    });
    routes.on(op::ListUsersV2, |company, request| {
        let mut filter = filter!(request);
        filter.user_ids = request.user_ids;
        (filter.page_size, filter.page_token) = (request.page_size, request.page_token);
        users_page(company, &filter)
    });
    #[allow(deprecated, reason = "the command still offers it")]
    routes.on(op::ListUsers, |company, request| {
        let found = matching(company, &filter!(request));
        let (users, next) = page(found, request.page_size, request.page_token.as_deref())?;
        let mut reply = UsersPage::new();
        reply.user_profiles = users.iter().map(first_version).collect::<Reply<_>>()?;
        reply.next_page_token = next;
        Ok(reply)
    });
    routes.on(op::GetPagedUsersList, |company, request| {
        search(company, request.body)
    });
    routes.on(op::FindExistingUsers, |company, request| {
        let ids = request.body.user_ids.into_iter();
        Ok(ids.filter(|id| company.user(*id).is_ok()).collect())
    });
}

fn serve_employment(routes: &Routes<'_>) {
    routes.on(op::ChangeUserStatus, |company, request| {
        set_status(company, &[request.user_id], request.body.status)
    });
    routes.on(op::ActivateUsers, |company, request| {
        set_status(company, &request.body.user_ids, UserStatusV2::Active)
    });
    routes.on(op::DeactivateUsers, |company, request| {
        set_status(company, &request.body.user_ids, UserStatusV2::Inactive)
    });
    routes.on(op::TerminateUsers, |company, request| {
        set_status(
            company,
            &request.body.user_ids,
            UserStatusV2::EmploymentEnded,
        )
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

fn editable_user(company: &Company, id: UserId) -> Reply<&UserProfileV2> {
    match company.user(id)? {
        user if user.role == RoleType::Owner => Err(refused("The owner cannot be changed")),
        user => Ok(user),
    }
}

fn matching(company: &Company, filter: &UserFilter) -> Vec<UserProfileV2> {
    let found = company.users.iter().filter(|user| {
        passes(&filter.user_ids, [&user.user_id])
            && passes(&filter.departments, [&user.department_id])
            && passes(&filter.groups, &user.groups)
            && has_one_of(user, "LOGIN", filter.logins.as_deref().unwrap_or_default())
            && has_one_of(user, "EMAIL", filter.emails.as_deref().unwrap_or_default())
    });
    found.cloned().collect()
}

fn users_page(company: &Company, filter: &UserFilter) -> Reply<UsersPageV2> {
    let (found, mut reply) = (matching(company, filter), UsersPageV2::new());
    (reply.user_profiles, reply.next_page_token) =
        page(found, filter.page_size, filter.page_token.as_deref())?;
    Ok(reply)
}

fn search(company: &Company, search: UserSearch) -> Reply<UserSearchPage> {
    let mut found = matching(company, &filter!(search));
    for field in search.profile_fields.iter().flatten() {
        found.retain(|user| has_one_of(user, &field.name, &field.values));
    }
    for range in search.profile_fields_date_range.iter().flatten() {
        let day = |user: &UserProfileV2| user.fields.get(&range.name)?.parse().ok();
        found.retain(|user| day(user).is_some_and(|day| (range.from..=range.to).contains(&day)));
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

pub fn add_user(company: &mut Company, new: NewUser) -> Reply<UserId> {
    let (id, status) = (company.new_id::<UserId>(), UserStatusV2::Active);
    let mut user = UserProfileV2::new(
        id,
        RoleType::Learner,
        new.department_id,
        company.today,
        status,
    );
    user.subordination = Some(Subordination::new(SubordinationType::Inherit));
    if let Some(learner) = company.users.iter().find(|it| it.role == RoleType::Learner) {
        (user.role_id, user.user_roles) = (learner.role_id, learner.user_roles.clone());
    }
    let mut update = UserUpdate::new().with_department_id(new.department_id);
    (update.role, update.role_id, update.roles) = (new.role, new.role_id, new.roles);
    update.manageable_department_ids = new.manageable_department_ids;
    update.group_ids = new.group_ids.or(new.groups);
    set_fields(company, &mut user, &new.fields)?;
    apply(company, &mut user, update)?;
    company.users.push(user);
    Ok(id)
}

fn update_user(company: &mut Company, id: UserId, update: UserUpdate) -> Reply {
    let mut user = company.user(id)?.clone();
    apply(company, &mut user, update)?;
    // An export that is loaded back has the owner's row too, as it was.
    if user != *company.user(id)? {
        editable_user(company, id)?;
    }
    *company.user_mut(id)? = user;
    Ok(())
}

/// What an update leaves out stays, and its groups are added to the user's.
fn apply(company: &Company, user: &mut UserProfileV2, update: UserUpdate) -> Reply {
    if let Some(fields) = &update.fields {
        set_fields(company, user, fields)?;
    }
    if let Some(id) = update.department_id {
        user.department_id = company.department(id)?.department_id;
    }
    for id in update.group_ids.into_iter().flatten() {
        if !company.group(id)?.is_smart && !user.groups.contains(&id) {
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

fn set_fields(company: &Company, user: &mut UserProfileV2, sent: &impl Serialize) -> Reply {
    let sent: BTreeMap<String, Option<String>> = through_json(sent)?;
    for (name, value) in &sent {
        let Some(value) = value else { continue };
        let mut fields = company.fields.iter();
        let field = fields.find(|field| field.name.eq_ignore_ascii_case(name));
        let field = field.ok_or_else(|| refused(format!("There is no field {name}")))?;
        let mut others = company.users.iter().filter(|it| it.user_id != user.user_id);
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

fn set_status(company: &mut Company, ids: &[UserId], status: UserStatusV2) -> Reply {
    for id in ids {
        editable_user(company, *id)?;
    }
    for id in ids {
        company.user_mut(*id)?.status = status;
    }
    Ok(())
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

/// A profile as the operations without `/v2` give it.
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
