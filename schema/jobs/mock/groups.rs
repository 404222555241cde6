//! The groups of the mock account. Who is in one is kept in the users' profiles.

use ispring_learn::models::{Group, GroupDetails, GroupId, GroupsPage, UserId};
use ispring_learn::operations as op;

use super::{Company, Reply, Routes, missing, page, refused, replace};

pub fn serve(routes: &Routes<'_>) {
    routes.on(op::GetGroups, |company, _| Ok(company.groups.clone()));
    routes.on(op::ListGroups, |company, request| {
        let (all, mut reply) = (company.groups.clone(), GroupsPage::new());
        (reply.groups, reply.next_page_token) =
            page(all, request.page_size, request.page_token.as_deref())?;
        Ok(reply)
    });
    routes.on(op::GetGroup, |company, request| {
        company.group_details(request.group_id)
    });
    routes.on(op::AddGroup, |company, request| {
        let members = request.body.user_ids.unwrap_or_default();
        members
            .iter()
            .try_for_each(|id| company.user(*id).map(drop))?;
        let id = company.new_id::<GroupId>();
        company
            .groups
            .push(Group::new(id, request.body.name, false));
        company.set_members(id, &members);
        Ok(id)
    });
    routes.on(op::UpdateGroup, |company, request| {
        let group = company
            .groups
            .iter_mut()
            .find(|each| each.group_id == request.group_id);
        replace(
            &mut group.ok_or_else(|| missing("group"))?.name,
            request.body.name,
        );
        Ok(())
    });
    routes.on(op::RemoveGroup, |company, request| {
        company.group(request.group_id)?;
        company.set_members(request.group_id, &[]);
        company
            .groups
            .retain(|each| each.group_id != request.group_id);
        Ok(())
    });
    routes.on(op::UpdateGroupMembers, |company, request| {
        if company.group(request.group_id)?.is_smart {
            return Err(refused("Rules decide who is in a smart group"));
        }
        let members = request.body.user_ids;
        members
            .iter()
            .try_for_each(|id| company.user(*id).map(drop))?;
        company.set_members(request.group_id, &members);
        Ok(())
    });
    routes.on(op::RemoveUserFromGroups, |company, request| {
        let groups = &mut company.user_mut(request.user_id)?.groups;
        groups.retain(|id| !request.body.group_ids.contains(id));
        Ok(())
    });
}

impl Company {
    pub(super) fn group(&self, id: GroupId) -> Reply<&Group> {
        let found = self.groups.iter().find(|each| each.group_id == id);
        found.ok_or_else(|| missing("group"))
    }

    fn group_details(&self, id: GroupId) -> Reply<GroupDetails> {
        let group = self.group(id)?;
        let members = self.users.iter().filter(|user| user.groups.contains(&id));
        let members = Vec::from_iter(members.map(|user| user.user_id));
        let mut details = GroupDetails::new(id, &group.name, group.is_smart, members.len() as i64);
        details.user_ids = members;
        Ok(details)
    }

    fn set_members(&mut self, id: GroupId, members: &[UserId]) {
        for user in &mut self.users {
            user.groups.retain(|group| *group != id);
            user.groups
                .extend(members.contains(&user.user_id).then_some(id));
        }
    }
}
