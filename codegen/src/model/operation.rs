//! The operations of an API.

use super::access::Security;
use super::node::Node;
use super::outcome::OutcomeRule;
use super::package::AreaId;
use super::paging::Paging;
use super::param::Param;
use super::scalars::Type;

pub(crate) struct Operation {
    /// The method and the path key, as in the document.
    pub id: String,
    /// The client's method.
    pub name: String,
    /// The type that stands for it.
    pub marker: String,
    pub method: String,
    /// The template that requests are made from.
    pub path: String,
    /// Whether `path` begins at the host, and not at the base URL's own path.
    pub at_origin: bool,
    /// The origin of its own server, if that is on another host and is to be used.
    pub server: Option<String>,
    /// The parameters that have one possible value, with that value. They are not among `inputs`.
    pub constants: Vec<(Param, String)>,
    pub is_read: bool,
    pub area: AreaId,
    pub summary: String,
    pub description: String,
    pub deprecated: bool,
    /// Whether `x-destructive` says that it removes or overwrites data.
    pub destructive: bool,
    pub evidence: Option<Evidence>,
    pub security: Option<Security>,
    /// The arguments in their order, then the setters.
    pub inputs: Vec<Input>,
    /// The alternative ways to send its body, where its media types have different schemas.
    pub other_bodies: Vec<OtherBody>,
    pub output: Type,
    pub replies: Vec<Reply>,
    pub headers: Vec<Header>,
    pub failures: Vec<Failure>,
    /// Those of its failures' models, other than the one that the whole API promises.
    pub error_bodies: Vec<ErrorBody>,
    pub outcome: Option<OutcomeRule>,
    pub paging: Option<Paging>,
}

impl Operation {
    /// The body of its request, in each of its media types.
    pub(crate) fn request_bodies(&self) -> impl Iterator<Item = &Media> {
        let others = self.other_bodies.iter().map(|body| &body.media);
        others.chain(self.body())
    }

    pub(crate) fn body(&self) -> Option<&Media> {
        self.inputs.iter().find_map(|input| match &input.carrier {
            Carrier::Body(media) => Some(&**media),
            Carrier::Param(_) => None,
        })
    }

    /// The inputs that are arguments of its method.
    pub(crate) fn arguments(&self) -> impl Iterator<Item = &Input> {
        self.inputs.iter().filter(|input| input.required)
    }

    /// The inputs that have setters.
    pub(crate) fn options(&self) -> impl Iterator<Item = &Input> {
        self.inputs.iter().filter(|input| !input.required)
    }

    /// Whether its body is an argument of its method, and not a setter.
    pub(crate) fn requires_body(&self) -> bool {
        self.arguments().any(|input| input.param().is_none())
    }

    /// Every type that a caller of it meets.
    pub(crate) fn types(&self) -> impl Iterator<Item = &Type> {
        self.main_types()
            .chain(self.other_bodies.iter().map(|body| &body.media.ty))
    }

    /// The same, without those of its alternative bodies.
    pub(crate) fn main_types(&self) -> impl Iterator<Item = &Type> {
        let inputs = self.inputs.iter().map(|input| &input.ty);
        let headers = self.headers.iter().map(|header| &header.ty);
        inputs
            .chain(headers)
            .chain(self.failures.iter().flat_map(|failure| &failure.ty))
            .chain([&self.output])
    }
}

/// A request's body in a media type other than the one that its method sends.
pub(crate) struct OtherBody {
    /// A method of the client if the body is required, and otherwise a setter of the request.
    pub name: String,
    pub media: Media,
}

pub(crate) struct Webhook {
    pub area: AreaId,
    pub body: Media,
}

/// The kind of source from which an operation was described.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Evidence {
    Sample,
    Table,
    Integration,
    VendorOpenapi,
}

impl Evidence {
    pub(crate) const ALL: [Self; 4] = [
        Self::Sample,
        Self::Table,
        Self::Integration,
        Self::VendorOpenapi,
    ];

    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Sample => "sample",
            Self::Table => "table",
            Self::Integration => "integration",
            Self::VendorOpenapi => "vendor-openapi",
        }
    }

    pub(crate) fn meaning(self) -> &'static str {
        match self {
            Self::Sample => "a sample in the vendor's documentation",
            Self::Table => "a table in the vendor's documentation",
            Self::Integration => "what a public integration sends or reads",
            Self::VendorOpenapi => "the vendor's OpenAPI document alone",
        }
    }
}

pub(crate) struct Input {
    /// Such as `query pageSize`, or `body`.
    pub id: String,
    pub name: String,
    pub docs: String,
    pub ty: Type,
    pub required: bool,
    pub carrier: Carrier,
}

impl Input {
    /// `None` for the body.
    pub(crate) fn param(&self) -> Option<&Param> {
        match &self.carrier {
            Carrier::Param(param) => Some(param),
            Carrier::Body(_) => None,
        }
    }
}

/// The part of a request that an input goes into.
pub(crate) enum Carrier {
    Param(Param),
    Body(Box<Media>),
}

/// Named as in the runtime, and in the order of preference.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Format {
    Xml,
    Json,
    Form,
    Multipart,
    Text,
    Binary,
}

/// A body in one media type.
pub(crate) struct Media {
    pub format: Format,
    /// A request's `Content-Type`, or the `Accept` that asks for a response.
    pub media_type: String,
    pub ty: Type,
    pub root: Node,
    /// The fields of a form that have a style of their own.
    pub styles: Vec<Param>,
    pub parts: Vec<Part>,
    /// Whether an error body would decode as this result without any warning.
    pub takes_anything: bool,
    /// Those that fit the schema.
    pub examples: Vec<Example>,
}

/// A part of a multipart body for which the schema states a media type.
pub(crate) struct Part {
    pub key: String,
    pub format: Format,
    pub media_type: String,
    pub root: Node,
}

pub(crate) struct Example {
    pub name: String,
    pub media_type: String,
    pub body: String,
    /// The parameters that make the mock server send this example, with their values.
    pub when: Vec<(String, String)>,
}

/// A successful response.
pub(crate) struct Reply {
    /// `None` for any success.
    pub status: Option<u16>,
    pub media: Option<Media>,
}

pub(crate) struct Header {
    pub wire_name: String,
    pub name: String,
    pub docs: String,
    pub ty: Type,
}

/// An error response.
pub(crate) struct Failure {
    pub status: String,
    pub docs: String,
    pub ty: Option<Type>,
}

/// The names by which a client recognises the body of an error model.
#[derive(PartialEq, Eq)]
pub(crate) struct ErrorBody {
    /// The name of its root element, which is empty if it has none.
    pub root: String,
    /// The names of its properties, in XML and in JSON.
    pub names: Vec<String>,
}
