//! Caches a token, and renews it in the background.
//!
//! No caller runs the fetch. It runs on the background runtime, so it goes on when the call that
//! began it is parked or dropped, or that call's runtime is. Callers take the lock only to read or
//! swap the state, and wait only when there is no valid token at all.

use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::task::Poll;
use std::time::Duration;

use http::HeaderValue;
use tokio::runtime::Handle;
use tokio::sync::{mpsc, watch};
use tokio::task::{AbortHandle, yield_now};
use tokio::time::{Instant, timeout};
use tracing::instrument::WithSubscriber;
use tracing::{Instrument, Span};

use super::token::{Fetch, Token};
use crate::runtime::error::{Error, ErrorKind, Result};
use crate::runtime::transport::background::{self, Task};
use crate::runtime::transport::time_limit::TimeLimit;
use crate::runtime::values::Secret;

/// How long before it expires a token is renewed, unless that is more than half its life.
const MARGIN: Duration = Duration::from_secs(60);

/// How long a token that still works is used after a failed renewal, before another try.
const PAUSE: Duration = Duration::from_secs(10);

/// How long callers wait for a fetch whose own caller has gone, before a second one is started.
const PATIENCE: Duration = Duration::from_secs(5);

/// How long after a fetch has ended its outcome is still given to those who waited.
const FRESH: Duration = Duration::from_secs(2);

/// A token that is in use.
pub(crate) struct IssuedToken {
    pub text: Secret,
    pub header: HeaderValue,
    pub expires_at: Instant,
}

/// A client's fetched tokens.
pub(crate) struct TokenCache {
    fetch: Arc<dyn Fetch>,
    limit: Duration,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    held: Option<CachedToken>,
    renewal: Option<Renewal>,
}

struct CachedToken {
    token: Arc<IssuedToken>,
    renew_at: Instant,
}

/// A fetch that is under way, or one that failed and whose callers have yet to hear of it.
struct Renewal {
    outcome: Outcomes,
    task: AbortHandle,
}

type Outcomes = watch::Receiver<Option<Outcome>>;

#[derive(Clone)]
struct Outcome {
    token: Result<Arc<IssuedToken>>,
    /// By the system's clock, since each runtime has a clock of its own that a test may move.
    at: std::time::Instant,
}

impl Drop for Renewal {
    fn drop(&mut self) {
        self.task.abort();
    }
}

fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

impl TokenCache {
    /// Keeps the tokens that `fetch` gives. A fetch may take `limit` in all.
    pub(crate) fn new(fetch: Arc<dyn Fetch>, limit: Duration) -> Arc<Self> {
        Arc::new(Self {
            fetch,
            limit,
            state: Arc::default(),
        })
    }

    /// The token, if it is valid. Once it is due for renewal, this begins that and does not wait.
    pub(crate) fn valid(&self) -> Option<Arc<IssuedToken>> {
        let (now, mut state) = (Instant::now(), lock(&self.state));
        let held = state
            .held
            .as_ref()
            .filter(|held| now < held.token.expires_at)?;
        let token = Arc::clone(&held.token);
        if now >= held.renew_at && state.renewal.is_none() {
            // If it cannot begin, the caller who finds the token expired is told why.
            state.renewal = self.begin(Weak::new()).ok();
        }
        Some(token)
    }

    /// Forgets a token that the server refused, unless another has replaced it already.
    pub(crate) fn discard(&self, token: &Arc<IssuedToken>) {
        let held = &mut lock(&self.state).held;
        held.take_if(|held| Arc::ptr_eq(&held.token, token));
    }

    /// Waits for a new token. All who wait together share one fetch, and its failure.
    pub(crate) async fn fetched(&self) -> Result<Arc<IssuedToken>> {
        let owner = Arc::new(());
        let mut rounds = 0;
        loop {
            let Some(mut outcomes) = self.join(&owner)? else {
                match self.valid() {
                    Some(token) => return Ok(token),
                    None => continue,
                }
            };
            // The rest of a burst of calls joins before the first of them learns of a failure.
            yield_now().await;
            let outcome = outcomes.wait_for(Option::is_some).await;
            let outcome = outcome.ok().and_then(|outcome| outcome.clone());
            let is_ours = |renewal: &mut Renewal| renewal.outcome.same_channel(&outcomes);
            lock(&self.state).renewal.take_if(is_ours);
            if let Some(token) = self.valid() {
                return Ok(token);
            }
            rounds += 1;
            match outcome {
                // This future was parked, and what it waited for is out of date.
                Some(outcome) if outcome.at.elapsed() > FRESH && rounds < 3 => {}
                Some(outcome) => return outcome.token,
                None => return Err(Error::new(ErrorKind::Transport, "the fetch was stopped")),
            }
        }
    }

