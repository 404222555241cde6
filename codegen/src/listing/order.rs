//! Lists the order of the elements in requests, since a server that validates by XSD refuses
//! another.

use super::behaviour::{Aspect, Value};
use super::id::ItemId;
use super::item::{Fact, Path};
use crate::model::{Api, Field, Format, Media, Place, reachable};

/// A fact for each model that has several elements and is sent as XML.
pub(super) fn facts(api: &Api) -> impl Iterator<Item = Fact> {
    let bodies = api.operations.iter().flat_map(|each| each.request_bodies());
    let sent = reachable(&api.types, bodies.filter(has_xml).map(|body| &body.ty));
    sent.into_iter().filter_map(|id| {
        let def = api.def(id);
        let elements = def.kind.fields().iter().filter(is_sent_as_element);
        let keys: Vec<_> = elements.map(|field| field.key.clone()).collect();
        (keys.len() > 1).then(|| Fact {
            path: Path::new("models", &def.name),
            aspect: Aspect::Order,
            value: Value::Set(keys),
            subject: ItemId::Model(&def.id).key().subject,
        })
    })
}

fn has_xml(body: &&Media) -> bool {
    body.format == Format::Xml || body.parts.iter().any(|it| it.media_type.contains("xml"))
}

fn is_sent_as_element(field: &&Field) -> bool {
    matches!(field.node.place, Place::Element | Place::Inline) && !field.node.read_only
}
