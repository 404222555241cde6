//! Writes shapes as OpenAPI, in YAML.

mod components;
mod document;
mod keys;
mod plain;
mod schema;
mod yaml;

pub(super) use document::{document, info, inline_paths, query_parameter};
pub(super) use plain::{array, scalar};
pub(super) use schema::Schemas;
pub(super) use yaml::{Map, Yaml};
