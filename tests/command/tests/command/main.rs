//! The built command, run against scripted servers on loopback and against the mock.

mod account;
mod decode;
mod doctor;
mod every_operation;
mod export;
mod help;
mod import;
mod input;
mod names;
mod run;
mod sheets;
#[cfg(target_os = "linux")]
mod terminal;
