//! What was written against release 2, or stored by it, still works.

mod caller;
mod saved_models;
mod stored_schemas;
