//! Finds where a client would refuse a sample or warn of it. The check of a document's examples is
//! not the same: a client takes a number in quotes, and warns of an attribute that it does not read.

use super::finding::{Expected, Finding, Misfit};
use crate::diagnostic::Error;
use crate::draft::sample::{Content, Format, Sample, Value};
use crate::model::{
    Content as Layout, Field, JsonKind, Node as WireNode, Place, Type, TypeDef, View, extra,
};

/// Unions within unions are followed this far.
const DEEPEST_UNION: usize = 4;

pub(super) fn body<'a>(
    types: &'a [TypeDef],
    sample: &'a Sample,
    expected: Expected<'a>,
) -> Result<Vec<Finding<'a>>, Error> {
    let mut walk = Walk {
        types,
        format: sample.format,
        found: Vec::new(),
        known: 0,
        unions: 0,
    };
    let root = &sample.root;
    let expected = walk.without_missing_envelope(root, expected);
    walk.value(root, expected);
    let is_named = expected.node.accepts(&root.name.local) || walk.reads(expected.node, root);
    if sample.format == Format::Xml && !is_named {
        if walk.known == 0 {
            let (found, wanted) = (&root.name.local, &expected.node.name);
            let message =
                format!("the root is `{found}` and not `{wanted}`, and nothing in it is known");
            let help = "put --error before a failure, and check which operation this is of";
            return Err(sample.error(message, help));
        }
        walk.add(root, expected, Misfit::Renamed);
    }
    Ok(walk.found)
}

struct Walk<'a> {
    types: &'a [TypeDef],
    format: Format,
    found: Vec<Finding<'a>>,
    /// How many members have had a property.
    known: usize,
    /// How many unions are being tried.
    unions: usize,
}

impl<'a> Walk<'a> {
    fn add(&mut self, value: &'a Value, Expected { schema, .. }: Expected<'a>, misfit: Misfit<'a>) {
        self.found.push(Finding {
            schema,
            value,
            misfit,
        });
    }

