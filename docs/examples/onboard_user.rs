//! Creates a user in a group and enrolls them in a course: `cargo run --example onboard_user`.
//! It runs against the mock server; for an account, use `Client::from_env()`.

use ispring_learn::mock::MockServer;
use ispring_learn::models::{DueDateType, GroupId, NewEnrollment, NewUser, NewUserFields};

#[tokio::main(flavor = "current_thread")]
async fn main() -> ispring_learn::Result<()> {
    let server = MockServer::start().await;
    let client = server.client();
    let department = "43ee9b79-e7f1-4365-a814-abeaf21cdd96".parse()?;
    let group: GroupId = "a731c918-5454-4be2-8e14-1f9b485ba0fe".parse()?;
    let course = "d96ef9d1-6259-4d21-8f96-a66fbf78f053".parse()?;

    let fields = NewUserFields::new("amara.okafor")
        .with_email("amara.okafor@example.com")
        .with_first_name("Amara");
    // The group is set on the user, because `update_group_members` would replace all its members.
    // The vendor's sources disagree on the name of this list, so both names are sent.
    let new_user = NewUser::new(department, fields)
        .with_group_ids([group])
        .with_groups([group]);
    let user = client.add_user(new_user).send().await?;
    println!("created {user} in the group {group}");

    let two_weeks_in_hours = 14 * 24;
    let enrollment = NewEnrollment::new([course], [user], DueDateType::DuePeriod)
        .with_due_period(two_weeks_in_hours);
    client.enroll_learners_in_courses(enrollment).send().await?;
    println!("enrolled in {course}");
    Ok(())
}
