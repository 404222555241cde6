//! `whoami`. It shows no secret.

use super::super::doctor::{self, Trial};
use super::super::job::{Context, Datum, Failure, Format, Job, Outcome, Property, Shape, Status};
use super::super::names::Directory;
use super::super::output::{Layout, Output};
use super::super::profiles::{Identity, ProfileFile};

static RECORD: Shape = Shape::Object(&[
    Property::required("source", &Shape::Text),
    Property::optional("profile", &Shape::Text),
    Property::required("baseUrl", &Shape::Text),
    Property::optional("clientId", &Shape::Text),
    Property::required("readOnly", &Shape::Bool),
    Property::optional("works", &Shape::Bool),
]);

/// Shows which account and credentials are in use, and whether they work.
#[derive(clap::Args)]
pub struct Whoami {}

impl Job for Whoami {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        let session = cx.session;
        let (identity, connection) = (session.identity()?, session.connection()?);
        let mut output = open(cx)?;
        let trial = doctor::try_credentials(session, "");
        let source = match identity {
            Identity::Mock => "mock",
            Identity::Variables => "variables",
            Identity::Profile { .. } | Identity::Typed(_) => "profile",
            Identity::Nobody { .. } => "none",
        };
        let read_only = identity.read_only_by(session.program, &session.settings);
        let text = |text: &str| Datum::Text(text.to_owned().into());
        let values = [
            text(source),
            identity.profile_name().map_or(Datum::Null, text),
            text(&connection.base_url()),
            connection.client_id().map_or(Datum::Null, text),
            Datum::Bool(read_only.is_some()),
            match trial {
                Ok(Trial::NotPossible) => Datum::Null,
                _ => Datum::Bool(trial.is_ok()),
            },
        ];
        let keys = RECORD.properties().map(|property| property.key.into());
        let record = Datum::Object(keys.zip(values).collect());
        output.write(vec![record], &mut Directory::new(session))?;
        output.finish(cx.terminal)?;
        note_profiles(cx, identity);
        trial.map(|_| Status::Done)
    }
}

fn open(cx: &Context<'_>) -> Outcome<Output> {
    let layout = Layout {
        record: &RECORD,
        is_list: false,
        preferred: &[],
    };
    match cx.format()? {
        Format::Raw => Err(Failure::usage(
            "--output raw does not apply to this command",
        )),
        format => Output::open(cx.session, cx.options, format, &layout),
    }
}

fn note_profiles(cx: &Context<'_>, identity: &Identity) {
    let Some(file) = ProfileFile::of(cx.session.program.name) else {
        return;
    };
    let names = file.read().unwrap_or_default().into_keys();
    let others = Vec::from_iter(names.filter(|name| Some(&**name) != identity.profile_name()));
    if !others.is_empty() {
        cx.terminal
            .note(&format!("Saved and not in use: {}.", others.join(", ")));
    }
}
