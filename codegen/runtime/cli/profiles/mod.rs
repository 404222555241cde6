//! Chooses whose credentials a run uses. A profile is chosen only for its own host.

mod file;

use super::bridge::{Error, Settings};
use super::catalog::Program;
use super::failure::{Failure, Outcome};
use super::text;

pub use file::{Profile, ProfileFile, Profiles};

/// The profile that is used when none is named.
pub const DEFAULT: &str = "default";

/// Where a run's address and credentials come from.
pub enum Identity {
    Mock,
    Variables,
    Profile {
        name: String,
        profile: Profile,
    },
    /// What was typed for `login`, and is not saved yet.
    Typed(Profile),
    /// No credentials. `hint` says why no saved profile is used, if there are any.
    Nobody {
        hint: Option<String>,
    },
}

impl Identity {
    /// A profile that is named comes first, then the variables, and then the default profile.
    pub fn choose(program: &Program, settings: &Settings) -> Outcome<Self> {
        if settings.is_mock {
            return Ok(Self::Mock);
        }
        let named = named(program, settings);
        if named.is_none() && !program.service.variables_set().is_empty() {
            return Ok(Self::Variables);
        }
        let file = ProfileFile::of(program.name);
        let mut profiles = file.map_or(Ok(Profiles::new()), |file| file.read())?;
        let name = named.clone().unwrap_or_else(|| DEFAULT.to_owned());
        let Some(profile) = profiles.remove(&name) else {
            return match named {
                Some(_) => Err(Failure::usage(format!(
                    "{}\nTo add it, run `{}`.",
                    unknown(&name, &profiles),
                    login_line(program, &name)
                ))),
                None => Ok(Self::Nobody {
                    hint: (!profiles.is_empty())
                        .then(|| format!("Choose a profile with --profile: {}.", list(&profiles))),
                }),
            };
        };
        match (other_host(program, settings, &name, &profile), named) {
            (None, _) => Ok(Self::Profile { name, profile }),
            (Some(conflict), Some(_)) => Err(Failure::usage(conflict)),
            (Some(conflict), None) => Ok(Self::Nobody {
                hint: Some(format!("Note that {conflict}.")),
            }),
        }
    }

    pub fn profile(&self) -> Option<&Profile> {
        match self {
            Self::Profile { profile, .. } | Self::Typed(profile) => Some(profile),
            Self::Mock | Self::Variables | Self::Nobody { .. } => None,
        }
    }

    pub fn profile_name(&self) -> Option<&str> {
        match self {
            Self::Profile { name, .. } => Some(name),
            _ => None,
        }
    }

    /// What to tell a user whose credentials the client cannot be built with.
    pub fn advice(&self, program: &Program, error: &Error) -> String {
        let mock = "To try the command without an account, add --mock.";
        match self {
            Self::Nobody { hint } => format!(
                "you are not signed in; run `{}`\n{}The environment has {error}.\n{mock}",
                login_line(program, DEFAULT),
                hint.as_ref()
                    .map_or(String::new(), |hint| format!("{hint}\n")),
            ),
            Self::Profile { name, .. } => format!(
                "the profile {} lacks credentials that can be sent; run `{}`",
                text::quoted(name),
                login_line(program, name)
            ),
            Self::Typed(_) => error.to_string(),
            Self::Mock | Self::Variables => format!("{error}\n{mock}"),
        }
    }

    /// What makes the run read-only, in words, if anything does.
    pub fn read_only_by(&self, program: &Program, settings: &Settings) -> Option<String> {
        match self {
            _ if settings.is_read_only => Some("--read-only".to_owned()),
            Self::Profile { name, profile } if profile.read_only => {
                Some(format!("the read-only profile {}", text::quoted(name)))
            }
            _ => program.service.switch("READ_ONLY"),
        }
    }
}

/// The profile that the flag names, or else the variable.
pub fn named(program: &Program, settings: &Settings) -> Option<String> {
    let variable = || Some(program.service.setting("PROFILE")?.1);
    settings.profile.clone().or_else(variable)
}

/// Says so if the run is aimed at another host than the profile's.
fn other_host(
    program: &Program,
    settings: &Settings,
    name: &str,
    profile: &Profile,
) -> Option<String> {
    let service = &program.service;
    let (source, url) = match &settings.base_url {
        Some(url) => ("--base-url".to_owned(), url.clone()),
        // The flag wins over every variable.
        None if settings.profile.is_some() => return None,
        None => service.setting("BASE_URL")?,
    };
    (!service.is_same_host(&url, &profile.base_url)).then(|| {
        format!(
            "{source} names another host than {}, and the credentials of the profile {} go nowhere else",
            profile.base_url,
            text::quoted(name)
        )
    })
}

fn list(profiles: &Profiles) -> String {
    Vec::from_iter(profiles.keys().map(String::as_str)).join(", ")
}

pub fn unknown(name: &str, profiles: &Profiles) -> Failure {
    let known = match profiles.is_empty() {
        true => "none is saved".to_owned(),
        false => format!("the profiles are {}", list(profiles)),
    };
    Failure::usage(format!(
        "no profile is named {}; {known}",
        text::quoted(name)
    ))
}

/// What to type to save the profile of this name.
pub fn login_line(program: &Program, name: &str) -> String {
    let login = format!("{} {}", program.name, program.job_name("login"));
    match name {
        DEFAULT => login,
        _ => format!("{login} --profile {name}"),
    }
}
