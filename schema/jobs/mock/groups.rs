//! The groups of the mock account. Who is in one is kept in the users' profiles.

use ispring_learn::models::{Group, GroupDetails, GroupId, GroupsPage, UserId};
use ispring_learn::operations as op;

use super::{Company, Reply, Routes, find, page, refused, replace};

pub fn serve(routes: &Routes<'_>) {
    routes.on(op::GetGroups, |company, _| Ok(company.groups.clone()));
    routes.on(op::ListGroups, |company, request| {
        let (all, mut reply) = (company.groups.clone(), GroupsPage::new());
        (reply.groups, reply.next_page_token) =
            page(all, request.page_size, request.page_token.as_deref())?;
        Ok(reply)
    });
    routes.on(op::GetGroup, |company, request| {
        group_details(company, request.group_id)
    });
    routes.on(op::AddGroup, |company, request| {
        let id = company.new_id::<GroupId>();
        set_members(company, id, &request.body.user_ids.unwrap_or_default())?;
        company
            .groups
            .push(Group::new(id, request.body.name, false));
        Ok(id)
    });
    routes.on(op::UpdateGroup, |company, request| {
        let id = request.group_id;
        let group = find(&mut company.groups, "group", |it| it.group_id == id)?;
        replace(&mut group.name, request.body.name);
        Ok(())
    });
    routes.on(op::RemoveGroup, |company, request| {
        let id = company.group(request.group_id)?.group_id;
        company.groups.retain(|group| group.group_id != id);
        set_members(company, id, &[])
    });
    routes.on(op::UpdateGroupMembers, |company, request| {
        if company.group(request.group_id)?.is_smart {
            return Err(refused("Rules decide who is in a smart group"));
        }
        set_members(company, request.group_id, &request.body.user_ids)
    });
    routes.on(op::RemoveUserFromGroups, |company, request| {
        let groups = &mut company.user_mut(request.user_id)?.groups;
        groups.retain(|id| !request.body.group_ids.contains(id));
        Ok(())
    });
}

fn group_details(company: &Company, id: GroupId) -> Reply<GroupDetails> {
    let group = company.group(id)?;
    let members = company
        .users
        .iter()
        .filter(|user| user.groups.contains(&id));
    let members = Vec::from_iter(members.map(|user| user.user_id));
    let mut details = GroupDetails::new(id, &group.name, group.is_smart, members.len() as i64);
    details.user_ids = members;
    Ok(details)
}

fn set_members(company: &mut Company, id: GroupId, members: &[UserId]) -> Reply {
    for member in members {
        company.user(*member)?;
    }
    for user in &mut company.users {
        user.groups.retain(|group| *group != id);
        if members.contains(&user.user_id) {
            user.groups.push(id);
        }
    }
    Ok(())
}
