//! Creates a user, adds them to a group and enrolls them: `cargo run --example onboard_user`.
//! It runs against the mock server; for an account, use `Client::from_env()`.

use ispring_learn::mock::MockServer;
use ispring_learn::models::{
    DueDateType, GroupMembersUpdate, NewEnrollment, NewUser, NewUserFields,
};

#[tokio::main(flavor = "current_thread")]
async fn main() -> ispring_learn::Result<()> {
    let server = MockServer::start().await;
    let client = server.client();
    let department = "5b0c8f0e-6c53-4a0e-9d55-0d1f6f7a2c11".parse()?;
    let group = "c2a7d3b4-91e8-4f60-8b1d-7e35a9c04d22".parse()?;
    let course = "e94f1a67-2d0b-4c38-a5f9-b86c3d71e033".parse()?;

    let fields = NewUserFields::new("noor.haddad")
        .with_email("noor.haddad@example.com")
        .with_first_name("Noor");
    let user = client
        .add_user(NewUser::new(department, fields))
        .send()
        .await?;
    println!("created {user}");

    // The call sets the members, so those who are there already are sent too.
    let mut members = client.get_group(group).send().await?.user_ids;
    members.push(user);
    client
        .update_group_members(group, GroupMembersUpdate::new(members))
        .send()
        .await?;
    println!("added to {group}");

    let two_weeks_in_hours = 14 * 24;
    let enrollment = NewEnrollment::new([course], [user], DueDateType::DuePeriod)
        .with_due_period(two_weeks_in_hours);
    client.enroll_learners_in_courses(enrollment).send().await?;
    println!("enrolled in {course}");
    Ok(())
}
