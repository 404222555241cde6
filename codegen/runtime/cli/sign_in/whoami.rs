//! `whoami`. It shows no secret.

use super::super::doctor::{self, Trial};
use super::super::job::{Context, Datum, Job, Outcome, Property, Rows, Shape, Status};
use super::super::output::Layout;
use super::super::profiles::{Identity, ProfileFile};

static RECORD: Shape = Shape::Object(&[
    Property::required("source", &Shape::Text),
    Property::optional("profile", &Shape::Text),
    Property::required("baseUrl", &Shape::Text),
    Property::optional("clientId", &Shape::Text),
    Property::required("readOnly", &Shape::Bool),
    Property::optional("works", &Shape::Bool),
]);

static LAYOUT: Layout = Layout {
    record: &RECORD,
    is_list: false,
    preferred: &[],
};

/// Shows which account and credentials are in use, and whether they work.
#[derive(clap::Args)]
pub struct Whoami {}

impl Job for Whoami {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        let session = cx.session;
        let (identity, connection) = (session.identity()?, session.connection()?);
        let output = Rows::open(session, cx.options, &LAYOUT, cx.format()?)?;
        let trial = doctor::try_credentials(session, "");
        let source = match identity {
            Identity::Mock => "mock",
            Identity::Variables => "variables",
            Identity::Profile { .. } | Identity::Typed(_) => "profile",
            Identity::Nobody { .. } => "none",
        };
        let read_only = identity.read_only_by(session.program, &session.settings);
        output.write([[
            source.into(),
            identity.profile_name().into(),
            connection.base_url().into(),
            connection.client_id().into(),
            Datum::Bool(read_only.is_some()),
            match trial {
                Ok(Trial::NotPossible) => Datum::Null,
                _ => Datum::Bool(trial.is_ok()),
            },
        ]])?;
        note_profiles(cx, identity);
        trial.map(|_| Status::Done)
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
