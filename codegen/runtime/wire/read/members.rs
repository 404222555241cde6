//! The rules for the members of an object or a list wrapper, which XML and JSON share.
//! They are what keeps an error document or a renamed item from reading as an empty list.

use super::context::Context;
use super::indexes::Indexes;
use super::input::{Found, Location};
use super::scope::{Nesting, Role};
use super::signal::{Claim, Signal};
use super::warnings::WarningCause;
use crate::runtime::fault::{Read, Stop};
use crate::runtime::location::{Step, excerpt, redact};
use crate::runtime::wire::node::{Node, Place};

/// The content of an object that the schema does not describe. Most objects have none.
#[derive(Default)]
struct UnknownContent {
    /// The first such element or key.
    member: Option<String>,
    /// The first such attribute.
    attribute: Option<String>,
    /// The name that looks most like a report of failure.
    most_suspect: Option<(Signal, String)>,
    has_text: bool,
}

/// Keeps count of one object's members as they are read, and then checks the whole.
pub(super) struct Members<'m> {
    pub fields: &'static [Node],
    pub nesting: Nesting<'m>,
    seen: Indexes,
    filled: Indexes,
    /// How many members the schema names, attributes aside.
    known: usize,
    attributes: usize,
    /// How many members are additional properties or the entries of a map.
    extras: usize,
    /// Whether the list that is the result has an item.
    has_result: bool,
    /// Whether any member is more than an empty list.
    has_value: bool,
    skipped: Option<Box<UnknownContent>>,
}

impl<'m> Members<'m> {
    #[inline(always)]
    pub(super) fn new(fields: &'static [Node], nesting: Nesting<'m>) -> Self {
        Self {
            fields,
            nesting,
            seen: Indexes::default(),
            filled: Indexes::default(),
            known: 0,
            attributes: 0,
            extras: 0,
            has_result: false,
            has_value: false,
            skipped: None,
        }
    }

    /// Counts a member that was found for a field, and returns whether it is the field's first.
    #[inline(always)]
    pub(super) fn found(&mut self, index: usize, place: Place, context: &mut Context) -> bool {
        match place {
            Place::Extra => self.extras += 1,
            Place::Attribute => self.attributes += 1,
            _ => self.known += 1,
        }
        context.fit.known += usize::from(place != Place::Extra);
        self.seen.insert(index)
    }

    /// Notes that a text field has nothing but white space.
    pub(super) fn found_blank(&mut self, index: usize) {
        self.seen.insert(index);
    }

    /// Counts the nodes that an inline object took.
    pub(super) fn found_inline(&mut self, count: usize) {
        self.known += count;
    }

    /// Whether a field is the list that a page or an envelope exists to carry.
    fn is_result(&self, field: &Node) -> bool {
        field.page_items
            || (self.nesting.role.is_root() && self.fields.len() == 1 && field.leads_to_list())
    }

