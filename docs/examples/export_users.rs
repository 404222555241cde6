//! Prints every user with the name of their department: `cargo run --example export_users`.
//! It runs against the mock server; for an account, use `Client::from_env()`.

use std::collections::HashMap;

use ispring_learn::mock::MockServer;

#[tokio::main(flavor = "current_thread")]
async fn main() -> ispring_learn::Result<()> {
    let server = MockServer::start().await;
    let client = server.client();

    let mut names = HashMap::new();
    let mut departments = client.list_departments().items();
    while let Some(department) = departments.next().await.transpose()? {
        names.insert(department.department_id, department.name);
    }

    println!("login\tstatus\tdepartment");
    let mut users = client.list_users_v2().page_size(500).items();
    while let Some(user) = users.next().await.transpose()? {
        // A department made since the first walk has no name here, and its user is still listed.
        let department = names.get(&user.department_id).cloned();
        let department = department.unwrap_or_else(|| user.department_id.to_string());
        println!(
            "{}\t{:?}\t{department}",
            user.fields.login().unwrap_or_default(),
            user.status
        );
    }
    Ok(())
}