    /// A client also reads the one property of an envelope as a whole body.
    fn without_missing_envelope(&self, root: &Value, expected: Expected<'a>) -> Expected<'a> {
        let Layout::Nested(inner) = &expected.node.content else {
            return expected;
        };
        let is_bare = match self.format {
            Format::Xml => !expected.node.accepts(&root.name.local) && self.reads(inner, root),
            Format::Json => !root.members().iter().any(|it| self.reads(inner, it)),
        };
        if is_bare {
            expected.property(expected.ty, inner)
        } else {
            expected
        }
    }

    /// Whether `node` stands for this member.
    fn reads(&self, node: &WireNode, member: &Value) -> bool {
        let name = &member.name;
        if self.format == Format::Json {
            return node.place != Place::Extra && node.reads_json(&name.local);
        }
        let place = if name.is_attribute {
            Place::Attribute
        } else {
            Place::Element
        };
        let namespace = name.namespace.as_deref().unwrap_or_default();
        node.place == place
            && node.reads_xml(&name.local)
            && node.namespace.as_ref().is_none_or(|own| own == namespace)
    }

    fn value(&mut self, value: &'a Value, expected: Expected<'a>) {
        let (is_xml, content) = (self.format == Format::Xml, &value.content);
        match (View::of(expected.ty, self.types), &expected.node.content) {
            _ if matches!(content, Content::Null) => {}
            (_, Layout::Nested(inner)) if !is_xml && inner.key.is_none() => {
                let node = &**inner;
                self.value(value, Expected { node, ..expected });
            }
            (_, Layout::Nested(inner) | Layout::Envelope(inner)) => {
                self.envelope(value, expected, inner)
            }
            (View::Any, _) => {}
            (View::Union(branches), _) => self.union(value, expected, &branches),
            (View::List(item), _) if is_xml => self.xml_list(value, expected, item),
            (View::List(item), _) => self.json_list(value, expected, item),
            (View::Object(fields), _) => self.object(value, expected, fields),
            (View::Map(ty), _) => {
                let entries = expected.inner(ty, "additionalProperties");
                for member in value.members() {
                    self.value(member, entries);
                }
            }
            (View::Scalar(_) | View::Enum(_), _) => match content {
                Content::Object { members, .. } if is_xml => {
                    let misfit = Misfit::NeedsObject("#text", members.iter().collect());
                    self.add(value, expected, misfit);
                }
                Content::Object { .. } | Content::List(_) => {
                    self.add(value, expected, Misfit::Kind)
                }
                _ => self.scalar(value, expected),
            },
        }
    }

    fn json_list(&mut self, value: &'a Value, expected: Expected<'a>, item: &'a Type) {
        if let Content::List(all) = &value.content {
            let items = expected.inner(item, "items");
            all.iter().for_each(|it| self.item(it, items));
        } else if !value.is_empty() {
            self.add(value, expected, Misfit::Kind);
        }
    }

    fn scalar(&mut self, value: &'a Value, expected: Expected<'a>) {
        const NEW_CONSTANT: &str = "the document does not list this value, and no value is copied";
        let text = value.text().unwrap_or_default().trim_ascii();
        let is_constant = |tags: &[String]| tags.is_empty() || tags.iter().any(|it| it == text);
        let misfit = match View::of(expected.ty, self.types) {
            _ if text.is_empty() => return,
            View::Enum(listed) if listed.values.iter().all(|it| it.text.trim() != text) => {
                Misfit::Other(NEW_CONSTANT)
            }
            View::Scalar(_) if !is_constant(&expected.node.tags) => Misfit::Other(NEW_CONSTANT),
            View::Scalar(Type::String) if matches!(value.content, Content::Boolean(_)) => {
                Misfit::Kind
            }
            View::Scalar(ty) => {
                let standard = expected.node.value_spelling().to_standard(text);
                if ty.check(standard.as_deref().unwrap_or(text)).is_ok() {
                    return;
                }
                // A client warns of a boolean of JSON that is read as text, so text is not wider.
                let is_boolean = matches!(value.content, Content::Boolean(_));
                match self.format == Format::Json && (is_boolean || ty.is(JsonKind::Boolean)) {
                    true => Misfit::Kind,
                    false => Misfit::Scalar(ty),
                }
            }
            _ => return,
        };
        self.add(value, expected, misfit);
    }

    /// Whether a client takes the value for no value at all.
    fn is_absent(&self, value: &Value, ty: &'a Type) -> bool {
        match View::of(ty, self.types) {
            View::Any | View::List(_) | View::Map(_) => false,
            _ if matches!(value.content, Content::Null) => true,
            View::Scalar(Type::String | Type::Secret) | View::Union(_) => false,
            View::Object(fields) => value.is_empty() && fields.iter().any(|it| it.node.required),
            View::Scalar(_) | View::Enum(_) => value.is_empty(),
        }
    }

    fn item(&mut self, value: &'a Value, expected: Expected<'a>) {
        match self.is_absent(value, expected.ty) {
            true if matches!(expected.ty, Type::Option(_)) => {}
            true => self.add(value, expected, Misfit::Null),
            false => self.value(value, expected),
        }
    }

    /// `value` is the wrapper of a list, or one item of a list that has none.
    fn xml_list(&mut self, value: &'a Value, expected: Expected<'a>, item: &'a Type) {
        let (node, items) = (expected.node, expected.inner(item, "items"));
        if matches!(node.place, Place::Attribute | Place::Text | Place::Cdata) {
            return;
        }
        let name = &value.name.local;
        let has_items = value.members().iter().any(|it| self.reads(items.node, it));
        let is_wrapper = !node.accepts(name) || (node.wrapper.as_ref() == Some(name) && has_items);
        if matches!(node.content, Layout::Repeated(_)) && !is_wrapper {
            return self.repeated_item(value, expected, items);
        }
        let (own, others): (Vec<_>, Vec<_>) =
            (value.members().iter()).partition(|it| self.reads(items.node, it));
        self.known += own.len();
        own.iter().for_each(|it| self.item(it, items));
        match others[..] {
            [] if value.filled_text().is_some() => {
                let misfit = Misfit::Other("this list has text in place of items");
                self.add(value, expected, misfit);
            }
            [] => {}
            [first, ..] if own.is_empty() && !first.name.is_attribute && have_one_name(&others) => {
                self.add(first, items, Misfit::Renamed);
                others.iter().for_each(|it| self.item(it, items));
            }
            _ => self.add(
                value,
                expected,
                Misfit::NeedsObject(&items.node.name, others),
            ),
        }
    }

    /// The commonest fault of a document is a list that is not marked as wrapped.
    fn repeated_item(&mut self, value: &'a Value, list: Expected<'a>, items: Expected<'a>) {
        let members = value.members();
        let is_content = |it: &Value| match View::of(items.ty, self.types) {
            View::Object(fields) => {
                let is_field = |it| fields.iter().any(|field| self.reads(&field.node, it));
                is_field(it) || !(it.members().iter().any(is_field))
            }
            View::Scalar(_) | View::Enum(_) => false,
            _ => true,
        };
        match members
            .first()
            .filter(|it| !it.name.is_attribute && !is_content(it))
        {
            Some(first) if members.iter().all(|it| it.name == first.name) => {
                self.add(first, list, Misfit::Wrapped(items.schema));
                members.iter().for_each(|it| self.item(it, items));
            }
            _ => self.item(value, items),
        }
    }

    fn envelope(&mut self, value: &'a Value, expected: Expected<'a>, payload: &'a WireNode) {
        let inner = expected.property(expected.ty, payload);
        let is_described = |it: &&Value| payload.envelope.iter().any(|node| self.reads(node, it));
        let (own, mut others): (Vec<_>, Vec<_>) =
            (value.members().iter()).partition(|it| self.reads(payload, it));
        others.retain(|it| !is_described(it));
        self.known += own.len();
        self.occurrences(&own, inner);
        match others[..] {
            [first, ..]
                if own.is_empty() && !first.members().is_empty() && have_one_name(&others) =>
            {
                self.add(first, inner, Misfit::Renamed);
                others.iter().for_each(|it| self.value(it, inner));
            }
            _ if own.is_empty() && payload.required => {
                let misfit = Misfit::Other("this lacks the value that it should hold");
                self.add(value, expected, misfit);
            }
            [] => {}
            _ => {
                self.add(value, expected, Misfit::Unknown(others, None));
                self.add(value, expected, Misfit::BesidePayload(payload));
            }
        }
    }

    /// Checks all the members that one property has in one object.
    fn occurrences(&mut self, members: &[&'a Value], expected: Expected<'a>) {
        let takes_several = matches!(
            View::of(expected.ty, self.types),
            View::List(_) | View::Any | View::Union(_)
        );
        if let ([_, second, ..], false) = (members, takes_several) {
            self.add(second, expected, Misfit::Repeated);
        }
        for member in members {
            if !self.is_absent(member, expected.ty) {
                self.value(member, expected);
            }
        }
    }

    fn object(&mut self, value: &'a Value, expected: Expected<'a>, fields: &'a [Field]) {
        let is_object = matches!(value.content, Content::Object { .. }) || value.is_empty();
        if self.format == Format::Json && !is_object {
            let is_page = |it: &Field| it.node.page_items || fields.len() == 1;
            match (&value.content, fields.iter().find(|it| is_page(it))) {
                // A client reads an object that was encoded twice, and a page's items alone.
                (Content::Text(text), _) if text.trim_start().starts_with('{') => {}
                (Content::List(_), Some(items)) if items.node.inner().is_some() => {
                    self.value(value, expected.property(&items.ty, &items.node));
                }
                _ => self.add(value, expected, Misfit::Kind),
            }
            return;
        }
        if fields.iter().any(|field| field.node.place == Place::Inline) {
            return;
        }
        let (mut groups, mut unknown) = (vec![Vec::new(); fields.len()], Vec::new());
        for member in value.members() {
            match (self.field_of(fields, value, member), extra(fields)) {
                (Some(at), _) => groups[at].push(member),
                (None, Some(ty)) if !member.name.is_attribute => {
                    let node = &fields[fields.len() - 1].node;
                    let entries = expected.inner(ty, "additionalProperties");
                    self.value(member, Expected { node, ..entries });
                }
                (None, _) if member.is_type_hint() => {}
                (None, _) => unknown.push(member),
            }
        }
        let mut text = value.filled_text();
        for (field, members) in fields.iter().zip(groups) {
            let property = expected.property(&field.ty, &field.node);
            let is_text = matches!(field.node.place, Place::Text | Place::Cdata);
            let is_text = is_text && self.format == Format::Xml;
            self.known += members.len();
            self.occurrences(&members, property);
            let is_there = match text.take_if(|_| is_text) {
                Some(_) => {
                    self.scalar(value, property);
                    true
                }
                None if is_text => field.ty == Type::String,
                None => members.iter().any(|it| !self.is_absent(it, &field.ty)),
            };
            if field.node.required && !is_there {
                self.add(value, expected, Misfit::Missing(&field.key));
            }
        }
        if !unknown.is_empty() || text.is_some() {
            self.add(value, expected, Misfit::Unknown(unknown, text));
        }
    }

    /// A field that names no namespace is not for a member from a foreign one.
    fn field_of(&self, fields: &[Field], parent: &Value, member: &Value) -> Option<usize> {
        let namespace = &member.name.namespace;
        let is_native = namespace.is_none() || *namespace == parent.name.namespace;
        let candidates = fields.iter().enumerate().filter(|(_, Field { node, .. })| {
            self.reads(node, member)
                && (is_native || node.namespace.is_some() || node.prefix.is_some())
        });
        let best = candidates.min_by_key(|(_, it)| {
            let is_exact = it.node.name == member.name.local || it.key == member.name.local;
            (!is_exact, it.node.namespace.is_none())
        });
        best.map(|(at, _)| at)
    }

    fn union(&mut self, value: &'a Value, expected: Expected<'a>, branches: &[&'a Type]) {
        if self.unions >= DEEPEST_UNION {
            return;
        }
        self.unions += 1;
        let before = self.found.len();
        let fits = branches.iter().any(|&ty| {
            self.value(value, Expected { ty, ..expected });
            self.found.drain(before..).count() == 0
        });
        self.unions -= 1;
        if !fits {
            let misfit = Misfit::Other("this fits no branch of its union");
            self.add(value, expected, misfit);
        }
    }
}

fn have_one_name(members: &[&Value]) -> bool {
    members.iter().all(|it| it.name == members[0].name)
}
