//! The departments of the mock account.

use ispring_learn::models::{
    Department, DepartmentId, DepartmentUpdate, DepartmentsPage, NewDepartment, Subordination,
    SubordinationType,
};
use ispring_learn::operations as op;

use super::{Company, Reply, Routes, find, page, refused, replace};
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
        add_department(company, request.body)
    });
    routes.on(op::UpdateDepartment, |company, request| {
        update_department(company, request.department_id, request.body)
    });
    routes.on(op::RemoveDepartment, |company, request| {
        remove_department(company, request.department_id)
    });
    routes.on(op::ChangeDepartmentSubordination, |company, request| {
        let mut update = DepartmentUpdate::new();
        update.subordination = request.body.subordination;
        update.co_subordination = request.body.co_subordination;
        update_department(company, request.department_id, update)
    });
    routes.on(op::MoveDepartments, |company, request| {
        let update = DepartmentUpdate::new().with_parent_department_id(request.parent_id);
        let mut ids = request.body.department_ids.into_iter();
        ids.try_for_each(|id| update_department(company, id, update.clone()))
    });
    routes.on(op::MoveUsersToDepartment, |company, request| {
        company.department(request.department_id)?;
        for id in request.body.user_ids {
            company.user_mut(id)?.department_id = request.department_id;
        }
        Ok(())
    });
}

fn subtree(company: &Company, id: DepartmentId) -> Vec<DepartmentId> {
    let tree = Departments::from_iter(company.departments.iter().cloned());
    tree.subtree(id).iter().map(|each| each.id).collect()
}

pub fn add_department(company: &mut Company, new: NewDepartment) -> Reply<DepartmentId> {
    company.department(new.parent_department_id)?;
    if new.code.is_some() && company.departments.iter().any(|each| each.code == new.code) {
        return Err(refused("The code must be unique"));
    }
    let id = company.new_id::<DepartmentId>();
    let mut department = Department::new(id, new.name)
        .with_parent_department_id(new.parent_department_id)
        .with_subordination(Subordination::new(SubordinationType::Inherit));
    department.code = new.code;
    company.departments.push(department);
    Ok(id)
}

pub fn update_department(
    company: &mut Company,
    id: DepartmentId,
    update: DepartmentUpdate,
) -> Reply {
    let mut department = company.department(id)?.clone();
    if let Some(parent) = update.parent_department_id {
        if subtree(company, id).contains(&parent) {
            return Err(refused("A department cannot be moved below itself"));
        }
        department.parent_department_id = Some(company.department(parent)?.department_id);
    }
    replace(&mut department.name, update.name);
    replace(&mut department.code, update.code.map(Some));
    if let Some(sent) = update.subordination {
        department.subordination = Some(company.subordination(sent)?);
    }
    if let Some(sent) = update.co_subordination {
        department.co_subordination = Some(company.subordination(sent)?);
    }
    let stored = &mut company.departments;
    *find(stored, "department", |it| it.department_id == id)? = department;
    Ok(())
}

fn remove_department(company: &mut Company, id: DepartmentId) -> Reply {
    company.department(id)?;
    let branch = subtree(company, id);
    let mut users = company.users.iter();
    if users.any(|user| branch.contains(&user.department_id)) {
        return Err(refused("A department that has users cannot be deleted"));
    }
    company
        .departments
        .retain(|each| !branch.contains(&each.department_id));
    Ok(())
}
