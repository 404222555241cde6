//! Sends one batch of writes side by side, and reports them in their order.
//!
//! Only the calls run on another thread. The journal and every decision stay on this one.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use tokio::task::AbortHandle;

use super::super::journal::Entry;
use super::super::write::{Ending, Key, Sent, Write};
use super::Sender;
use super::pace::OUTAGE;
use crate::runtime::cli::bridge::{self, Error, ErrorKind, Page, Received};
use crate::runtime::cli::failure::{Failure, Outcome, Status};
use crate::runtime::cli::session::GRACE;
use crate::runtime::cli::{interrupt, text};

/// How soon an interrupt is noticed.
const TICK: Duration = Duration::from_millis(50);

/// The waits before a write is tried again, when no connection could be made for it.
const RECONNECT: [Duration; 2] = [Duration::from_millis(250), Duration::from_millis(500)];

/// A wait that is longer than this is announced.
const NOTICEABLE: Duration = Duration::from_millis(1500);

/// The response to the write of an index.
type Response = (usize, Result<Received, Error>);

pub struct Batch<'b, 's> {
    sender: &'b mut Sender<'s>,
    /// The ID in the journal of the write with index 0.
    first_id: usize,
    /// Each of these is by index, and a write that was taken is in one of them until it is reported.
    waiting: BTreeMap<usize, Pending>,
    under_way: BTreeMap<usize, (Pending, AbortHandle)>,
    ended: BTreeMap<usize, Sent>,
    reported: usize,
    is_exhausted: bool,
    /// The latest time in which nothing is sent.
    pause: Range<Instant>,
    interrupted_at: Option<Instant>,
    responses: (mpsc::Sender<Response>, mpsc::Receiver<Response>),
}

/// A write that has not ended.
struct Pending {
    write: Write,
    sent_at: Instant,
    failed_connections: usize,
}

impl<'b, 's> Batch<'b, 's> {
    pub fn new(sender: &'b mut Sender<'s>) -> Self {
        Self {
            first_id: sender.taken + 1,
            sender,
            waiting: BTreeMap::new(),
            under_way: BTreeMap::new(),
            ended: BTreeMap::new(),
            reported: 0,
            is_exhausted: false,
            pause: Instant::now()..Instant::now(),
            interrupted_at: None,
            responses: mpsc::channel(),
        }
    }

    pub fn send(
        mut self,
        writes: &mut dyn Iterator<Item = Outcome<Write>>,
        report: &mut dyn FnMut(Sent) -> Outcome,
    ) {
        loop {
            self.heed_interrupt();
            while self.start_next(writes) {}
            if self.sender.stopped_by.is_some() {
                for (index, pending) in std::mem::take(&mut self.waiting) {
                    self.end(index, pending, Ending::NotSent, None);
                }
            }
            let has_no_more = self.is_exhausted || self.sender.stopped_by.is_some();
            let is_over = has_no_more && self.waiting.is_empty() && self.under_way.is_empty();
            if !is_over && let Ok((index, response)) = self.responses.1.recv_timeout(TICK) {
                self.receive(index, response);
            }
            while let Some(sent) = self.ended.remove(&self.reported) {
                self.reported += 1;
                let reported = report(sent);
                self.stop_on_error(reported);
            }
            if is_over {
                return;
            }
        }
    }

    fn stop_on_error<T>(&mut self, outcome: Outcome<T>) -> Option<T> {
        outcome.map_err(|cause| self.sender.stop(cause)).ok()
    }

    /// Stops the load, and after a while gives up on the writes that are under way.
    fn heed_interrupt(&mut self) {
        if self.stop_on_error(interrupt::check()).is_some() {
            return;
        }
        if self.interrupted_at.get_or_insert(Instant::now()).elapsed() < GRACE {
            return;
        }
        for (index, (pending, call)) in std::mem::take(&mut self.under_way) {
            call.abort();
            let cause = Failure::Interrupted {
                may_have_been_applied: true,
            };
            self.end(index, pending, Ending::MayHaveBeenApplied(cause), None);
        }
    }

    /// Sends the next write if it may go now, and says whether it did.
    fn start_next(&mut self, writes: &mut dyn Iterator<Item = Outcome<Write>>) -> bool {
        let has_room = self.under_way.len() < self.sender.pace.width();
        if !has_room || self.sender.stopped_by.is_some() || Instant::now() < self.pause.end {
            return false;
        }
        if self.waiting.is_empty() && !self.is_exhausted {
            self.take(writes);
        }
        let Some((index, mut pending)) = self.waiting.pop_first() else {
            return false;
        };
        let shares_a_record = |(other, _): &(Pending, _)| {
            let mut records = other.write.records.iter();
            records.any(|record| pending.write.records.contains(record))
        };
        if !self.under_way.values().any(shares_a_record) {
            pending.sent_at = Instant::now();
            let started = self.start(index, &pending.write);
            if let Some(call) = self.stop_on_error(started) {
                self.under_way.insert(index, (pending, call));
                return true;
            }
        }
        self.waiting.insert(index, pending);
        false
    }

