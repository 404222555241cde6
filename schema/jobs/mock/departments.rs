//! The departments of the mock account.

use ispring_learn::models::{
    Department, DepartmentId, DepartmentUpdate, DepartmentsPage, NewDepartment, Subordination,
    SubordinationType,
};
use ispring_learn::operations as op;

use super::{Company, Reply, Routes, missing, page, refused, replace};
use crate::jobs::account::Departments;

pub fn serve(routes: &Routes<'_>) {
    routes.on(op::GetDepartment, |company, request| {
        company.department(request.department_id).cloned()
    });
    routes.on(op::GetDepartments, |company, request| {
        let mut found = company.departments.clone();
        found.retain(|each| request.code.is_none() || each.code == request.code);
        Ok(found)
    });
    routes.on(op::ListDepartments, |company, request| {
        let (all, mut reply) = (company.departments.clone(), DepartmentsPage::new());
        (reply.departments, reply.next_page_token) =
            page(all, request.page_size, request.page_token.as_deref())?;
        Ok(reply)
    });
    routes.on(op::AddDepartment, |company, request| {
        company.add_department(request.body)
    });
    routes.on(op::UpdateDepartment, |company, request| {
        company.update_department(request.department_id, request.body)
    });
    routes.on(op::RemoveDepartment, |company, request| {
        company.remove_department(request.department_id)
    });
    routes.on(op::ChangeDepartmentSubordination, |company, request| {
        let mut update = DepartmentUpdate::new();
        update.subordination = request.body.subordination;
        update.co_subordination = request.body.co_subordination;
        company.update_department(request.department_id, update)
    });
    routes.on(op::MoveDepartments, |company, request| {
        let update = DepartmentUpdate::new().with_parent_department_id(request.parent_id);
        let mut ids = request.body.department_ids.into_iter();
        ids.try_for_each(|id| company.update_department(id, update.clone()))
    });
    routes.on(op::MoveUsersToDepartment, |company, request| {
        company.department(request.department_id)?;
        for id in request.body.user_ids {
            company.user_mut(id)?.department_id = request.department_id;
        }
        Ok(())
    });
}

impl Company {
    pub(super) fn department(&self, id: DepartmentId) -> Reply<&Department> {
        let found = self
            .departments
            .iter()
            .find(|each| each.department_id == id);
        found.ok_or_else(|| missing("department"))
    }

    fn subtree(&self, id: DepartmentId) -> Vec<DepartmentId> {
        let tree = Departments::from_iter(self.departments.iter().cloned());
        tree.subtree(id).iter().map(|each| each.id).collect()
    }

    pub(super) fn add_department(&mut self, new: NewDepartment) -> Reply<DepartmentId> {
        self.department(new.parent_department_id)?;
        if new.code.is_some() && self.departments.iter().any(|each| each.code == new.code) {
            return Err(refused("The code must be unique"));
        }
        let id = self.new_id::<DepartmentId>();
        let mut department = Department::new(id, new.name)
            .with_parent_department_id(new.parent_department_id)
            .with_subordination(Subordination::new(SubordinationType::Inherit));
        department.code = new.code;
        self.departments.push(department);
        Ok(id)
    }

    pub(super) fn update_department(
        &mut self,
        id: DepartmentId,
        update: DepartmentUpdate,
    ) -> Reply {
        let mut department = self.department(id)?.clone();
        if let Some(parent) = update.parent_department_id {
            if self.subtree(id).contains(&parent) {
                return Err(refused("A department cannot be moved below itself"));
            }
            department.parent_department_id = Some(self.department(parent)?.department_id);
        }
        replace(&mut department.name, update.name);
        replace(&mut department.code, update.code.map(Some));
        if let Some(sent) = update.subordination {
            department.subordination = Some(self.subordination(sent)?);
        }
        if let Some(sent) = update.co_subordination {
            department.co_subordination = Some(self.subordination(sent)?);
        }
        let stored = self
            .departments
            .iter_mut()
            .find(|each| each.department_id == id);
        *stored.ok_or_else(|| missing("department"))? = department;
        Ok(())
    }

    fn remove_department(&mut self, id: DepartmentId) -> Reply {
        self.department(id)?;
        let branch = self.subtree(id);
        if self
            .users
            .iter()
            .any(|user| branch.contains(&user.department_id))
        {
            return Err(refused("A department that has users cannot be deleted"));
        }
        self.departments
            .retain(|each| !branch.contains(&each.department_id));
        Ok(())
    }
}
