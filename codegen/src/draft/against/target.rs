//! Finds the operation and the body that a sample is of.

use super::finding::{Expected, Finding};
use super::walk;
use crate::diagnostic::Error;
use crate::draft::route::{QueryParameter, Route};
use crate::draft::sample::{Content, Format, Role, Sample, Value};
use crate::load::Node;
use crate::model::{self, Api, Input, Media, Operation, OutcomeField};

/// An operation of the document.
pub(super) struct Target<'a> {
    operation: &'a Operation,
    pub node: Node<'a>,
}

impl<'a> Target<'a> {
    /// The operation that has the route's name, or else whose path fits best.
    pub(super) fn find(api: &'a Api, root: Node<'a>, route: &Route) -> Option<Self> {
        let all = api.operations.iter().filter(|it| it.method == route.method);
        let fitting = all.filter_map(|operation| {
            let (_, key) = operation.id.split_once(' ')?;
            let method = operation.method.to_lowercase();
            let mut items = std::iter::successors(root.get("paths")?.get(key), |it| it.target());
            let node = items.find_map(|item| item.get(&method))?.resolved()?;
            let names = [Some(&*operation.name), node.text_at("operationId")];
            let is_named = route.name.is_some() && names.contains(&route.name.as_deref());
            let fit = fit(&operation.path, &api.server.url, route);
            (is_named || fit.is_some()).then_some(((is_named, fit), Self { operation, node }))
        });
        let best = fitting.rev().max_by_key(|(rank, _)| *rank);
        best.map(|(_, target)| target)
    }

    /// The parameters in the route's query that the operation lacks.
    pub(super) fn new_parameters<'r>(&self, route: &'r Route) -> Vec<&'r QueryParameter> {
        let inputs = self.operation.inputs.iter().filter_map(Input::param);
        let known = inputs.chain(self.operation.constants.iter().map(|(param, _)| param));
        let is_new = |new: &&QueryParameter| known.clone().all(|param| param.name != new.name);
        route.query.iter().filter(is_new).collect()
    }

    pub(super) fn compare(
        &self,
        api: &'a Api,
        role: Role,
        sample: &'a Sample,
    ) -> Result<Vec<Finding<'a>>, Error> {
        let refuse = |message, help| Err(sample.error(message, help));
        let id = &self.operation.id;
        if role == Role::Response && self.is_failure(api, sample) {
            return refuse(
                format!("this is a failure of {id}"),
                "put --error before it",
            );
        }
        let expected = match role {
            Role::Response => self.response(sample),
            Role::Request => (self.operation.body())
                .and_then(|media| expected(media, self.node.get("requestBody")?, sample)),
            Role::Failure => self.failure(api, sample),
        };
        let Some(expected) = expected else {
            let help = "draft the operation without --against, and copy its body's schema";
            return refuse(
                format!("the document describes no such body for {id}"),
                help,
            );
        };
        walk::body(&api.types, sample, expected)
    }

    fn responses(&self) -> impl Iterator<Item = (&'a str, Node<'a>)> + use<'a> {
        let responses = self.node.get("responses").and_then(Node::resolved);
        responses.into_iter().flat_map(Node::entries)
    }

    fn response(&self, sample: &Sample) -> Option<Expected<'a>> {
        let mut replies = self
            .operation
            .replies
            .iter()
            .filter(|it| it.media.is_some());
        let stated = replies
            .clone()
            .find(|reply| reply.status == sample.status());
        let reply = stated.or_else(|| replies.next())?;
        let is_its = |(key, _): &(&str, _)| match reply.status {
            Some(status) => *key == status.to_string(),
            None => key.eq_ignore_ascii_case("2XX") || *key == "default",
        };
        expected(
            reply.media.as_ref()?,
            self.responses().find(is_its)?.1,
            sample,
        )
    }

    fn failure(&self, api: &'a Api, sample: &Sample) -> Option<Expected<'a>> {
        let all = self.operation.failures.iter().filter_map(|failure| {
            let (_, response) = self.responses().find(|(key, _)| *key == failure.status)?;
            let ty = failure.ty.as_ref()?;
            let node = &api.def(ty.named_leaf()?).root;
            let schema = schema_of(response, sample)?;
            Some(Expected { ty, node, schema })
        });
        all.min_by_key(|it| !it.node.accepts(&sample.root.name.local))
    }

    /// Whether the client would take the sample for a failure, which must not reshape a success.
    fn is_failure(&self, api: &Api, sample: &Sample) -> bool {
        let rule = self.operation.outcome.iter();
        let mut fields = rule.flat_map(|rule| &rule.fields).peekable();
        let mut bodies = api.error_body.iter().chain(&self.operation.error_bodies);
        let is_error_body = |body: &model::ErrorBody| {
            let members = sample.root.members();
            let is_its = |member: &Value| body.names.contains(&member.name.local);
            !members.is_empty() && members.iter().all(is_its)
        };
        match fields.peek() {
            Some(_) => fields.any(|field| says_failure(field, &sample.root)),
            None => bodies.any(is_error_body),
        }
    }
}

