//! Lists the client's settings, its credentials and its command line.

use super::outcome;
use super::writer::Writer;
use crate::listing::behaviour::{AND, ANONYMOUS, Aspect, Value};
use crate::listing::id::ItemId;
use crate::listing::item::Path;
use crate::listing::signature::Signature;
use crate::model::{Api, Cli, ErrorBody, OutcomeSource, Scheme, Security};

pub(super) fn describe(out: &mut Writer, api: &Api) {
    let prefix = Signature::words(&api.package.env_prefix);
    out.item(Path::method("from_env"), ItemId::EnvPrefix, prefix);
    // A listing without this line is of rule set 1.
    if api.rule_set != 1 {
        let number = Signature::Words(api.rule_set.to_string());
        out.item(Path::new("crate", "rules"), ItemId::RuleSet, number);
    }
    for feature in api.features() {
        let path = Path::new("feature", feature);
        out.item(path, ItemId::Feature(feature), Signature::words("default"));
    }
    setters(out, api);
    behaviour(out, api);
    if let Some(cli) = &api.cli {
        command_line(out, api, cli);
    }
}

fn setters(out: &mut Writer, api: &Api) {
    let string = || Signature::words("String");
    for variable in &api.server.variables {
        let id = ItemId::ServerVariable(&variable.name);
        out.item(Path::setter(&variable.setter), id, string())
            .text(Aspect::VariableDefault, &variable.default);
    }
    for credential in &api.credentials {
        let parts = Signature::words(match credential.variables.len() {
            1 => "secret",
            _ => "name, secret",
        });
        let id = ItemId::Credential(&credential.id);
        out.item(Path::setter(&credential.setter), id, parts)
            .text(Aspect::Scheme, scheme(&credential.scheme));
    }
    let mut schemes = api.credentials.iter().map(|credential| &credential.scheme);
    if schemes.any(|scheme| matches!(scheme, Scheme::ClientCredentials(..))) {
        out.item(Path::setter("token_url"), ItemId::TokenUrl, string());
    }
}

fn behaviour(out: &mut Writer, api: &Api) {
    let mut client = out.about(Path::client(), "the client".to_owned());
    // A URL that is only `/` gives the client no default.
    client.text(Aspect::Server, api.server.url.trim_end_matches('/'));
    let requires_credentials = api.package.requires_credentials;
    client.flag(Aspect::RequiresCredentials, requires_credentials);
    client.add(Aspect::SignIn, sign_in(api, &api.security));
    let mut rules = api.operations.iter().flat_map(|each| &each.outcome);
    if let Some(rule) = rules.find(|rule| rule.source == OutcomeSource::Client) {
        outcome::describe(&mut client, rule);
    }
    if let Some(signature) = &api.signature {
        let (algorithm, header) = (&signature.algorithm, signature.header.to_ascii_lowercase());
        client.text(Aspect::Signature, format!("{algorithm:?} in {header}"));
    }
    if let Some(ErrorBody { root, names }) = &api.error_body {
        let root = (!root.is_empty()).then(|| format!("<{root}>"));
        let mut names: Vec<_> = root.into_iter().chain(names.iter().cloned()).collect();
        names.sort_unstable();
        client.flag(Aspect::ErrorBody, true);
        client.add(Aspect::ErrorNames, Value::Set(names));
    }
    if let Some(cli) = &api.cli {
        client.text(Aspect::Program, &cli.name);
    }
}

/// Scripts depend on the command line as programs do on the Rust API.
fn command_line(out: &mut Writer, api: &Api, cli: &Cli) {
    for (operation, command) in api.operations.iter().zip(&cli.commands) {
        let area = cli.areas.iter().find(|(area, _)| *area == operation.area);
        let area = area.map_or("", |(_, word)| word);
        let names = [&command.name].into_iter().chain(&command.short_name);
        let commands = names.map(|name| format!("{area}/{name}")).collect();
        out.about(Path::operation(&operation.marker), operation.id.clone())
            .add(Aspect::Commands, Value::Set(commands));
    }
    for naming in &cli.namings {
        let def = api.def(naming.kind);
        out.about(Path::model(&def.name), def.id.clone())
            .add(Aspect::Names, Value::Set(naming.names.clone()));
    }
}

/// The ways to sign in, in the order of preference. Each is named by its credentials' setters.
pub(super) fn sign_in(api: &Api, security: &Security) -> Value {
    let way = |way: &Vec<usize>| {
        let mut setters = Vec::from_iter(way.iter().map(|&at| &*api.credentials[at].setter));
        setters.sort_unstable();
        match way.is_empty() {
            true => ANONYMOUS.to_owned(),
            false => setters.join(AND),
        }
    };
    Value::Set(security.iter().map(way).collect())
}

fn scheme(scheme: &Scheme) -> String {
    match scheme {
        Scheme::Header(name) => format!("header {}", name.to_ascii_lowercase()),
        Scheme::Query(name) => format!("query {name}"),
        Scheme::Cookie(name) => format!("cookie {name}"),
        Scheme::Bearer => "bearer token".to_owned(),
        Scheme::Basic => "basic authentication".to_owned(),
        Scheme::ClientCredentials(url) => format!("token from {url}"),
    }
}
