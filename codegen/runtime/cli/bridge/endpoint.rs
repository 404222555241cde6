//! An operation and a request for it, without their types.

use std::any::Any;

use super::model::{Erased, Model, Read, Reader};
use crate::runtime::encode::{Inputs, body, route};
use crate::runtime::error::Result;
use crate::runtime::inspect;
use crate::runtime::operation::{Effect, Operation, Param, Spec};
use crate::runtime::paging::{Paged, Paging, Progress};
use crate::runtime::request::Request;
use crate::runtime::values::FilePart;
use crate::runtime::wire::document::{Body, Limits};
use crate::runtime::wire::{Format, Node, Value, Wire};

/// One operation.
pub struct Endpoint {
    pub(super) spec: &'static Spec,
    pub(super) result: Reader,
    pub(super) pager: Option<Pager>,
}

pub(super) struct Pager {
    pub(super) paging: Paging,
    pub(super) fields: Option<&'static [Node]>,
    pub(super) progress: fn(&dyn Any) -> Option<Progress>,
}

impl Endpoint {
    pub const fn of<O: Operation<Output: Sync>>() -> Self {
        Self {
            spec: O::SPEC,
            result: Reader::of::<O::Output>(),
            pager: None,
        }
    }

    pub const fn paged<O: Paged<Output: Sync>>() -> Self {
        let pager = Pager {
            paging: O::PAGING,
            fields: O::Output::FIELDS,
            progress: |page| page.downcast_ref().map(O::progress),
        };
        Self {
            pager: Some(pager),
            ..Self::of::<O>()
        }
    }

    pub fn method_name(&self) -> &'static str {
        self.spec.name
    }

    /// The HTTP method and the path's template.
    pub fn route(&self) -> String {
        format!("{} {}", self.spec.method, self.spec.path)
    }

    pub fn is_write(&self) -> bool {
        self.spec.effect == Effect::Write
    }

    pub fn may_change(&self) -> bool {
        self.spec.may_change()
    }

    pub fn is_paged(&self) -> bool {
        self.pager.is_some()
    }

    pub fn sends_text(&self) -> bool {
        self.spec.body.format == Format::Text
    }

    /// Reads a request's body from XML, JSON or a form.
    pub fn read_body(&self, reader: &Reader, bytes: &[u8]) -> Read {
        let (bytes, format) = inspect::readable(&self.spec.body, bytes)?;
        let body = Body::new(&bytes, format, Limits::DEFAULT).negotiated(None);
        reader.0(body, self.spec.body.root)
    }

    pub fn encode_body(&self, model: &Model) -> Result<String> {
        let encoded = body::encode(&self.spec.body, &model.0.erased_value())?;
        Ok(encoded
            .map(|encoded| String::from_utf8_lossy(&encoded.bytes).into_owned())
            .unwrap_or_default())
    }

    /// Reads a result from its JSON form.
    pub fn read_result(&self, json: &serde_json::Value) -> Result<Model> {
        self.result.json(json)
    }

    /// Reads the first successful response that has a body.
    pub fn read_response(&self, bytes: &[u8]) -> Read {
        let reply = self
            .spec
            .replies
            .iter()
            .position(|(_, media)| media.format != Format::Empty)
            .unwrap_or_default();
        let media = &self.spec.replies[reply].1;
        let body = Body::new(bytes, media.format, Limits::DEFAULT).negotiated(None);
        self.result.0(Body { reply, ..body }, media.root)
    }
}

pub fn find_route<'c, T>(
    candidates: &'c [T],
    endpoint: fn(&T) -> &Endpoint,
    method: &str,
    path: &str,
) -> Option<&'c T> {
    route::find(candidates, |each| endpoint(each).spec, method, path)
}

/// A call that has its inputs.
pub struct Prepared {
    pub(super) endpoint: &'static Endpoint,
    pub(super) inputs: Inputs,
    body: Option<Model>,
    /// The body's files with their names, which their JSON form has no place for.
    files: Vec<(&'static str, FilePart)>,
}

/// The body of a typed request, in whichever media type it was given.
struct BodyOf<O: Operation>(Request<O>);

impl<O: Operation> Erased for BodyOf<O> {
    fn erased_value(&self) -> Value<'_> {
        self.0.body_value()
    }
}

impl Prepared {
    /// The one call that a typed request makes.
    pub fn of<O: Operation<Output: Sync>>(request: Request<O>) -> Self {
        Self::typed(const { &Endpoint::of::<O>() }, request)
    }

    /// The calls for all the pages of a typed request.
    pub fn of_pages<O: Paged<Output: Sync>>(request: Request<O>) -> Self {
        Self::typed(const { &Endpoint::paged::<O>() }, request)
    }

    fn typed<O: Operation>(endpoint: &'static Endpoint, request: Request<O>) -> Self {
        Self {
            inputs: request.inputs.clone(),
            body: Some(Model(Box::new(BodyOf(request)))),
            ..Self::new(endpoint)
        }
    }

    pub fn new(endpoint: &'static Endpoint) -> Self {
        Self {
            endpoint,
            inputs: Inputs::default(),
            body: None,
            files: Vec::new(),
        }
    }

    /// Sets a parameter, or with none the body.
    pub fn set(&mut self, param: Option<Param>, model: Model) {
        match param {
            Some(param) => self.inputs.set(param, &model.0.erased_value()),
            None => self.body = Some(model),
        }
    }

    pub fn name_file(&mut self, key: &'static str, name: &str) {
        if let Some(Value::Object(members)) = self.body.as_ref().map(|body| body.0.erased_value()) {
            for member in members.iter().filter(|member| member.key == key) {
                if let Value::File(file) = member.value {
                    self.files.push((key, file.clone().with_file_name(name)));
                }
            }
        }
    }

    pub fn is_write(&self) -> bool {
        self.endpoint.is_write()
    }

    pub(super) fn body(&self) -> Value<'_> {
        let Some(model) = &self.body else {
            return Value::Absent;
        };
        let mut body = model.0.erased_value();
        if let Value::Object(members) = &mut body {
            for (key, file) in &self.files {
                for member in members.iter_mut().filter(|member| member.key == *key) {
                    member.value = Value::File(file);
                }
            }
        }
        body
    }
}
