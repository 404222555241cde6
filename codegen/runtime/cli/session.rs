//! One run's connection to the API. The rest of the command is not async, and waits here.

use std::cell::OnceCell;
use std::ops::ControlFlow;
use std::pin::pin;
use std::time::{Duration, Instant};

use tokio::runtime::Handle;

use super::bridge::{Connection, Page, Preview, Request, Settings};
use super::catalog::Program;
use super::failure::{Failure, Outcome, Status};
use super::interrupt;
use super::terminal::Terminal;

/// How long a write that is under way may take to finish after an interrupt.
const GRACE: Duration = Duration::from_secs(3);

pub struct Session {
    pub program: &'static Program,
    pub terminal: Terminal,
    pub settings: Settings,
    runtime: Handle,
    /// It is made on first use, so that wrong input is reported without credentials.
    connection: OnceCell<Outcome<Connection>>,
    /// What shows the requests of a dry run that has no credentials.
    offline: OnceCell<Outcome<Connection>>,
}

impl Session {
    pub fn new(program: &'static Program, settings: Settings, terminal: Terminal) -> Outcome<Self> {
        let unstarted = |error| Failure::failed(format!("cannot start: {error}"));
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()
            .map_err(unstarted)?;
        let handle = runtime.handle().clone();
        // It runs all the time, so that a connection which the server closes while the user reads
        // a question is not used for the write that follows.
        let drive = move || runtime.block_on(std::future::pending::<()>());
        std::thread::Builder::new()
            .spawn(drive)
            .map_err(unstarted)?;
        if settings.is_mock {
            terminal.note("note: this is the built-in mock server with made-up data; no account is read or changed");
        }
        Ok(Self {
            program,
            terminal,
            settings,
            runtime: handle,
            connection: OnceCell::new(),
            offline: OnceCell::new(),
        })
    }

    pub fn connection(&self) -> Outcome<&Connection> {
        let connect = || {
            Connection::open(&self.program.service, &self.settings).map_err(|error| {
                match self.offline() {
                    // Only the credentials differ between the two, so they are what is wrong.
                    Ok(_) => Failure::Message(
                        Status::Denied,
                        format!("{error}\nTo try the command without an account, add --mock."),
                    ),
                    Err(failure) => failure,
                }
            })
        };
        self.connection
            .get_or_init(connect)
            .as_ref()
            .map_err(Clone::clone)
    }

    fn offline(&self) -> Outcome<&Connection> {
        let build = || {
            Connection::offline(&self.program.service, &self.settings).map_err(|error| {
                let variable = self.program.service.base_url_variable();
                Failure::usage(format!(
                    "{error}\nThe API's address comes from --base-url, or else {variable}."
                ))
            })
        };
        self.offline
            .get_or_init(build)
            .as_ref()
            .map_err(Clone::clone)
    }

    /// The request as it would be sent, with secrets hidden. It fails if the request cannot be sent.
    pub fn preview(&self, request: &Request) -> Outcome<Preview> {
        Ok(self
            .connection()
            .or_else(|_| self.offline())?
            .preview(request)?)
    }

    /// Sends a request, and gives `visit` each page of its result. An unpaged result is one page.
    pub fn each_page(
        &self,
        request: &Request,
        mut visit: impl FnMut(&Page) -> Outcome<ControlFlow<()>>,
    ) -> Outcome {
        let mut pages = self.connection()?.pages(request);
        while let Some(call) = pages.next_call() {
            interrupt::check()?;
            let response = self.wait(call?, request.is_write())??;
            if let Some(page) = pages.accept(response)?
                && visit(&page)?.is_break()
            {
                break;
            }
        }
        Ok(())
    }

    /// Passes on the warnings about a page.
    pub fn report(&self, page: &Page) -> Outcome {
        page.warnings
            .iter()
            .try_for_each(|warning| self.terminal.warn(&warning.to_string()))
    }

    fn wait<T>(&self, call: impl Future<Output = T>, is_write: bool) -> Outcome<T> {
        self.runtime.block_on(async {
            let mut call = pin!(call);
            let mut interrupted = None;
            loop {
                if let Ok(result) = tokio::time::timeout(Duration::from_millis(50), &mut call).await
                {
                    return Ok(result);
                }
                if interrupt::is_requested()
                    && (!is_write || interrupted.get_or_insert_with(Instant::now).elapsed() > GRACE)
                {
                    return Err(Failure::Interrupted {
                        may_have_been_applied: is_write,
                    });
                }
            }
        })
    }
}
