//! How `ispring-learn` signs in, sends, retries and fails, against scripted servers on loopback.

mod blocking;
mod calls;
mod cancellation;
mod concurrency;
mod environment;
mod errors;
mod faults;
mod hooks;
mod limits;
mod own_client;
mod pace;
mod redirects;
mod secrets;
mod settings;
mod sign_in;
mod spans;
mod success;
mod support;
mod tls;
mod tokens;
mod waiting;
mod warnings;
