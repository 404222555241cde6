//! The time that a caller waits for a debug build of the client, against the last release.

use anyhow::Result;

use crate::measure::{Target, medians, row, workspace};
use crate::release::{self, Caller, RELEASE};

/// A debug build makes machine code for a model where it is used, so one row counts a program too.
/// It is built and never run.
const PROGRAM: &str = r#"
async fn report() -> client::Result<()> {
    let mut users = client::Client::from_env()?.list_users_v2().items();
    while let Some(user) = users.next().await {
        println!("{:?}", user?);
    }
    Ok(())
}

fn main() {
    let mut context = std::task::Context::from_waker(std::task::Waker::noop());
    let _ = std::pin::pin!(report()).poll(&mut context);
}
"#;

pub fn run() -> Result<()> {
    let new = Caller::new("new", workspace(), PROGRAM)?;
    let old = Caller::new("old", &release::unpack()?, PROGRAM)?;
    for (what, targets) in [
        ("Time for a debug build of all areas", "--lib"),
        ("The same with a program that lists users", "--bins"),
    ] {
        let [new, old] = medians(
            5,
            [&mut || new.time_build(targets), &mut || {
                old.time_build(targets)
            }],
        )?;
        let times = format!("{new:.1} against {old:.1} s");
        row(what, RELEASE, &times, new / old, Target::AtMost(1.1));
    }
    Ok(())
}