fn says_failure(field: &OutcomeField, root: &Value) -> bool {
    let found = field.path.iter().try_fold(root, |value, node| {
        let mut members = value.members().iter();
        members.find(|it| node.accepts(&it.name.local) || node.key.as_ref() == Some(&it.name.local))
    });
    let text = found.and_then(Value::text).map(str::trim);
    match (text, &field.failure) {
        (None, _) => {
            found.is_some_and(|it| matches!(it.content, Content::Object { .. }))
                && field.success.is_empty()
        }
        (Some(""), _) => false,
        (Some(text), Some(failures)) => failures.iter().any(|it| it == text),
        (Some(text), None) => field
            .success
            .iter()
            .all(|it| !it.eq_ignore_ascii_case(text)),
    }
}

fn expected<'a>(media: &'a Media, holder: Node<'a>, sample: &Sample) -> Option<Expected<'a>> {
    (media.format <= model::Format::Json).then_some(Expected {
        ty: &media.ty,
        node: &media.root,
        schema: schema_of(holder, sample)?,
    })
}

/// The schema of a request or a response, in the sample's format if it has several.
fn schema_of<'d>(holder: Node<'d>, sample: &Sample) -> Option<Node<'d>> {
    let word = match sample.format {
        Format::Xml => "xml",
        Format::Json => "json",
    };
    let offers = holder.resolved()?.entries_at("content");
    let offers = offers.filter_map(|(kind, it)| Some((kind, it.resolved()?.get("schema")?)));
    let (_, schema) = offers.min_by_key(|(kind, _)| !kind.contains(word))?;
    Some(schema)
}

/// How many parts of an operation's `template` the route has word for word, if it fits at all. The
/// route may begin with the path of the `server`.
fn fit(template: &str, server: &str, route: &Route) -> Option<usize> {
    let (path, query) = template.split_once('?').unwrap_or((template, ""));
    let fixed: Vec<_> = query.split('&').filter(|pair| !pair.is_empty()).collect();
    let wanted: Vec<_> = path.trim_matches('/').split('/').collect();
    let given: Vec<_> = route.path.trim_matches('/').split('/').collect();
    let (prefix, given) = given.split_at(given.len().checked_sub(wanted.len())?);
    let pairs = wanted.iter().zip(given);
    let fits = server.trim_end_matches('/').ends_with(&prefix.join("/"))
        && pairs
            .clone()
            .all(|(wanted, given)| wanted == given || wanted.contains('{'))
        && fixed
            .iter()
            .all(|pair| route.selectors.iter().any(|it| it == pair));
    fits.then(|| fixed.len() + pairs.filter(|(wanted, _)| !wanted.contains('{')).count())
}
