//! One run's connection to the API. The rest of the command is not async, and waits here.

use std::cell::OnceCell;
use std::ops::ControlFlow;
use std::pin::pin;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use tokio::runtime::Handle;
use tokio::task::AbortHandle;

use super::bridge::{Connection, Page, Pages, Prepared, Preview, Settings};
use super::catalog::Program;
use super::failure::{Failure, Outcome, Status};
use super::interrupt;
use super::made_up;
use super::profiles::{Identity, Profile, ProfileFile};
use super::terminal::Terminal;

/// How long a write that is under way may take to finish after an interrupt.
pub const GRACE: Duration = Duration::from_secs(3);

/// The stack size of a main thread, since decoding recurses as deeply as a response nests.
const STACK_SIZE: usize = 8 << 20;

pub struct Session {
    pub program: &'static Program,
    pub terminal: Terminal,
    pub settings: Settings,
    runtime: Handle,
    identity: OnceCell<Outcome<Identity>>,
    /// It is made on first use, so that wrong input is reported without credentials.
    connection: OnceCell<Outcome<Connection>>,
    /// What shows the requests of a dry run that has no credentials.
    offline: OnceCell<Outcome<Connection>>,
}

impl Session {
    pub fn new(program: &'static Program, settings: Settings, terminal: Terminal) -> Outcome<Self> {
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
            terminal.note(
                "note: this is the mock server, with made-up data; no account is read or changed",
            );
        }
        Ok(Self {
            program,
            terminal,
            settings,
            runtime: handle,
            identity: OnceCell::new(),
            connection: OnceCell::new(),
            offline: OnceCell::new(),
        })
    }

    /// Uses these credentials, whatever the flags and the variables say.
    pub fn signed_in_as(self, identity: Identity) -> Self {
        Self {
            identity: Ok(identity).into(),
            ..self
        }
    }

    pub fn identity(&self) -> Outcome<&Identity> {
        let choose = || {
            let identity = Identity::choose(self.program, &self.settings)?;
            let file = identity.profile().and(ProfileFile::of(self.program.name));
            if let Some(file) = file.filter(ProfileFile::is_exposed) {
                let path = file.path.display();
                self.terminal.note(&format!(
                    "note: other users can read the secrets in {path}; `chmod 600` stops that"
                ));
            }
            Ok(identity)
        };
        let identity = self.identity.get_or_init(choose);
        identity.as_ref().map_err(Clone::clone)
    }

    /// The identity, if the run has needed one.
    pub fn identity_in_use(&self) -> Option<&Identity> {
        self.identity.get()?.as_ref().ok()
    }

    /// Fails if the run is read-only. The client would refuse the write too, but only after the
    /// user had been asked about it.
    pub fn check_may_write(&self) -> Outcome {
        let guard = self.identity()?.read_only_by(self.program, &self.settings);
        guard.map_or(Ok(()), |guard| Err(Failure::ReadOnly(guard)))
    }

    pub fn connection(&self) -> Outcome<&Connection> {
        let connect = || {
            let identity = self.identity()?;
            let settings = Settings {
                is_read_only: self.check_may_write().is_err(),
                ..self.settings.clone()
            };
            let saved = identity.profile().map(Profile::saved);
            Connection::open(&self.program.service, &settings, saved)
                .inspect(|connection| made_up::fill(connection, self.program))
                .map_err(|error| match self.offline() {
                    // Only the credentials differ between the two, so they are what is wrong.
                    Ok(_) => {
                        Failure::Message(Status::Denied, identity.advice(self.program, &error))
                    }
                    Err(failure) => failure,
                })
        };
        self.connection
            .get_or_init(connect)
            .as_ref()
            .map_err(Clone::clone)
    }

    fn offline(&self) -> Outcome<&Connection> {
        let build = || {
            let url = self.identity()?.profile().map(|it| it.base_url.as_str());
            Connection::offline(&self.program.service, &self.settings, url).map_err(|error| {
                let variable = self.program.service.base_url_variable();
                Failure::usage(match url {
                    Some(_) => error.to_string(),
                    None => format!(
                        "{error}\nThe API's address comes from --base-url, or else {variable}."
                    ),
                })
            })
        };
        self.offline
            .get_or_init(build)
            .as_ref()
            .map_err(Clone::clone)
    }

    /// The request as it would be sent, with secrets hidden. It fails if the request cannot be sent.
    pub fn preview(&self, request: &Prepared) -> Outcome<Preview> {
        let connection = self.connection().or_else(|_| self.offline())?;
        Ok(connection.preview(request)?)
    }

    /// Sends a request, and gives `visit` each page of its result. An unpaged result is one page.
    pub fn each_page(
        &self,
        request: &Prepared,
        mut visit: impl FnMut(&Page) -> Outcome<ControlFlow<()>>,
    ) -> Outcome {
        let is_abandoned = AtomicBool::new(false);
        let mut fetcher = self.fetcher(request, &is_abandoned)?;
        while let Some(page) = fetcher.next_page()? {
            if visit(&page)?.is_break() {
                break;
            }
        }
        Ok(())
    }

    /// Gives `visit` every page, while another thread fetches and decodes the one after it.
    pub fn all_pages(&self, request: &Prepared, mut visit: impl FnMut(Page) -> Outcome) -> Outcome {
        let is_abandoned = AtomicBool::new(false);
        let mut fetcher = self.fetcher(request, &is_abandoned)?;
        let (sender, pages) = mpsc::sync_channel(0);
        let fetch = move || {
            while let Some(page) = fetcher.next_page().transpose() {
                let is_last = page.is_err();
                if sender.send(page).is_err() || is_last {
                    break;
                }
            }
        };
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(STACK_SIZE);
            thread.spawn_scoped(scope, fetch).map_err(unstarted)?;
            let visited = pages.into_iter().try_for_each(|page| visit(page?));
            is_abandoned.store(true, Ordering::Relaxed);
            visited
        })
    }

    fn fetcher<'r>(
        &'r self,
        request: &'r Prepared,
        is_abandoned: &'r AtomicBool,
    ) -> Outcome<Fetcher<'r>> {
        Ok(Fetcher {
            pages: self.connection()?.pages(request),
            runtime: &self.runtime,
            is_write: request.is_write(),
            is_abandoned,
        })
    }

    /// Waits for something that changes nothing, and so needs no time to finish after an interrupt.
    pub fn wait<T>(&self, call: impl Future<Output = T>) -> T {
        self.runtime.block_on(call)
    }

    /// Runs a call beside the others, without waiting for it.
    pub fn spawn(&self, call: impl Future<Output = ()> + Send + 'static) -> AbortHandle {
        self.runtime.spawn(call).abort_handle()
    }

    /// Passes on the warnings about a page.
    pub fn report(&self, page: &Page) -> Outcome {
        page.warnings
            .iter()
            .try_for_each(|warning| self.terminal.warn(&warning.to_string()))
    }
}

