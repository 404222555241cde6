//! Reads a whole XML document, and checks that its root is the API's.

use super::content::fill;
use super::names::fits;
use crate::runtime::fault::{Read, Stop};
use crate::runtime::wire::node::{Content, Node};
use crate::runtime::wire::read::context::Context;
use crate::runtime::wire::read::input::Location;
use crate::runtime::wire::read::scope::{Nesting, Role, Slot};
use crate::runtime::wire::read::signal::{is_error_root, is_page_root};
use crate::runtime::wire::read::warnings::WarningCause;
use crate::runtime::xml::{Checkpoint, Position, Reader, TextBuffer};

pub(crate) fn document(
    text: &str,
    context: &mut Context,
    root: &'static Node,
    slot: &mut dyn Slot,
) -> Read<()> {
    let mut start = Checkpoint::start(context.max_depth);
    let (mut reader, mut outside) = (Reader::new(text, &mut start), TextBuffer::default());
    let fail = |reader: &Reader<'_>, cause: &str| Location::Xml(reader.position()).fail(cause);
    if !reader.next_child(&mut outside)? || outside.found {
        let mut fault = Location::Xml(reader.position())
            .fault("expected an XML document, found no root element".into());
        fault.offset = 0;
        return Err(fault.into());
    }
    let (node, role) = identify(reader.position(), root)?;
    let is_unexpected = role == Role::UnexpectedRoot;
    if is_unexpected {
        let cause = WarningCause::UnexpectedRoot(root.name);
        context.warn(Location::Xml(reader.position()), cause);
    }

    match fill(&mut reader, context, Nesting::outermost(role), node, slot) {
        Err(Stop::Absent) if node.innermost().is_list() && !is_unexpected => {}
        Err(Stop::Absent) => return Err(fail(&reader, "expected a value, found an empty root")),
        outcome => outcome?,
    }
    // An object has checked itself. Bare text counts as known only if it parsed as its type.
    if is_unexpected && context.fit.known == 0 {
        let cause = format!("unexpected root; expected `{}`", root.name);
        return Err(fail(&reader, &cause));
    }

    reader.skip()?;
    reader.leave();
    if reader.next_child(&mut outside)? {
        let cause = "expected the end of the body, found a second root";
        return Err(fail(&reader, cause));
    }
    if outside.found {
        let cause = "expected the end of the body, found text after the root".into();
        return Err(reader.position().malformed(reader.unread_offset(), cause));
    }
    Ok(())
}

/// The node that the root element stands for, which may be the one inside the schema's envelope.
fn identify(element: Position<'_>, root: &'static Node) -> Read<(&'static Node, Role)> {
    if !root.name.is_empty() && fits(element, root) {
        return Ok((root, Role::Root));
    }
    if let Content::Nested(inner) = root.content
        && fits(element, inner)
    {
        return Ok((inner, Role::Root));
    }
    // Where the schema names neither the root nor the items, any document would read as a list.
    let list = root.innermost();
    let takes_anything =
        list.leads_to_list() && (root.name.is_empty() || list.inner().name.is_empty());
    let (at, name) = (Location::Xml(element), element.local_name());
    if name.eq_ignore_ascii_case("html") || (takes_anything && is_page_root(name)) {
        Err(at.fail("expected the API's response, found an HTML page"))
    } else if takes_anything && is_error_root(name) {
        Err(at.fail("unexpected root; expected a list, found an error document"))
    } else if root.name.is_empty() {
        Ok((root, Role::Root))
    } else {
        Ok((root, Role::UnexpectedRoot))
    }
}
