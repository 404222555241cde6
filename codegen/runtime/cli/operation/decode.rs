//! Runs an operation's own decoder on a captured body, for those who maintain the schema.

use std::fmt::Display;
use std::io::Write;
use std::path::PathBuf;

use super::super::bridge;
use super::super::catalog::{Command, Program};
use super::super::job::{Context, Destination, Failure, Job, Outcome, Status};
use super::super::source::Source;
use super::super::terminal;

/// Decodes a captured body as the client would, and prints the result as JSON.
#[derive(clap::Args)]
#[command(hide = true)]
pub struct Decode {
    /// Read a request's body, and print it as the client would send it
    #[arg(long)]
    request: bool,
    /// The HTTP method
    method: String,
    /// A real path or URL, or a path template
    path: String,
    /// The body, or - for standard input
    file: PathBuf,
}

impl Job for Decode {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        decode(cx.session.program, &self).map(|()| Status::Done)
    }
}

fn decode(program: &Program, flags: &Decode) -> Outcome {
    let Decode { method, path, .. } = flags;
    let command = find(program, method, path)
        .ok_or_else(|| Failure::failed(format!("no operation is {method} {path}")))?;
    let source = Source::read("", &flags.file, None)
        .map_err(|failure| Failure::failed(failure.to_string().trim_start_matches(": ")))?;
    let endpoint = &command.endpoint;
    let refuse =
        |cause: &dyn Display| Failure::failed(format!("{}: {cause}", endpoint.method_name()));
    let decoded = match (flags.request, command.body()) {
        (true, None) => return Err(refuse(&"this operation takes no body")),
        (true, Some((_, body))) => endpoint
            .read_body(&body.reader, &source.bytes)
            .and_then(|(model, warnings)| Ok((endpoint.encode_body(&model)?, warnings))),
        (false, _) => endpoint
            .read_response(&source.bytes)
            .map(|(model, warnings)| (with_secrets(&model), warnings)),
    };
    let (text, warnings) = decoded.map_err(|error| refuse(&error))?;
    for warning in warnings {
        terminal::say(&format!("warning: {warning}"));
    }
    let mut out = Destination::open(None)?;
    writeln!(out, "{text}")?;
    out.commit()
}

/// The secrets are in the user's own file, and a check for lost values needs them.
fn with_secrets(model: &bridge::Model) -> String {
    let mut datum = model.datum();
    datum.reveal();
    serde_json::to_string_pretty(&datum).unwrap_or_default()
}

/// A path that is copied from a log may have the host, and a prefix that ends in a version, such as `/api/v2`.
fn find(program: &Program, method: &str, path: &str) -> Option<&'static Command> {
    let path = match path.split_once("://") {
        Some((_, rest)) => &rest[rest.find('/')?..],
        None => path,
    };
    let commands: Vec<_> = program.commands().map(|(_, command)| command).collect();
    let route = |path: &str| {
        bridge::find_route(&commands, |command| &command.endpoint, method, path).copied()
    };
    let unprefixed = path.match_indices("/v").filter_map(|(at, _)| {
        let (version, rest) = path[at + 2..].split_once('/')?;
        version.parse::<u32>().ok().map(|_| rest)
    });
    [path].into_iter().chain(unprefixed).find_map(route)
}
