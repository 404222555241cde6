//! The calls to the API: reading the account, and carrying out one step.

use std::collections::HashMap;

use anyhow::{Context, Result, bail};
use ispring_learn::Client;
use ispring_learn::models::{
    Department, DepartmentId, NewDepartment, NewUser, NewUserFields, SubordinationType,
    SubordinationUpdate, UserBatch, UserFieldsUpdate, UserId, UserProfileV2, UserStatusUpdate,
    UserStatusV2, UserSubordinationUpdate, UserUpdate,
};

use crate::plan::Step;
use crate::staff::key;

pub struct Account {
    root: Department,
    /// By parent and name.
    departments: HashMap<(DepartmentId, String), Vec<DepartmentId>>,
    /// By login.
    users: HashMap<String, Vec<UserProfileV2>>,
    /// The users that this run has created, by login.
    created: HashMap<String, UserId>,
}

impl Account {
    pub async fn read(client: &Client) -> Result<Self> {
        let (mut roots, mut departments) = (Vec::new(), HashMap::<_, Vec<_>>::new());
        let mut walk = client.list_departments().items();
        while let Some(each) = walk.next().await.transpose()? {
            match each.parent_department_id {
                Some(parent) => {
                    let namesakes = departments.entry((parent, key(&each.name))).or_default();
                    namesakes.push(each.department_id);
                }
                None => roots.push(each),
            }
        }
        let Ok([root]) = <[_; 1]>::try_from(roots) else {
            bail!("the departments have no single root; the sync must see the whole account");
        };
        let mut users = HashMap::<_, Vec<_>>::new();
        let mut walk = client.list_users_v2().items();
        while let Some(user) = walk.next().await.transpose()? {
            let login = user.fields.login().filter(|login| !login.is_empty());
            let login = login.with_context(|| format!("user {} has no login", user.user_id))?;
            users.entry(key(login)).or_default().push(user);
        }
        Ok(Self {
            root,
            departments,
            users,
            created: HashMap::new(),
        })
    }

    pub fn user(&self, login: &str) -> Result<Option<&UserProfileV2>> {
        only(self.users.get(&key(login)), login)
    }

    /// The one spelling of a department's path: in lower case, and without the root.
    pub fn path_key(&self, path: &[&str]) -> Vec<String> {
        let has_root = path.first().copied().map(key) == Some(key(&self.root.name));
        path.iter()
            .copied()
            .skip(has_root.into())
            .map(key)
            .collect()
    }

    pub fn department(&self, path: &[&str]) -> Result<Option<DepartmentId>> {
        let mut id = self.root.department_id;
        for name in self.path_key(path) {
            match only(self.departments.get(&(id, name)), &path.join(" > "))? {
                Some(child) => id = *child,
                None => return Ok(None),
            }
        }
        Ok(Some(id))
    }

    fn department_id(&self, path: &[&str]) -> Result<DepartmentId> {
        let id = self.department(path)?;
        id.with_context(|| format!("{} was not created", path.join(" > ")))
    }

    fn user_id(&self, login: &str) -> Result<UserId> {
        let listed = self.user(login)?.map(|user| user.user_id);
        let id = listed.or(self.created.get(&key(login)).copied());
        id.with_context(|| format!("{login} was not created"))
    }

    pub async fn apply(&mut self, client: &Client, step: &Step<'_>) -> Result<()> {
        match step {
            Step::AddDepartment(path) => {
                let (name, above) = path.split_last().context("the path is empty")?;
                let parent = self.department_id(above)?;
                let new = NewDepartment::new(*name, parent);
                let id = client.add_department(new).send().await?;
                self.departments.insert((parent, key(name)), vec![id]);
            }
            Step::AddUser(person) => {
                let mut fields = NewUserFields::new(&person.login);
                fields.email = person.email.clone();
                fields.first_name = person.first_name.clone();
                fields.last_name = person.last_name.clone();
                fields.job_title = person.job_title.clone();
                let new = NewUser::new(self.department_id(&person.department())?, fields);
                let id = client.add_user(new).send().await?;
                self.created.insert(key(&person.login), id);
            }
            Step::UpdateUser(person, _) => {
                let user = self.user(&person.login)?.context("the user is unknown")?;
                let mut fields = UserFieldsUpdate::new();
                // Every update needs the login. The account's own spelling keeps it unchanged.
                fields.login = user.fields.login().map(Into::into);
                fields.email = person.email.clone();
                fields.first_name = person.first_name.clone();
                fields.last_name = person.last_name.clone();
                fields.job_title = person.job_title.clone();
                let update = UserUpdate::new()
                    .with_fields(fields)
                    .with_department_id(self.department_id(&person.department())?);
                let id = user.user_id;
                client.update_user_profile(id, update).send().await?;
            }
            Step::Rehire(person) => {
                let id = self.user_id(&person.login)?;
                let active = UserStatusUpdate::new(UserStatusV2::Active);
                client.change_user_status(id, active).send().await?;
            }
            Step::SetSupervisor(person, supervisor) => {
                let id = self.user_id(&person.login)?;
                let line = SubordinationUpdate::new(SubordinationType::Manual)
                    .with_supervisor_id(self.user_id(supervisor)?);
                let mut update = UserSubordinationUpdate::new(line);
                // Leaving the functional manager out might clear it, so it is sent back as it is.
                let user = self.user(&person.login)?;
                if let Some(current) = user.and_then(|user| user.co_subordination.clone()) {
                    let mut line = SubordinationUpdate::new(current.subordination_type);
                    line.supervisor_id = current.supervisor_id;
                    update.co_subordination = Some(line);
                }
                client.change_user_subordination(id, update).send().await?;
            }
            Step::EndEmployment(person) => {
                let batch = UserBatch::new([self.user_id(&person.login)?]);
                client.terminate_users(batch).send().await?;
            }
        }
        Ok(())
    }
}

/// The record with a name. If several have it, a guess could change the wrong one.
fn only<'a, T>(namesakes: Option<&'a Vec<T>>, name: &str) -> Result<Option<&'a T>> {
    match namesakes.map(Vec::as_slice) {
        Some([_, _, ..]) => bail!("{name} matches more than one record in the account"),
        found => Ok(found.and_then(<[T]>::first)),
    }
}
