//! Finds out where the account is. It never guesses, since the secret will be sent there.

use std::fmt::Write;

use super::super::bridge::Region;
use super::super::job::{Context, Failure, Outcome, text};
use super::super::terminal;

/// The address of a new profile. `last` is that of the one which it replaces.
pub fn base_url(cx: &Context<'_>, typed: Option<&str>, last: Option<&str>) -> Outcome<String> {
    let service = &cx.session.program.service;
    let (regions, variable) = (service.regions, service.setting("BASE_URL"));
    let url = match (&cx.session.settings.base_url, typed, variable) {
        (Some(_), Some(_), _) => {
            return Err(Failure::usage("--region cannot be used with --base-url"));
        }
        (Some(url), None, _) => url.clone(),
        (None, Some(typed), _) => filled(find(regions, typed).ok_or_else(|| {
            Failure::usage(format!(
                "--region: {} is not one of the regions\n{}",
                text::quoted(typed),
                choices(regions)
            ))
        })?)?,
        (None, None, Some((variable, url))) => {
            cx.terminal
                .note(&format!("note: the address comes from {variable}"));
            url
        }
        (None, None, None) => match (regions, last) {
            ([only], None) => filled(only)?,
            _ if terminal::is_interactive() => ask(regions, last)?,
            (_, Some(last)) => last.to_owned(),
            (_, None) => {
                let message = format!("say where the account is\n{}", choices(regions));
                return Err(Failure::usage(message));
            }
        },
    };
    service
        .checked_url(&url)
        .map_err(|error| Failure::usage(error.to_string()))
}

fn listed(regions: &[Region]) -> String {
    let width = regions.iter().map(|it| it.url.len()).max().unwrap_or(0);
    let mut lines = String::new();
    for (number, Region { url, about, .. }) in (1..).zip(regions) {
        let line = format!("{number:>3}  {url:width$}  {about}");
        let _ = writeln!(lines, "{}", line.trim_end());
    }
    lines
}

fn choices(regions: &[Region]) -> String {
    match regions {
        [] => "Give its address with --base-url.".to_owned(),
        _ => format!(
            "{}Give one of these hosts with --region, or another address with --base-url.",
            listed(regions)
        ),
    }
}

fn ask(regions: &[Region], last: Option<&str>) -> Outcome<String> {
    terminal::say(format!("Where is the account?\n{}", listed(regions)).trim_end());
    let question = match regions {
        [] => "Its address, with https://",
        _ => "A number, or an address with https://",
    };
    let question = last.map_or(question.to_owned(), |last| format!("{question} [{last}]"));
    loop {
        let reply = terminal::read_line(&question)?;
        match (find(regions, &reply), last) {
            (Some(region), _) => return filled(region),
            (None, Some(last)) if reply.is_empty() => return Ok(last.to_owned()),
            (None, _) if reply.contains("://") => return Ok(reply),
            (None, _) => terminal::say("That is neither one of the regions nor an address."),
        }
    }
}

/// The one region with this number or address, this end of its host, or this word in its description.
fn find<'r>(regions: &'r [Region], typed: &str) -> Option<&'r Region> {
    let typed = typed.trim().to_lowercase();
    if let Ok(number) = typed.parse::<usize>() {
        return regions.get(number.checked_sub(1)?);
    }
    let has_host = |region: &&Region| {
        let url = region.url.to_lowercase();
        let host = url.split('/').nth(2).unwrap_or_default();
        let is_end = format!(".{host}").ends_with(&format!(".{typed}"));
        url == typed || (is_end && !host.contains('{'))
    };
    let has_word = |region: &&Region| {
        let mut words = region.about.split(|it: char| !it.is_alphanumeric());
        words.any(|word| !word.is_empty() && word.to_lowercase() == typed)
    };
    let mut found = regions.iter().filter(|it| has_host(it) || has_word(it));
    found.next().filter(|_| found.next().is_none())
}

/// A variable's default is only shown, since it may be the host of someone else's account.
fn filled(region: &Region) -> Outcome<String> {
    let mut url = region.url.to_owned();
    for (name, example) in region.variables {
        if !terminal::is_interactive() {
            return Err(Failure::usage(format!(
                "{url} needs a value for `{name}`; give the whole address with --base-url"
            )));
        }
        let question = format!("{} in {url}, such as {example}", text::in_words(name));
        let value = terminal::read_line(&question)?;
        if value.is_empty() && !example.is_empty() {
            return Err(Failure::usage("nothing was typed, so nothing was saved"));
        }
        url = url.replace(&format!("{{{name}}}"), &value);
    }
    Ok(url)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_region_is_found_only_if_no_other_fits() {
        let region = |url, about| Region {
            url,
            about,
            variables: &[],
        };
        let regions = [
            region("https://api.shelf.example/v1", "Shops in America."),
            region("https://api.eu.shelf.test", "Shops in the EU."),
            region("https://{shop}.shelf.example", "A shop's own host."),
        ];
        for (typed, index) in [
            ("1", Some(0)),
            ("shelf.example", Some(0)),
            ("AMERICA", Some(0)),
            (" eu ", Some(1)),
            ("https://api.eu.shelf.test", Some(1)),
            ("own", Some(2)),
            ("shops", None),
            ("elf.test", None),
            ("0", None),
            ("4", None),
            ("", None),
        ] {
            let found = find(&regions, typed).map(|region| region.url);
            assert_eq!(found, index.map(|at: usize| regions[at].url), "{typed:?}");
        }
    }
}
