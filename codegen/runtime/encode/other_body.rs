//! A request's body in a media type other than the operation's first.

use std::sync::Arc;

use crate::runtime::operation::Media;
use crate::runtime::wire::{Value, Wire};

/// Its type is erased, so that one `Request` type serves all of an operation's media types.
#[derive(Clone)]
pub(crate) struct OtherBody {
    pub media: &'static Media,
    body: Arc<dyn HasValue>,
}

trait HasValue: Send + Sync {
    fn get(&self) -> Value<'_>;
}

impl<T: Wire + Send + Sync> HasValue for T {
    fn get(&self) -> Value<'_> {
        self.value()
    }
}

impl OtherBody {
    pub(crate) fn new(media: &'static Media, body: impl Wire + Send + Sync) -> Self {
        let body = Arc::new(body);
        Self { media, body }
    }

    pub(crate) fn value(&self) -> Value<'_> {
        HasValue::get(&*self.body)
    }
}
