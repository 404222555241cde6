//! The tables in which generated code describes an API and its operations.

use super::outcome_rule::OutcomeRule;
use super::wire::{Format, Node, Wire};

/// One operation of the API. Its type is in [`operations`](crate::operations), and names it in a
/// [`Request`](crate::Request) and to the mock server.
pub trait Operation: Sized + Send + Sync + 'static {
    /// What a successful call gives.
    type Output: Wire + Send;

    /// The request's body, or `()`.
    type Body: Wire + Clone + Send + Sync;

    #[doc(hidden)]
    const SPEC: &'static Spec;
}

/// What holds for a whole API.
#[derive(Debug)]
pub struct Api {
    /// The default `User-Agent`.
    pub user_agent: &'static str,
    /// The first server's URL, which may be relative and hold `{variables}`.
    pub server: &'static str,
    /// The server's variables and their defaults.
    pub variables: &'static [(&'static str, &'static str)],
    /// The environment variable that holds the base URL.
    pub base_url_variable: &'static str,
    /// Everything that a caller can sign in with.
    pub credentials: &'static [Credential],
    /// The ways to sign in, for an operation that names none of its own.
    pub security: Security,
    /// Whether a client with no credentials is a mistake.
    pub requires_credentials: bool,
    /// The body that every error of this API has, if the schema promises one.
    pub error_body: Option<ErrorBody>,
}

/// The outline of an error model, by which it is recognised under any status.
#[derive(Debug, Clone, Copy)]
pub struct ErrorBody {
    /// The name of its root element, which is empty if it has none.
    pub(crate) root: &'static str,
    /// The names of its properties, in XML and in JSON.
    pub(crate) names: &'static [&'static str],
}

impl ErrorBody {
    /// The outline of a model with this root element and these properties.
    pub const fn new(root: &'static str, names: &'static [&'static str]) -> Self {
        Self { root, names }
    }
}

/// Alternatives, each a set of indexes into [`Api::credentials`].
pub type Security = &'static [&'static [usize]];

/// One thing that a caller can sign in with.
#[derive(Debug)]
pub struct Credential {
    /// The builder's method that sets it.
    pub setter: &'static str,
    /// The environment variable for each of its parts.
    pub variables: &'static [&'static str],
    /// How it is sent.
    pub scheme: Scheme,
}

/// How a credential is sent.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scheme {
    /// As given, in the named header.
    Header(&'static str),
    /// As given, in the named query parameter.
    Query(&'static str),
    /// As given, in the named cookie.
    Cookie(&'static str),
    /// After `Bearer` in `Authorization`.
    Bearer,
    /// As HTTP basic authentication.
    Basic,
    /// Traded for a bearer token at this URL.
    ClientCredentials(&'static str),
}

/// Whether repeating a request could repeat a change.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effect {
    Read,
    Write,
}

/// One operation.
#[derive(Debug)]
pub struct Spec {
    pub(crate) name: &'static str,
    pub(crate) method: &'static str,
    /// The path template, with any query that is part of it.
    pub(crate) path: &'static str,
    pub(crate) effect: Effect,
    pub(crate) from_origin: bool,
    pub(crate) server: Option<&'static str>,
    pub(crate) constants: &'static [(Param, &'static str)],
    pub(crate) security: Option<Security>,
    pub(crate) permission: Option<&'static str>,
    pub(crate) body: Media,
    pub(crate) replies: &'static [(u16, Media)],
    pub(crate) errors: &'static [ErrorBody],
    pub(crate) outcome: OutcomeRule,
}

impl Spec {
    /// An operation that changes nothing, and so may be retried.
    pub const fn read(name: &'static str, method: &'static str, path: &'static str) -> Self {
        Self {
            name,
            method,
            path,
            effect: Effect::Read,
            from_origin: false,
            server: None,
            constants: &[],
            security: None,
            permission: None,
            body: Media::EMPTY,
            replies: &[(200, Media::EMPTY)],
            errors: &[],
            outcome: OutcomeRule::NONE,
        }
    }

    /// An operation that may change something.
    pub const fn write(name: &'static str, method: &'static str, path: &'static str) -> Self {
        let mut spec = Self::read(name, method, path);
        spec.effect = Effect::Write;
        spec
    }

    /// Resolves the path against the base URL's origin, without its path.
    pub const fn at_origin(mut self) -> Self {
        self.from_origin = true;
        self
    }

