//! Lists what an API's crate makes public, and what each item sends and reads. What the runtime
//! exports is the same for every schema, and a fact that holds by default has no line.

mod client;
mod layout;
mod models;
mod operations;
mod outcome;
mod paging;
mod writer;

use super::item::Listing;
use crate::model::Api;
use writer::Writer;

pub(crate) fn describe(api: &Api) -> Listing {
    let mut out = Writer::default();
    client::describe(&mut out, api);
    models::describe(&mut out, api);
    operations::describe(&mut out, api);
    out.finish()
}
