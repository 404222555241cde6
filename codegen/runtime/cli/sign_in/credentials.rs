//! Gets credentials from the keyboard or from standard input. No message repeats one.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::super::bridge::{Part, PartKind, Values, Way};
use super::super::catalog::Program;
use super::super::job::{Failure, Outcome, text};
use super::super::source::Source;
use super::super::terminal;

/// The way that `--method` names. By default it is client credentials, which outlast a token, or
/// else the first. An API that needs no sign-in has none.
pub fn way(program: &Program, method: Option<&str>) -> Outcome<Option<Way>> {
    let mut ways = program.service.ways_to_sign_in();
    ways.sort_by_key(|way| !way.has_client_id());
    let Some(method) = method else {
        return Ok(ways.into_iter().next());
    };
    let known = Vec::from_iter(ways.iter().map(|way| way.name.as_str())).join(", ");
    let unknown = Failure::usage(format!(
        "--method: {} is not a way to sign in to this API, which has: {known}",
        text::quoted(method)
    ));
    let found = ways
        .into_iter()
        .find(|way| way.name == text::dashed(method));
    found.map(Some).ok_or(unknown)
}

pub fn read(way: Option<&Way>, client_id: Option<String>) -> Outcome<Values> {
    let mut wanted = Vec::from_iter(way.iter().flat_map(|way| &way.parts));
    let mut values = Values::new();
    if let Some(id) = client_id {
        let at = wanted.iter().position(|it| it.kind == PartKind::ClientId);
        let at = at.ok_or_else(|| Failure::usage("--client-id: this way to sign in has none"))?;
        values.extend([entry(wanted.remove(at), &id)?]);
    }
    if wanted.is_empty() || io::stdin().is_terminal() {
        for part in wanted {
            let typed = match part.is_secret() {
                true => terminal::read_secret(&label(part))?,
                false => terminal::read_line(&label(part))?,
            };
            values.extend([entry(part, &typed)?]);
        }
    } else {
        let source = Source::read("login", Path::new("-"), None)?;
        values.extend(from_lines(&source.text()?, &wanted)?);
    }
    Ok(values)
}

fn from_lines(input: &str, wanted: &[&Part]) -> Outcome<Values> {
    let mut lines = Vec::from_iter(input.trim_end_matches(['\r', '\n']).lines());
    let may_end_empty = wanted
        .last()
        .is_some_and(|it| it.kind == PartKind::Password);
    if may_end_empty && lines.len() < wanted.len() {
        lines.push("");
    }
    if lines.len() != wanted.len() {
        let labels = Vec::from_iter(wanted.iter().map(|part| label(part)));
        return Err(Failure::usage(format!(
            "there is no terminal to ask on, so standard input must have {}: {}",
            text::counted(wanted.len(), "line"),
            labels.join(", ")
        )));
    }
    let pairs = wanted.iter().zip(lines);
    pairs.map(|(part, line)| entry(part, line)).collect()
}

fn label(part: &Part) -> String {
    text::in_words(&part.key)
}

fn entry(part: &Part, typed: &str) -> Outcome<(String, String)> {
    match (part.kind, text::trimmed(typed)) {
        (PartKind::Password, _) => Ok((part.key.clone(), typed.to_owned())),
        (_, "") => Err(Failure::usage(format!(
            "{}: it is empty, so nothing was saved",
            label(part)
        ))),
        (_, value) => Ok((part.key.clone(), value.to_owned())),
    }
}
