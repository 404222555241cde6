//! The built command, run against scripted servers on loopback and against the mock.

mod account;
mod beside;
mod decode;
mod discretion;
mod doctor;
mod every_operation;
mod export;
mod help;
mod import;
mod input;
mod json_errors;
mod loads;
mod names;
#[cfg(unix)]
mod out_files;
mod outcomes;
mod read_only;
mod related;
mod run;
mod sheets;
mod sign_in;
#[cfg(target_os = "linux")]
mod terminal;
mod workbooks;