    fn take(&mut self, writes: &mut dyn Iterator<Item = Outcome<Write>>) {
        let Some(write) = self.stop_on_error(writes.next().transpose()).flatten() else {
            self.is_exhausted = true;
            return;
        };
        self.sender.taken += 1;
        let pending = Pending {
            write,
            sent_at: Instant::now(),
            failed_connections: 0,
        };
        self.waiting
            .insert(self.sender.taken - self.first_id, pending);
    }

    fn start(&mut self, index: usize, write: &Write) -> Outcome<AbortHandle> {
        let (session, recorder) = (self.sender.session, &mut self.sender.recorder);
        let unsendable = |error| Failure::Call(error).within(text::one_line(&write.subject));
        let call = session.connection()?.single_attempt(&write.request);
        let call = call.map_err(unsendable)?;
        let key = match write.key {
            Some(key) => key,
            None => Key::of_request(&session.preview(&write.request)?),
        };
        recorder.begin(session)?;
        recorder.append(&Entry::of_sending(self.first_id + index, key, write))?;
        recorder.sync()?;
        let responses = self.responses.0.clone();
        Ok(session.spawn(async move {
            // Nobody listens for a write that was given up.
            let _ = responses.send((index, call.await));
        }))
    }

    fn receive(&mut self, index: usize, response: Result<Received, Error>) {
        let Some((pending, _)) = self.under_way.remove(&index) else {
            return;
        };
        match response.and_then(|received| Page::read(&pending.write.request, received)) {
            Ok(page) => {
                self.sender.pace.responded();
                let strict_warning = self.sender.session.report(&page).err();
                self.end(index, pending, Ending::Done(page.model), strict_warning);
            }
            Err(error) => self.handle_error(index, pending, error),
        }
    }

    fn handle_error(&mut self, index: usize, mut pending: Pending, error: Error) {
        let failure = Failure::Call(error.clone());
        let is_in_doubt = failure.status() == Status::MayHaveBeenApplied;
        let is_unreachable = matches!(error.kind(), ErrorKind::Transport | ErrorKind::Timeout);
        if bridge::is_failed_sign_in(&error) {
            self.sender.stop(failure.clone());
        } else if error.kind() == ErrorKind::RateLimited && !is_in_doubt {
            self.slow_down(&error, pending.sent_at);
            return self.postpone(index, pending);
        } else if is_unreachable
            && !is_in_doubt
            && let Some(wait) = RECONNECT.get(pending.failed_connections)
        {
            pending.failed_connections += 1;
            self.pause.end = self.pause.end.max(Instant::now() + *wait);
            return self.postpone(index, pending);
        } else if is_in_doubt || is_unreachable || error.kind() == ErrorKind::Server {
            self.sender.pace.failed();
        } else {
            self.sender.pace.responded();
        }
        if self.sender.pace.is_outage() {
            self.sender.stop(Failure::failed(format!(
                "stopped, because the server failed {OUTAGE} writes in a row"
            )));
        }
        let ending = match is_in_doubt {
            true => Ending::MayHaveBeenApplied(failure),
            false => Ending::Failed(failure),
        };
        self.end(index, pending, ending, None);
    }

    /// Holds back every write after a 429 to one that was sent at `sent_at`.
    fn slow_down(&mut self, error: &Error, sent_at: Instant) {
        let (now, is_new) = (Instant::now(), sent_at >= self.pause.start);
        let Some(wait) = self.sender.pace.slow_down(error.retry_after(), is_new) else {
            let asked = error.retry_after().filter(|wait| !wait.is_zero());
            let asked = asked.map(|wait| format!(", and asks for a wait of {} s", wait.as_secs()));
            return self.sender.stop(Failure::failed(format!(
                "stopped, because the server takes no more calls for now (429){}",
                asked.unwrap_or_default()
            )));
        };
        if now + wait > self.pause.end.max(now) + NOTICEABLE {
            self.sender.session.terminal.note(&format!(
                "note: the server takes no more calls for now (429), so the load waits {} s",
                wait.as_secs()
            ));
        }
        let began = if is_new { now } else { self.pause.start };
        self.pause = began..self.pause.end.max(now + wait);
    }

    /// Puts back a write that is known not to have been applied.
    fn postpone(&mut self, index: usize, pending: Pending) {
        let id = self.first_id + index;
        let recorded = self.sender.recorder.append(&Entry::Postponed { id });
        self.stop_on_error(recorded);
        self.waiting.insert(index, pending);
    }

    fn end(
        &mut self,
        index: usize,
        pending: Pending,
        ending: Ending,
        strict_warning: Option<Failure>,
    ) {
        if let Some(entry) = Entry::of_ending(self.first_id + index, &ending) {
            let recorded = self.sender.recorder.append(&entry);
            self.stop_on_error(recorded);
            self.sender.progress.iter().for_each(|bar| bar.advance(1));
        }
        self.sender.tally.add(&ending);
        self.sender.tally.has_strict_warning |= strict_warning.is_some();
        let sent = Sent {
            index,
            subject: pending.write.subject,
            ending,
            strict_warning,
        };
        self.ended.insert(index, sent);
    }
}
