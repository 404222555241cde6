//! Prints one user's profile: `cargo run --example user_profile [USER_ID]`.
//! With credentials in the environment it asks that account, and with none the mock server.

use std::env;
use std::error::Error;
use std::process::ExitCode;

use ispring_learn::Client;
use ispring_learn::mock::MockServer;
use ispring_learn::models::UserId;

const CREDENTIALS: [&str; 6] = [
    "ISPRING_ACCESS_TOKEN",
    "ISPRING_CLIENT_ID",
    "ISPRING_CLIENT_SECRET",
    "ISPRING_AUTH_ACCOUNT_URL",
    "ISPRING_AUTH_EMAIL",
    "ISPRING_AUTH_PASSWORD",
];

#[tokio::main(flavor = "current_thread")]
async fn main() -> ExitCode {
    if let Err(error) = run().await {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

async fn run() -> Result<(), Box<dyn Error>> {
    let id: Option<UserId> = env::args().nth(1).map(|id| id.parse()).transpose()?;
    if CREDENTIALS
        .iter()
        .any(|name| env::var_os(name).is_some_and(|value| !value.is_empty()))
    {
        let id = id.ok_or("give the user's ID as the argument")?;
        return print(&Client::from_env()?, id).await;
    }
    println!("No credentials are set, so this is the mock server's made-up user.\n");
    let server = MockServer::start().await;
    print(
        &server.client(),
        id.unwrap_or(UserId::new(Default::default())),
    )
    .await
}

async fn print(client: &Client, id: UserId) -> Result<(), Box<dyn Error>> {
    let user = client.get_user_profile_v2(id).send().await?;
    println!("{:<12} {}", "User", user.user_id);
    println!("{:<12} {:?}", "Status", user.status);
    println!("{:<12} {}", "Role", user.role);
    println!("{:<12} {}", "Department", user.department_id);
    println!("{:<12} {}", "Added", user.added_date);
    for field in &user.fields {
        println!(
            "{:<12} {}",
            field.name,
            field.value.as_deref().unwrap_or_default()
        );
    }
    Ok(())
}
