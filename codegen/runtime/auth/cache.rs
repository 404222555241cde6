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
use tokio::sync::watch;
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
const RENEWAL_MARGIN: Duration = Duration::from_secs(60);

/// How long a token that still works is used after a failed renewal, before another try.
const RETRY_PAUSE: Duration = Duration::from_secs(10);

/// How long callers wait for a fetch whose own caller has gone, before a second one is started.
const ABANDONED_AFTER: Duration = Duration::from_secs(5);

/// How long after a fetch has ended its outcome is still given to those who waited.
const OUTCOME_LIFE: Duration = Duration::from_secs(2);

/// A token that is in use.
pub(crate) struct IssuedToken {
    pub text: Secret,
    pub header: HeaderValue,
    pub expires_at: Instant,
    renew_at: Instant,
}

impl IssuedToken {
    /// The server may have issued the token at any moment since `asked_at`.
    fn new(token: Token, asked_at: Instant) -> Result<Arc<Self>> {
        let expires_at = asked_at + token.life;
        Ok(Arc::new(Self {
            header: token.header()?,
            text: token.text,
            expires_at,
            renew_at: expires_at - RENEWAL_MARGIN.min(token.life / 2),
        }))
    }
}

/// A client's fetched tokens.
pub(crate) struct TokenCache {
    fetch: Arc<dyn Fetch>,
    limit: Duration,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    token: Option<Arc<IssuedToken>>,
    /// After a renewal has failed, when the next may begin.
    retry_at: Option<Instant>,
    renewal: Option<Renewal>,
}

impl State {
    fn valid_token(&self, now: Instant) -> Option<Arc<IssuedToken>> {
        self.token.clone().filter(|token| now < token.expires_at)
    }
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

impl Outcome {
    fn new(token: Result<Arc<IssuedToken>>) -> Self {
        let at = std::time::Instant::now();
        Self { token, at }
    }

    fn is_stale(&self) -> bool {
        self.at.elapsed() > OUTCOME_LIFE
    }

    /// Waits for one. `None` if the fetch was stopped.
    async fn received(outcomes: &mut Outcomes) -> Option<Self> {
        outcomes.wait_for(Option::is_some).await.ok()?.clone()
    }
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
        let token = state.valid_token(now)?;
        if now >= state.retry_at.unwrap_or(token.renew_at) && state.renewal.is_none() {
            // If it cannot begin, the caller who finds the token expired is told why.
            state.renewal = self.begin(Weak::new()).ok();
        }
        Some(token)
    }

    /// Forgets a token that the server refused, unless another has replaced it already.
    pub(crate) fn discard(&self, token: &Arc<IssuedToken>) {
        let held = &mut lock(&self.state).token;
        held.take_if(|held| Arc::ptr_eq(held, token));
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
            let outcome = Outcome::received(&mut outcomes).await;
            let is_ours = |renewal: &mut Renewal| renewal.outcome.same_channel(&outcomes);
            lock(&self.state).renewal.take_if(is_ours);
            if let Some(token) = self.valid() {
                return Ok(token);
            }
            rounds += 1;
            match outcome {
                // This future was parked, and what it waited for is out of date.
                Some(outcome) if outcome.is_stale() && rounds < 3 => {}
                Some(outcome) => return outcome.token,
                None => return Err(Error::new(ErrorKind::Transport, "the fetch was stopped")),
            }
        }
    }

    /// The fetch to wait for, which is begun if need be. `None` if a token has just come.
    fn join(&self, owner: &Arc<()>) -> Result<Option<Outcomes>> {
        let (now, mut state) = (Instant::now(), lock(&self.state));
        if state.valid_token(now).is_some() {
            return Ok(None);
        }
        state.renewal.take_if(|renewal| {
            renewal
                .outcome
                .borrow()
                .as_ref()
                .is_some_and(Outcome::is_stale)
        });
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

    /// The result of the first fetch to end. A second is started only if the first seems lost.
    async fn first_outcome(&self) -> Result<Arc<IssuedToken>> {
        let (report, mut outcomes) = watch::channel(None);
        self.launch(report.clone())?;
        let mut spare = Some(report);
        loop {
            if let Ok(Some(outcome)) =
                timeout(ABANDONED_AFTER, Outcome::received(&mut outcomes)).await
            {
                return outcome.token;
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
    /// The fetch is dropped when nobody listens to `report` any more.
    fn launch(&self, report: watch::Sender<Option<Outcome>>) -> Result<()> {
        let (fetch, runtime, span) = (Arc::clone(&self.fetch), Handle::current(), Span::current());
        let (closed, began_at) = (report.clone(), self.began_at);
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
            let token = catch_unwind(AssertUnwindSafe(|| runtime.block_on(work)));
            let cause = "the token source or a hook panicked";
            let panicked = |_| Some(Err(Error::new(ErrorKind::Unauthorized, cause)));
            if let Some(token) = token.unwrap_or_else(panicked) {
                let token = token.and_then(|token| IssuedToken::new(token, began_at));
                report.send_replace(Some(Outcome::new(token)));
            }
        };
        background::on_new_thread("api-token", Box::new(run)).map(drop)
    }

    fn publish(&self, token: Result<Arc<IssuedToken>>, now: Instant, state: &mut State) {
        match (&token, state.valid_token(now)) {
            (Ok(token), _) => (state.token, state.retry_at) = (Some(Arc::clone(token)), None),
            (Err(error), Some(old)) => {
                tracing::warn!(%error, "the token could not be renewed; using the old one while it lasts");
                state.retry_at = Some(now + RETRY_PAUSE.min((old.expires_at - now) / 2));
            }
            (Err(_), None) => {}
        }
        if token.is_ok() || !self.has_waiters() {
            state.renewal = None;
        }
        self.report.send_replace(Some(Outcome::new(token)));
    }
}