    /// The fetch to wait for, which is begun if need be. `None` if a token has just come.
    fn join(&self, owner: &Arc<()>) -> Result<Option<Outcomes>> {
        let (now, mut state) = (Instant::now(), lock(&self.state));
        if matches!(&state.held, Some(held) if now < held.token.expires_at) {
            return Ok(None);
        }
        let is_old = |outcome: &Outcome| outcome.at.elapsed() > FRESH;
        state
            .renewal
            .take_if(|renewal| renewal.outcome.borrow().as_ref().is_some_and(is_old));
        let renewal = match &mut state.renewal {
            Some(renewal) => renewal,
            none => none.insert(self.begin(Arc::downgrade(owner))?),
        };
        Ok(Some(renewal.outcome.clone()))
    }

    fn begin(&self, owner: Weak<()>) -> Result<Renewal> {
        let (report, outcome) = watch::channel(None);
        let job = RenewalTask {
            fetch: Arc::clone(&self.fetch),
            limit: self.limit,
            state: Arc::downgrade(&self.state),
            owner,
            began_at: Instant::now(),
            report,
        };
        let task: Task = Box::pin(job.run().in_current_span().with_current_subscriber());
        let task = background::shared()?.spawn(task).abort_handle();
        Ok(Renewal { outcome, task })
    }
}

/// The part of a [`Renewal`] that runs in the background.
struct RenewalTask {
    fetch: Arc<dyn Fetch>,
    limit: Duration,
    state: Weak<Mutex<State>>,
    /// Alive while the caller who began the fetch still waits for it.
    owner: Weak<()>,
    /// By the clock of the caller's runtime.
    began_at: Instant,
    report: watch::Sender<Option<Outcome>>,
}

impl RenewalTask {
    async fn run(self) {
        tracing::debug!("fetching an access token");
        let stopwatch = std::time::Instant::now();
        let limit = TimeLimit::of_attempt(self.limit);
        let token = limit.run("none came", self.first_outcome()).await.flatten();
        if let Some(state) = self.state.upgrade() {
            self.publish(
                token,
                self.began_at + stopwatch.elapsed(),
                &mut lock(&state),
            );
        }
    }

    fn has_waiters(&self) -> bool {
        // One receiver is the state's own.
        self.report.receiver_count() > 1
    }

    async fn first_outcome(&self) -> Result<Token> {
        let (report, mut outcomes) = mpsc::unbounded_channel();
        self.launch(report.clone())?;
        let mut spare = Some(report);
        loop {
            if let Ok(Some(outcome)) = timeout(PATIENCE, outcomes.recv()).await {
                return outcome;
            }
            // A request that was lost long ago should not cost new callers its whole timeout.
            let is_abandoned = self.owner.strong_count() == 0 && self.has_waiters();
            if let Some(report) = spare.take_if(|_| is_abandoned) {
                // If this one cannot start, the first may still finish.
                drop(self.launch(report));
            }
        }
    }

    /// Fetches on a thread of its own, because the caller's source or hooks may block or panic.
    fn launch(&self, report: mpsc::UnboundedSender<Result<Token>>) -> Result<()> {
        let (fetch, runtime, span) = (Arc::clone(&self.fetch), Handle::current(), Span::current());
        let closed = report.clone();
        let work = async move {
            let (mut token, mut closed) = (fetch.fetch(), pin!(closed.closed()));
            poll_fn(|context| match closed.as_mut().poll(context) {
                Poll::Ready(()) => Poll::Ready(None),
                Poll::Pending => token.as_mut().poll(context).map(Some),
            })
            .await
        };
        let work = work.instrument(span).with_current_subscriber();
        let run = move || {
            let outcome = catch_unwind(AssertUnwindSafe(|| runtime.block_on(work)));
            let cause = "the token source or a hook panicked";
            let panicked = |_| Some(Err(Error::new(ErrorKind::Unauthorized, cause)));
            if let Some(outcome) = outcome.unwrap_or_else(panicked) {
                drop(report.send(outcome));
            }
        };
        background::on_new_thread("api-token", Box::new(run)).map(drop)
    }

    fn publish(&self, token: Result<Token>, now: Instant, state: &mut State) {
        let token = token.and_then(|token| {
            // The server may have issued it at any moment since the fetch began.
            let expires_at = self.began_at + token.life;
            let renew_at = expires_at - MARGIN.min(token.life / 2);
            let token = Arc::new(IssuedToken {
                header: token.header()?,
                text: token.text,
                expires_at,
            });
            let held = Arc::clone(&token);
            state.held = Some(CachedToken {
                token: held,
                renew_at,
            });
            Ok(token)
        });
        if let (Err(error), Some(held)) = (&token, &mut state.held)
            && now < held.token.expires_at
        {
            tracing::warn!(%error, "the token could not be renewed; using the old one while it lasts");
            held.renew_at = now + PAUSE.min((held.token.expires_at - now) / 2);
        }
        if token.is_ok() || !self.has_waiters() {
            state.renewal = None;
        }
        let at = std::time::Instant::now();
        self.report.send_replace(Some(Outcome { token, at }));
    }
}
