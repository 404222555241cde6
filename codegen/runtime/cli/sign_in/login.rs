//! `login`. Nothing is saved until the server has accepted the credentials.

use super::super::doctor::{self, Trial};
use super::super::job::{Context, Failure, Job, Outcome, Status, Terminal, text};
use super::super::profiles::{self, Identity, Profile, ProfileFile};
use super::super::session::Session;
use super::super::terminal;
use super::{credentials, region};

/// Signs in, and saves a profile for the commands that follow.
///
/// It asks for the region and the credentials, tries them, and saves them in a file that only you
/// can read. Add --profile NAME to keep several accounts, and --read-only for a profile that can
/// change nothing.
///
/// Without a terminal, give the region with --region or --base-url. Standard input then has a line
/// for each value that would have been asked for.
#[derive(clap::Args)]
pub struct Login {
    /// Where the account is: a word or the end of a host from the list of regions.
    #[arg(long)]
    region: Option<String>,
    /// The ID of the API client. No flag takes its secret.
    #[arg(long, value_name = "ID")]
    client_id: Option<String>,
    /// Another way to sign in, if the API has several.
    #[arg(long, value_name = "NAME")]
    method: Option<String>,
}

impl Job for Login {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        let (program, settings) = (cx.session.program, &cx.session.settings);
        let (name, file) = super::target(cx)?;
        check_name(&name)?;
        // A damaged file is reported before anything is typed.
        let old = file.read()?.remove(&name);
        let way = credentials::way(program, self.method.as_deref())?;
        if let Some(old) = old.as_ref().filter(|_| terminal::is_interactive()) {
            cx.terminal.note(&format!(
                "This replaces the profile {} for {}. To keep both, press Ctrl-C and add --profile NAME.",
                text::quoted(&name),
                old.base_url
            ));
        }
        let last_url = old.as_ref().map(|old| old.base_url.as_str());
        let profile = Profile {
            base_url: region::base_url(cx, self.region.as_deref(), last_url)?,
            credentials: credentials::read(way.as_ref(), self.client_id)?,
            // A new secret must not take the guard away.
            read_only: settings.is_read_only || old.is_some_and(|old| old.read_only),
        };
        if way.is_some() {
            try_out(cx, &profile)?;
        }
        if cx.options.is_dry_run {
            cx.terminal.note("Dry run: no profile was saved.");
            return Ok(Status::Done);
        }
        file.update(|profiles| drop(profiles.insert(name.clone(), profile.clone())))?;
        report(cx, &name, &profile, &file);
        Ok(Status::Done)
    }
}

/// A name must be easy to type after `--profile` in any shell.
fn check_name(name: &str) -> Outcome {
    let is_plain = |letter: char| letter.is_alphanumeric() || "-_.".contains(letter);
    if name.starts_with(char::is_alphanumeric) && name.chars().all(is_plain) {
        return Ok(());
    }
    Err(Failure::usage(
        "a profile's name begins with a letter or a digit, and has only those and `-`, `_` or `.`",
    ))
}

fn try_out(cx: &Context<'_>, profile: &Profile) -> Outcome {
    let (program, settings) = (cx.session.program, cx.session.settings.clone());
    let session = Session::new(program, settings, Terminal::new(false))?;
    let session = session.signed_in_as(Identity::Typed(profile.clone()));
    if doctor::try_credentials(&session, ", so nothing was saved")? == Trial::NotPossible {
        cx.terminal
            .note("note: the credentials were not tried, since no call reads without input");
    }
    Ok(())
}

fn report(cx: &Context<'_>, name: &str, profile: &Profile, file: &ProfileFile) {
    let (program, note) = (cx.session.program, |line: String| cx.terminal.note(&line));
    note(format!(
        "Signed in to {}.\nSaved the profile {} in {}.",
        profile.base_url,
        text::quoted(name),
        file.path.display()
    ));
    if profile.read_only {
        note("It is read-only, and stays so until you log out.".to_owned());
    }
    match (name, super::variables_set(program)) {
        (profiles::DEFAULT, Some(variables)) => note(format!(
            "note: these variables are set, and win over the profile until you unset them: {variables}"
        )),
        (profiles::DEFAULT, None) => note(format!("Next, try `{} doctor`.", program.name)),
        _ => note(format!(
            "Next, try `{} doctor --profile {name}`.",
            program.name
        )),
    }
}