fn unstarted(error: std::io::Error) -> Failure {
    Failure::failed(format!("cannot start: {error}"))
}

/// Fetches the pages of one request, and gives up on an interrupt.
struct Fetcher<'r> {
    pages: Pages<'r>,
    runtime: &'r Handle,
    is_write: bool,
    /// Whether nobody is waiting for the page any more.
    is_abandoned: &'r AtomicBool,
}

impl Fetcher<'_> {
    fn next_page(&mut self) -> Outcome<Option<Page>> {
        while let Some(call) = self.pages.next_call() {
            interrupt::check()?;
            let response = self.runtime.block_on(self.watch(call?))??;
            if let Some(page) = self.pages.accept(response)? {
                return Ok(Some(page));
            }
        }
        Ok(None)
    }

    async fn watch<T>(&self, call: impl Future<Output = T>) -> Outcome<T> {
        let (mut call, mut stopped) = (pin!(call), None);
        loop {
            if let Ok(result) = tokio::time::timeout(Duration::from_millis(50), &mut call).await {
                return Ok(result);
            }
            let is_stopped = interrupt::is_requested() || self.is_abandoned.load(Ordering::Relaxed);
            if is_stopped
                && (!self.is_write || stopped.get_or_insert_with(Instant::now).elapsed() > GRACE)
            {
                return Err(Failure::Interrupted {
                    may_have_been_applied: self.is_write,
                });
            }
        }
    }
}