    /// Sets the parameters that have one possible value, which every call sends.
    pub const fn constants(mut self, constants: &'static [(Param, &'static str)]) -> Self {
        self.constants = constants;
        self
    }

    /// Sets the operation's own server, which is used unless the caller set a base URL.
    pub const fn server(mut self, url: &'static str) -> Self {
        self.server = Some(url);
        self
    }

    /// Sets the operation's own ways to sign in.
    pub const fn security(mut self, security: Security) -> Self {
        self.security = Some(security);
        self
    }

    /// Sets what the schema says about status 403.
    pub const fn permission(mut self, permission: &'static str) -> Self {
        self.permission = Some(permission);
        self
    }

    /// Sets the request's body.
    pub const fn body(mut self, body: Media) -> Self {
        self.body = body;
        self
    }

    /// Sets the successful responses and their statuses. Status 0 stands for any other 2xx.
    pub const fn replies(mut self, replies: &'static [(u16, Media)]) -> Self {
        self.replies = replies;
        self
    }

    /// Sets the error models that the operation declares.
    pub const fn errors(mut self, errors: &'static [ErrorBody]) -> Self {
        self.errors = errors;
        self
    }

    /// Sets how a body reports success and failure.
    pub const fn outcome(mut self, outcome: OutcomeRule) -> Self {
        self.outcome = outcome;
        self
    }

    /// Whether a status is a success: any 2xx, or another that is listed among the results.
    pub(crate) fn succeeds_with(&self, status: u16) -> bool {
        (200..300).contains(&status) || self.replies.iter().any(|(listed, _)| *listed == status)
    }

    /// Whether it is a write, or has the method of one though it may be repeated.
    pub(crate) fn may_change(&self) -> bool {
        self.effect == Effect::Write || matches!(self.method, "PUT" | "PATCH" | "DELETE")
    }

    pub(crate) fn has_result(&self) -> bool {
        self.replies
            .iter()
            .any(|(_, media)| media.format != Format::Empty)
    }
}

/// The format and shape of a body.
#[derive(Debug, Clone, Copy)]
pub struct Media {
    pub(crate) format: Format,
    /// The `Content-Type` of a request, or the `Accept` that asks for a response.
    pub(crate) media_type: &'static str,
    pub(crate) root: &'static Node,
    /// The fields of a form that have a style of their own.
    pub(crate) styles: &'static [Param],
    /// The parts of a multipart body that have a media type of their own.
    pub(crate) parts: &'static [(&'static str, Self)],
    /// Whether the result's type can hold any body, an error included, without a warning.
    pub(crate) takes_anything: bool,
}

impl Media {
    /// No body.
    pub const EMPTY: Self = Self::new(Format::Empty, "", &Node::ANY);

    /// A body of any format.
    pub const fn new(format: Format, media_type: &'static str, root: &'static Node) -> Self {
        Self {
            format,
            media_type,
            root,
            styles: &[],
            parts: &[],
            takes_anything: false,
        }
    }

    /// An `application/xml` body.
    pub const fn xml(root: &'static Node) -> Self {
        Self::new(Format::Xml, "application/xml", root)
    }

    /// An `application/json` body.
    pub const fn json(root: &'static Node) -> Self {
        Self::new(Format::Json, "application/json", root)
    }

    pub(crate) fn is_structured(&self) -> bool {
        matches!(self.format, Format::Xml | Format::Json)
    }

    /// Marks a response that is untyped, or a map.
    pub const fn takes_anything(mut self) -> Self {
        self.takes_anything = true;
        self
    }

    /// Sets the styles of a form's fields.
    pub const fn styles(mut self, styles: &'static [Param]) -> Self {
        self.styles = styles;
        self
    }

    /// Sets the media types of a multipart body's parts.
    pub const fn parts(mut self, parts: &'static [(&'static str, Self)]) -> Self {
        self.parts = parts;
        self
    }
}

/// The part of a request that holds a parameter.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Location {
    Path,
    Query,
    Header,
    Cookie,
}

/// How a parameter's value is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// `a,b`
    Simple,
    /// `.a,b`
    Label,
    /// `;name=a,b`
    Matrix,
    /// `name=a,b`
    Form,
    /// `name=a%20b`
    SpaceDelimited,
    /// `name=a%7Cb`
    PipeDelimited,
    /// `name=a%09b`
    TabDelimited,
    /// `name[key]=a`
    DeepObject,
    /// The value as JSON.
    Json,
}

/// One parameter.
#[derive(Debug, Clone, Copy)]
pub struct Param {
    pub(crate) name: &'static str,
    pub(crate) location: Location,
    pub(crate) style: Style,
    pub(crate) explode: bool,
    pub(crate) refuses_empty: bool,
    pub(crate) allows_reserved: bool,
    pub(crate) node: &'static Node,
}

impl Param {
    const fn new(name: &'static str, location: Location, style: Style) -> Self {
        let explode = matches!(style, Style::Form);
        Self {
            name,
            location,
            style,
            explode,
            refuses_empty: false,
            allows_reserved: false,
            node: &Node::ANY,
        }
    }

    /// A parameter in the path.
    pub const fn path(name: &'static str) -> Self {
        Self::new(name, Location::Path, Style::Simple)
    }

    /// A parameter in the query.
    pub const fn query(name: &'static str) -> Self {
        Self::new(name, Location::Query, Style::Form)
    }

    /// A header.
    pub const fn header(name: &'static str) -> Self {
        Self::new(name, Location::Header, Style::Simple)
    }

    /// A cookie.
    pub const fn cookie(name: &'static str) -> Self {
        Self::new(name, Location::Cookie, Style::Form)
    }

    /// Sets the style, and whether each item stands on its own.
    pub const fn style(mut self, style: Style, explode: bool) -> Self {
        self.style = style;
        self.explode = explode;
        self
    }

    /// Refuses an empty list, which would leave the parameter out.
    pub const fn refuses_empty(mut self) -> Self {
        self.refuses_empty = true;
        self
    }

    /// Leaves characters such as `/` and `:` unescaped.
    pub const fn allows_reserved(mut self) -> Self {
        self.allows_reserved = true;
        self
    }

    /// Spells the value, or each item of a list, as this node does.
    pub const fn spelled_as(mut self, node: &'static Node) -> Self {
        self.node = node;
        self
    }
}
