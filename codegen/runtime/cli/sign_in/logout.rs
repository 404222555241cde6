//! `logout`.

use super::super::job::{Context, Job, Outcome, Status, text};
use super::super::profiles;

/// Removes a saved profile from this computer.
///
/// It removes the default profile, or the one that --profile names. The credentials stay valid
/// until you revoke them in the account.
#[derive(clap::Args)]
pub struct Logout {}

impl Job for Logout {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        let program = cx.session.program;
        let (name, file) = super::target(cx)?;
        let saved = file.read()?;
        let quoted = text::quoted(&name);
        let described = saved
            .get(&name)
            .map(|it| format!("the profile {quoted} for {}", it.base_url));
        cx.terminal.note(&match described {
            None if saved.is_empty() && name == profiles::DEFAULT => {
                "No profile is saved.".to_owned()
            }
            None => return Err(profiles::unknown(&name, &saved)),
            Some(profile) if cx.options.is_dry_run => format!("Dry run: would remove {profile}."),
            Some(profile) => {
                file.update(|profiles| drop(profiles.remove(&name)))?;
                format!("Removed {profile}.")
            }
        });
        if let Some(variables) = super::variables_set(program) {
            cx.terminal.note(&format!(
                "note: these variables still sign you in: {variables}"
            ));
        }
        Ok(Status::Done)
    }
}
