//! Runs one server's script against a read and a write, on the async and the blocking client.

use std::io::{self, Write};
use std::net::TcpStream;
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use client_tests::{Seen, Server};
use ispring_learn::models::UserId;
use ispring_learn::{Client, ClientBuilder, Error, ErrorKind, Result, blocking};

use super::{aim, assert_says, read, until, user, write};

/// How a call ends, and how many requests the server sees.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Ending {
    Succeeds(usize),
    /// An error that says that nothing was changed.
    Fails(ErrorKind, usize),
    /// An error that says that the write may have been applied.
    InDoubt(ErrorKind, usize),
}

#[derive(Debug, Clone, Copy)]
enum Call {
    Read,
    Write,
}

#[derive(Debug, Clone, Copy)]
enum Flavour {
    Async,
    Blocking,
}

type Script = dyn Fn(&Seen, &mut TcpStream) -> io::Result<()> + Send + Sync;

#[must_use]
pub struct Scenario {
    script: Arc<Script>,
    timeout: Option<Duration>,
    max_body_size: Option<usize>,
    fetches_tokens: bool,
}

/// The errors of a scenario's calls.
pub struct Errors(pub Vec<Error>);

impl Scenario {
    pub fn new(
        script: impl Fn(&Seen, &mut TcpStream) -> io::Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self {
            script: Arc::new(script),
            timeout: None,
            max_body_size: None,
            fetches_tokens: false,
        }
    }

    pub fn replying(reply: impl Fn(&Seen) -> Vec<u8> + Send + Sync + 'static) -> Self {
        Self::new(move |request, socket| socket.write_all(&reply(request)))
    }

    pub fn always(answer: Vec<u8>) -> Self {
        Self::replying(move |_| answer.clone())
    }

    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = Some(timeout);
        self
    }

    pub fn max_body_size(mut self, bytes: usize) -> Self {
        self.max_body_size = Some(bytes);
        self
    }

    /// Signs in with client credentials. Token calls count as requests.
    pub fn fetching_tokens(mut self) -> Self {
        self.fetches_tokens = true;
        self
    }

    /// Makes the four calls, each on a new server, and asserts how they end.
    #[track_caller]
    pub fn ends(&self, read: Ending, write: Ending) -> Errors {
        let calls = [(Call::Read, read), (Call::Write, write)];
        let runs = [Flavour::Async, Flavour::Blocking]
            .into_iter()
            .flat_map(|flavour| calls.map(|(call, ending)| (flavour, call, ending)));
        let outcomes: Vec<_> = thread::scope(|scope| {
            let spawn = |run @ (flavour, call, ending)| {
                (run, scope.spawn(move || self.run(flavour, call, ending)))
            };
            let threads: Vec<_> = runs.map(spawn).collect();
            let threads = threads.into_iter();
            threads.map(|(run, t)| (run, t.join().unwrap())).collect()
        });
        let mut errors = Vec::new();
        for ((flavour, call, expected), (outcome, requests)) in outcomes {
            let ending = match &outcome {
                Ok(id) => {
                    assert_eq!(*id, user());
                    Ending::Succeeds(requests)
                }
                Err(error) if error.may_have_been_applied() => {
                    Ending::InDoubt(error.kind(), requests)
                }
                Err(error) => Ending::Fails(error.kind(), requests),
            };
            assert_eq!(ending, expected, "{flavour:?} {call:?}: {outcome:?}");
            errors.extend(outcome.err());
        }
        Errors(errors)
    }

    fn run(&self, flavour: Flavour, call: Call, expected: Ending) -> (Result<UserId>, usize) {
        let script = Arc::clone(&self.script);
        let server = Server::start(move |request, socket| script(request, socket));
        let mut runtime = tokio::runtime::Builder::new_current_thread();
        let runtime = runtime.enable_all().build().unwrap();
        let outcome = match flavour {
            Flavour::Async => {
                let client = self.settings(Client::builder(), &server).build().unwrap();
                match call {
                    Call::Read => runtime.block_on(read(&client).send()).map(|u| u.user_id),
                    Call::Write => runtime.block_on(write(&client).send()),
                }
            }
            Flavour::Blocking => {
                let builder = self.settings(blocking::Client::builder(), &server);
                let client = builder.build().unwrap();
                match call {
                    Call::Read => read(&client).send().map(|user| user.user_id),
                    Call::Write => write(&client).send(),
                }
            }
        };
        if let Ending::Fails(ErrorKind::Timeout, count)
        | Ending::InDoubt(ErrorKind::Timeout, count) = expected
        {
            // A busy server may come to a request only after the client has given up.
            runtime.block_on(until(|| server.seen().len() >= count));
        }
        (outcome, server.seen().len())
    }

    fn settings<M>(&self, builder: ClientBuilder<M>, server: &Server) -> ClientBuilder<M> {
        let mut builder = aim(builder, &server.url());
        if let Some(timeout) = self.timeout {
            builder = builder.timeout(timeout);
        }
        if let Some(bytes) = self.max_body_size {
            builder = builder.max_body_size(bytes);
        }
        match self.fetches_tokens {
            true => builder.client_credentials("sync-job", "open-sesame"),
            false => builder.access_token("fixed-token"),
        }
    }
}

impl Errors {
    #[track_caller]
    pub fn saying(self, part: &str) -> Self {
        assert!(!self.0.is_empty());
        for error in &self.0 {
            assert_says(error, part);
        }
        self
    }

    #[track_caller]
    pub fn with_status(self, status: u16) -> Self {
        assert!(!self.0.is_empty());
        for error in &self.0 {
            assert_eq!(error.status().map(u16::from), Some(status), "{error}");
        }
        self
    }
}
