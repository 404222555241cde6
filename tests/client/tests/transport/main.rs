//! How `ispring-learn` signs in, sends, retries and fails, against scripted servers on loopback.

mod blocking;
mod calls;
mod cancellation;
mod environment;
mod errors;
mod faults;
mod limits;
mod own_client;
mod redirects;
mod secrets;
mod settings;
mod sign_in;
mod spans;
mod support;
mod tls;
mod waiting;
