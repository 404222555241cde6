//! An API as plain data: everything that `emit` needs, with every choice already made.
//! Rust names are valid and distinct within their scopes, and stand beside the wire's names.

mod access;
mod api;
mod command;
mod input_rules;
mod node;
mod numbered;
mod operation;
mod outcome;
mod package;
mod paging;
mod param;
mod scalars;
mod signature;
mod types;
mod view;

pub(crate) use access::*;
pub(crate) use api::Api;
pub(crate) use command::*;
pub(crate) use input_rules::*;
pub(crate) use node::{Content, Node, Place, Spelling, ValuePrefix};
pub(crate) use numbered::numbered;
pub(crate) use operation::*;
pub(crate) use outcome::*;
pub(crate) use package::*;
pub(crate) use paging::*;
pub(crate) use param::*;
pub(crate) use scalars::*;
pub(crate) use signature::{Signature, SignatureAlgorithm};
pub(crate) use types::*;
pub(crate) use view::{View, extra};