    /// The nesting of a field's value.
    pub(super) fn nesting_of(&self, field: &Node) -> Nesting<'static> {
        let is_result = self.is_result(field);
        self.nesting
            .child(if is_result { Role::Root } else { Role::Record })
    }

    /// Notes how the read of a member ended, and whether it gave any list items. Whether the member
    /// may be absent is checked at the end.
    pub(super) fn record(&mut self, index: usize, outcome: Read<()>, has_items: bool) -> Read<()> {
        match outcome {
            Ok(()) => {
                let field = &self.fields[index];
                self.filled.insert(index);
                self.has_result |= has_items && self.is_result(field);
                self.has_value |= has_items || !field.is_list();
                Ok(())
            }
            Err(Stop::Absent) => Ok(()),
            failed => failed,
        }
    }

    /// Warns of the element, attribute or key at `at`, which has no field.
    #[cold]
    pub(super) fn unknown(&mut self, at: Location<'_>, found: Found<'_>, context: &mut Context) {
        let step = at.step().unwrap_or_default();
        if self.nesting.role == Role::Inline || self.is_discriminator(at, step) {
            return;
        }
        if self.is_described(step.name, found, context) {
            self.known += 1;
            return;
        }
        let is_top_level = self.nesting.role.is_root() || self.page_items().is_some();
        context.warn(
            at,
            WarningCause::UnknownName {
                found,
                is_top_level,
            },
        );
        let skipped = self.skipped.get_or_insert_default();
        let first = match step.is_attribute {
            true => &mut skipped.attribute,
            false => &mut skipped.member,
        };
        first.get_or_insert_with(|| excerpt(step.name));
        if (is_top_level || self.nesting.role == Role::Wrapper) && context.confirmed_by.is_none() {
            let signal = Signal::of(step.name, found);
            if skipped
                .most_suspect
                .as_ref()
                .is_none_or(|(most, _)| signal > *most)
            {
                skipped.most_suspect = Some((signal, excerpt(step.name)));
            }
        }
    }

    /// Whether the schema describes a name that the model has no field for: one that reports the
    /// outcome, or a property of an envelope that is neither a failure nor a wrong constant.
    fn is_described(&self, name: &str, found: Found<'_>, context: &Context) -> bool {
        let outcome = context.confirmed_by.as_deref().unwrap_or_default();
        if self.nesting.role.is_root() && outcome.iter().any(|property| property.is_called(name)) {
            return true;
        }
        let Some(property) = self.beside_payload(&|property| property.is_called(name)) else {
            return false;
        };
        context.confirmed_by.is_some()
            || match (property.tags, found) {
                ([constant], Found::Text(text)) => *constant == text.trim_ascii(),
                _ => !matches!(Claim::of(name, found), Claim::Failed | Claim::FailedState),
            }
    }

    /// Finds a property that stands beside the payload, if this is an envelope.
    fn beside_payload(&self, is_it: &dyn Fn(&Node) -> bool) -> Option<&'static Node> {
        let payload = self.fields.first()?;
        let mut properties = payload.envelope.iter();
        properties.find(|property| property.key != payload.key && is_it(property))
    }

    fn is_discriminator(&self, at: Location<'_>, step: Step<'_>) -> bool {
        self.nesting.discriminator.is_some_and(|tag| match at {
            Location::Json(_) => tag.node.key == step.name,
            _ => {
                tag.node.name == step.name
                    && (tag.node.place == Place::Attribute) == step.is_attribute
            }
        })
    }

    fn page_items(&self) -> Option<&'static Node> {
        self.fields.iter().find(|field| field.page_items)
    }

    /// Notes that there is text between the object's elements, for which it has no field.
    #[cold]
    pub(super) fn unknown_text(&mut self) {
        if self.beside_payload(&Node::is_text).is_none() {
            self.skipped.get_or_insert_default().has_text = true;
        }
    }

    /// For an ordinary object, gives its required fields as a set of bits. Such an object has at most
    /// 64 fields, all of them elements, and is neither a result nor inline. It can be read with
    /// `record_ordinary` and `finish_ordinary`, which skip the checks that cannot apply.
    #[inline(always)]
    pub(super) fn required_if_ordinary(&self) -> Option<u64> {
        let mut is_ordinary = matches!(self.nesting.role, Role::Record | Role::Wrapper)
            && self.nesting.discriminator.is_none()
            && self.fields.len() <= 64;
        let mut required = 0;
        for field in self.fields.iter().rev() {
            is_ordinary &= matches!(field.place, Place::Element | Place::Extra) & !field.page_items;
            required = required << 1 | u64::from(field.required);
        }
        is_ordinary.then_some(required)
    }

    #[inline(always)]
    pub(super) fn record_ordinary(&mut self, index: usize, outcome: Read<()>) -> Read<()> {
        match outcome {
            Ok(()) => {
                self.filled.first |= 1 << index;
                self.has_value = true;
                Ok(())
            }
            Err(Stop::Absent) => Ok(()),
            failed => failed,
        }
    }

    #[inline(always)]
    pub(super) fn finish_ordinary(
        &self,
        required: u64,
        at: Location<'_>,
        context: &mut Context,
    ) -> Read<()> {
        if self.skipped.is_none() && required & !self.filled.first == 0 {
            Ok(())
        } else {
            self.finish(at, context)
        }
    }

    /// Checks the object at `at`, once all its members are read.
    #[inline(never)]
    pub(super) fn finish(&self, at: Location<'_>, context: &mut Context) -> Read<()> {
        let none = UnknownContent::default();
        let skipped = self.skipped.as_deref().unwrap_or(&none);
        if self.skipped.is_some() || self.nesting.role == Role::UnexpectedRoot {
            self.refuse_if_nothing_is_known(at, skipped)?;
            self.refuse_if_items_are_missing(at, skipped)?;
            self.refuse_reported_failure(at)?;
        }
        if skipped.has_text {
            context.warn(at, WarningCause::TextBetweenElements);
        }
        let is_missing =
            |&(index, field): &(usize, &Node)| field.required && !self.filled.contains(index);
        let Some((index, field)) = self.fields.iter().enumerate().find(is_missing) else {
            return Ok(());
        };
        // `<count value=""/>` is as empty as `<count/>`.
        let is_value_attribute =
            self.nesting.role == Role::Wrapper && field.place == Place::Attribute;
        let is_empty = is_value_attribute || self.known + self.attributes + self.extras == 0;
        if is_empty && !skipped.has_content() {
            return Err(Stop::Absent);
        }
        let found = match self.seen.contains(index) {
            true => "an empty one",
            false => "none",
        };
        let mut fault = at.fault(format!("expected a required value, found {found}"));
        fault.path.push(Step {
            is_attribute: field.place == Place::Attribute,
            ..Step::named(label(at, field))
        });
        Err(fault.into())
    }

    fn refuse_if_nothing_is_known(&self, at: Location<'_>, skipped: &UnknownContent) -> Read<()> {
        let (members, attributes) = (self.known + self.extras, self.attributes);
        let knows_nothing = match self.nesting.role {
            Role::UnexpectedRoot => self.known == 0 && (attributes == 0 || skipped.has_content()),
            Role::Root | Role::Wrapper => members == 0 && skipped.has_content(),
            Role::Record => members + attributes == 0 && skipped.has_text,
            Role::Inline => false,
        };
        let takes_elements = self.fields.iter().any(|f| f.place == Place::Element);
        if !knows_nothing || (attributes > 0 && !takes_elements) {
            return Ok(());
        }
        let root = match self.nesting.role {
            Role::UnexpectedRoot => "unexpected root; ",
            _ => "",
        };
        let expected = format!("{root}expected {}", self.expected(at));
        Err(skipped.refuse_content(at, &expected))
    }

    /// A result with no list at all may have it under the unknown name, whatever that holds.
    fn refuse_if_items_are_missing(&self, at: Location<'_>, skipped: &UnknownContent) -> Read<()> {
        // Null beside an unknown name is how many servers fail: `{"items":null,"error":"busy"}`.
        let is_envelope = self.nesting.role == Role::Wrapper && self.fields.len() == 1;
        for (index, field) in self.fields.iter().enumerate() {
            let matters = self.is_result(field) || (is_envelope && field.leads_to_list());
            if matters && !self.filled.contains(index) && skipped.has_content() {
                return Err(skipped.refuse_content(at, &expected_items(at, field)));
            }
        }
        match (self.page_items(), &skipped.attribute) {
            (Some(items), Some(name)) if self.known + self.attributes == 0 => {
                Err(refuse_name(at, &expected_items(at, items), name, ""))
            }
            _ => Ok(()),
        }
    }

    /// Refuses an empty result beside an unknown name that may say why it is empty.
    pub(super) fn refuse_reported_failure(&self, at: Location<'_>) -> Read<()> {
        let Some((signal, name)) = self.skipped.as_ref().and_then(|s| s.most_suspect.as_ref())
        else {
            return Ok(());
        };
        let result = self.fields.iter().find(|field| self.is_result(field));
        let is_empty = self.known + self.attributes + self.extras == 0;
        let is_refused = match result {
            Some(_) => !self.has_result && *signal >= Signal::Unexplained,
            None if is_empty && self.nesting.role.is_root() => *signal >= Signal::Unexplained,
            None => !self.has_value && *signal == Signal::Failure,
        };
        if !is_refused {
            return Ok(());
        }
        let expected = match result {
            Some(items) => expected_items(at, items),
            None if self.fields.is_empty() => "expected a result".to_owned(),
            None => format!("expected {}", self.expected(at)),
        };
        let reason = ", which may report a failure";
        Err(refuse_name(at, &expected, name, reason))
    }

    fn expected(&self, at: Location<'_>) -> String {
        let named = self.fields.iter().filter(|f| f.place != Place::Extra);
        let names: Vec<_> = named
            .take(3)
            .map(|field| format!("`{}`", label(at, field)))
            .collect();
        match &names[..] {
            [] if self.fields.is_empty() => "no content".to_owned(),
            [] => "named entries".to_owned(),
            [only] if only == "``" => "items".to_owned(),
            [only] => only.clone(),
            _ => format!("members such as {}", names.join(", ")),
        }
    }
}

impl UnknownContent {
    /// Whether there is more than attributes.
    fn has_content(&self) -> bool {
        self.member.is_some() || self.has_text
    }

    fn refuse_content(&self, at: Location<'_>, expected: &str) -> Stop {
        match &self.member {
            Some(name) => refuse_name(at, expected, name, ""),
            None if self.has_text => at.fail(&format!("{expected}, found text")),
            None => at.fail(&format!("{expected}, found nothing")),
        }
    }
}

fn refuse_name(at: Location<'_>, expected: &str, name: &str, reason: &str) -> Stop {
    let cause = |name| format!("{expected}, found `{name}`{reason}");
    at.fault(cause(name))
        .with_redacted(cause(redact(name)))
        .into()
}

fn expected_items(at: Location<'_>, items: &Node) -> String {
    format!("expected the items in `{}`", label(at, items))
}

/// The name of a field in the format of the body.
fn label(at: Location<'_>, field: &Node) -> &'static str {
    match at {
        Location::Json(_) => field.key,
        _ => field.name,
    }
}
