//! Any bytes are read or refused without a panic, what is read survives being written, and a
//! document that another parser accepts is accepted here with the same text.

#![no_main]

use std::fmt::Debug;

use ispring_learn::models::{NewUser, UserProfile, UsersPageV2, WebhookDelivery};
use ispring_learn::{ErrorKind, FromJson, FromXml, ToXml, Untyped};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    round_trip::<UsersPageV2>(bytes);
    round_trip::<UserProfile>(bytes);
    round_trip::<NewUser>(bytes);
    round_trip::<Untyped>(bytes);
    drop((
        UsersPageV2::from_json(bytes),
        WebhookDelivery::from_json(bytes),
    ));
    compare(bytes);
});

fn round_trip<T: FromXml + ToXml + PartialEq + Debug>(bytes: &[u8]) {
    let Ok(value) = T::from_xml(bytes) else {
        return;
    };
    match value.to_xml() {
        Ok(xml) => assert_eq!(T::from_xml(xml.as_bytes()).unwrap(), value, "{xml}"),
        Err(error) => assert_eq!(error.kind(), ErrorKind::InvalidInput),
    }
}

fn compare(bytes: &[u8]) {
    // roxmltree recurses, and knows only UTF-8.
    let Some(text) = str::from_utf8(bytes)
        .ok()
        .filter(|text| text.matches('<').count() < 100)
    else {
        return;
    };
    // XML reads every literal line end as a line feed, but roxmltree misses a `\r` before a reference.
    let normalized = text.replace("\r\n", "\n").replace('\r', "\n");
    let Some(document) = roxmltree::Document::parse(&normalized)
        .ok()
        .filter(|_| !text.contains("encoding"))
    else {
        return;
    };
    let root = document.root_element();
    if root.tag_name().name().eq_ignore_ascii_case("html") || text.contains("nil") {
        return;
    }
    // roxmltree takes `:a` for `a`, and so lets either close the other.
    if text.contains("<:") || text.contains("</:") {
        return;
    }
    let ours = Untyped::from_xml(bytes).unwrap();
    if root.attributes().len() == 0 && !root.children().any(|child| child.is_element()) {
        let theirs: String = root
            .children()
            .filter(|child| child.is_text())
            .filter_map(|child| child.text())
            .collect();
        assert_eq!(ours.as_json().as_str(), Some(theirs.as_str()));
    }
}
