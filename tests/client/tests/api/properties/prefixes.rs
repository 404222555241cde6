//! A body that is cut before its root closes is an error, wherever the cut falls.

use std::fmt::Debug;

use ispring_learn::models::{UserProfile, UsersPage, WebhookDelivery};
use ispring_learn::{ErrorKind, FromJson, FromXml, Result, ToXml};
use proptest::collection::vec;
use proptest::prelude::*;

use super::{respelling::respelt, seeded, strategies::*};
use crate::profiles::{JSON, XML};
use crate::support::*;

fn assert_no_prefix_is_read<T: Debug>(body: &[u8], read: fn(&[u8]) -> Result<T>) {
    read(body).unwrap();
    for length in 0..body.len() {
        let prefix = &body[..length];
        let outcome = read(prefix).map_err(|error| error.kind());
        let shown = || String::from_utf8_lossy(prefix);
        assert!(
            matches!(outcome, Err(ErrorKind::Decode)),
            "{outcome:?} from {}",
            shown()
        );
    }
}

#[test]
fn no_prefix_of_a_profile_or_a_delivery_is_read() {
    let bare = XML.replace("<response>", "").replace("</response>", "");
    assert_no_prefix_is_read(bare.trim().as_bytes(), UserProfile::from_xml);
    assert_no_prefix_is_read(
        &utf16(&user_xml(ANN, ""), u16::to_le_bytes),
        UserProfile::from_xml,
    );
    assert_no_prefix_is_read(JSON.trim().as_bytes(), UserProfile::from_json);
    for kind in ["CONFIRMATION", "UNHEARD_OF"] {
        let delivery = format!(r#"{{"type":"{kind}","payloads":["{{\"code\":\"1\"}}",{{}}]}}"#);
        assert_no_prefix_is_read(delivery.as_bytes(), WebhookDelivery::from_json);
    }
}

proptest! {
    #![proptest_config(seeded(6))]

    /// Nothing in a page is required, so only its end shows that it is whole.
    #[test]
    fn no_prefix_of_a_page_is_read(page in page(text()), dice in vec(any::<u8>(), 1..50)) {
        let plain = page.to_xml().unwrap();
        assert_no_prefix_is_read(plain.as_bytes(), UsersPage::from_xml);
        assert_no_prefix_is_read(&serde_json::to_vec(&page).unwrap(), UsersPage::from_json);

        let text = respelt(&plain, &dice);
        let end = roxmltree::Document::parse(&text).unwrap().root_element().range().end;
        assert_no_prefix_is_read(&text.as_bytes()[..end], UsersPage::from_xml);
    }
}
