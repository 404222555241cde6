//! The baseline: a page of users in types for quick-xml's serde derive. They hold what the client's
//! do, and serialise to the same JSON, by which the two results are compared.

use ispring_learn::jiff::civil::Date;
use ispring_learn::uuid::Uuid;
use serde::{Deserialize, Serialize};

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Page {
    #[serde(default)]
    user_profiles: List<User>,
    #[serde(skip_serializing_if = "Option::is_none")]
    next_page_token: Option<String>,
}

/// The response for one user.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Profile {
    user_profile: User,
}

impl Profile {
    pub fn user_id(&self) -> Uuid {
        self.user_profile.user_id
    }
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
struct User {
    user_id: Uuid,
    role: Role,
    role_id: Option<Uuid>,
    department_id: Uuid,
    status: i64,
    #[serde(default)]
    fields: List<Field>,
    added_date: Date,
    last_login_date: Option<Date>,
    #[serde(default)]
    groups: List<Uuid>,
    #[serde(default)]
    manageable_department_ids: List<Uuid>,
    #[serde(default)]
    user_roles: List<UserRole>,
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
enum Role {
    Learner,
    DepartmentAdministrator,
}

#[derive(Deserialize, Serialize)]
struct Field {
    name: String,
    value: Option<String>,
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
struct UserRole {
    role_id: Uuid,
    role_type: Option<Role>,
    #[serde(default)]
    manageable_department_ids: List<Uuid>,
}

/// A wrapper element, which JSON shows as a plain array.
#[derive(Deserialize)]
struct List<T> {
    #[serde(
        default = "Vec::new",
        rename = "id",
        alias = "field",
        alias = "userRole",
        alias = "userProfile"
    )]
    items: Vec<T>,
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self { items: Vec::new() }
    }
}

impl<T: Serialize> Serialize for List<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.items.serialize(serializer)
    }
}
