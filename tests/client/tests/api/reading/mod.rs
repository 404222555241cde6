//! The rules of reading: whatever a server may reasonably send gives the right value, and nothing
//! gives a wrong one in silence.

mod adjusted;
mod failures;
mod faults;
mod lists;
mod namespaces;
mod spelling;
mod values;

use client_tests::{json, xml};
use ispring_learn::Result;
use ispring_learn::models::UserProfile;

use crate::support::*;

async fn profile(answer: Vec<u8>) -> Result<UserProfile> {
    ask(answer, |c| c.get_user_profile(id(ANN))).await
}

/// The least XML that holds a profile, with `more` among its properties.
fn document(more: &str) -> String {
    format!("<response>{}</response>", user_xml(ANN, more))
}

async fn with_xml(more: &str) -> Result<UserProfile> {
    profile(xml(document(more))).await
}

async fn with_json(more: &str) -> Result<UserProfile> {
    profile(json(user_json(ANN, more))).await
}

/// A `fields` element whose one value is this markup.
fn named(markup: &str) -> String {
    format!("<fields><field><name>FIRST_NAME</name><value>{markup}</value></field></fields>")
}
