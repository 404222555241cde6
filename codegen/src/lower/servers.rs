//! Chooses the default server. Whatever depends on that choice gets it from this module.

use super::names;
use super::read::description;
use super::rules::{Rule, RuleSet};
use crate::load::Node;
use crate::model::{Region, Server, Variable};

pub(super) struct Servers<'d> {
    listed: Vec<Node<'d>>,
    default: Option<Node<'d>>,
    /// The default server's URL and, if the same URL is also listed with `http`, that one too.
    own_urls: Vec<String>,
}

/// An operation's own server.
pub(super) struct OwnServer {
    /// Its scheme and host, if they are not the default server's and are to be used.
    pub origin: Option<String>,
    pub path: String,
}

impl<'d> Servers<'d> {
    /// The default is the first server. If the same URL is also listed with `https`, it is that
    /// one, because credentials belong on the encrypted connection.
    pub(super) fn new(root: Node<'d>) -> Self {
        let listed: Vec<_> = root.items_at("servers").collect();
        let first = listed.first().copied();
        let secure = first.map(filled_url).and_then(|first| {
            let twin = format!("https://{}", first.strip_prefix("http://")?);
            listed.iter().copied().find(|it| filled_url(*it) == twin)
        });
        let mut own_urls = vec![first.map(filled_url).unwrap_or_default()];
        own_urls.extend(secure.map(filled_url));
        own_urls.push(with_scheme(&own_urls[0]));
        Self {
            listed,
            default: secure.or(first),
            own_urls,
        }
    }

    /// The default server. The names of its variables' setters are not yet made distinct.
    pub(super) fn model(&self) -> Server {
        let variable = |(name, node): (&str, Node<'_>)| Variable {
            name: name.to_owned(),
            setter: format!("server_{}", names::snake(name)),
            default: default_of(node),
            docs: description(node),
        };
        let variables = self
            .default
            .iter()
            .flat_map(|it| it.entries_at("variables"));
        let listed = |&server| (filled_url(server), description(server));
        Server {
            url: with_scheme(self.default.map_or("/", template)),
            variables: variables.map(variable).collect(),
            listed: self.listed.iter().map(listed).collect(),
            regions: self.listed.iter().copied().filter_map(region).collect(),
        }
    }

    fn is_own_origin(&self, origin: &str) -> bool {
        self.own_urls
            .iter()
            .any(|url| split_url(url).0.eq_ignore_ascii_case(origin))
    }

    /// Only the path of a URL on the default server's host, so that it moves with the base URL.
    /// Any other URL is returned whole.
    pub(super) fn relative<'u>(&self, url: &'u str) -> &'u str {
        let (origin, path) = split_url(url);
        if self.is_own_origin(origin) {
            path
        } else {
            url
        }
    }

    /// The first of an operation's own `servers`, unless the default is among them.
    pub(super) fn own_server(&self, servers: Node<'_>, rules: RuleSet) -> Option<OwnServer> {
        let is_default = |server| {
            let url = filled_url(server);
            let mut own_urls = self.own_urls.iter();
            own_urls.any(|own| own.trim_end_matches('/') == url.trim_end_matches('/'))
        };
        if servers.items().any(is_default) {
            return None;
        }
        let first = servers.items().next()?;
        let url = filled_url(first);
        let (origin, path) = split_url(&url);
        let at = first.get("url").unwrap_or(first);
        let is_elsewhere = !origin.is_empty() && !self.is_own_origin(origin);
        let is_used = is_elsewhere && rules.applies(Rule::OwnServer, at);
        if is_elsewhere && !is_used {
            at.warn(
                "this operation has a host of its own",
                "it is sent to the client's base URL; use rule set 2, or a second client for that host",
            );
        }
        Some(OwnServer {
            origin: is_used.then(|| with_scheme(origin)),
            path: match path.trim_matches('/') {
                "" => String::new(),
                path => format!("/{path}"),
            },
        })
    }
}

fn template(server: Node<'_>) -> &str {
    server.text_at("url").unwrap_or("/").trim()
}

fn region(server: Node<'_>) -> Option<Region> {
    let url = with_scheme(template(server));
    let variables = server.entries_at("variables");
    let variables = variables
        .filter(|(name, _)| url.contains(&format!("{{{name}}}")))
        .map(|(name, node)| (name.to_owned(), default_of(node)))
        .collect();

    let has_host = with_scheme(&filled_url(server)).contains("://");
    has_host.then_some(Region {
        url,
        docs: description(server),
        variables,
    })
}

/// A server's URL with the defaults of its variables.
fn filled_url(server: Node<'_>) -> String {
    let fill = |url: String, (name, variable): (&str, Node<'_>)| {
        url.replace(&format!("{{{name}}}"), &default_of(variable))
    };
    server
        .entries_at("variables")
        .fold(template(server).to_owned(), fill)
}

/// A URL that begins with `//` is taken as `https`.
fn with_scheme(url: &str) -> String {
    let scheme = if url.starts_with("//") { "https:" } else { "" };
    format!("{scheme}{url}")
}

fn default_of(variable: Node<'_>) -> String {
    variable
        .text_at("default")
        .or_else(|| variable.items_at("enum").next()?.text())
        .unwrap_or_default()
        .to_owned()
}

/// Splits a URL into its origin, which a relative one lacks, and its path.
fn split_url(url: &str) -> (&str, &str) {
    let host = url.find("//").map_or(0, |at| at + 2);
    match url[host..].find('/') {
        _ if host == 0 => ("", url),
        Some(slash) => url.split_at(host + slash),
        None => (url, ""),
    }
}
