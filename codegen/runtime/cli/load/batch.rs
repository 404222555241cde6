//! Sends one batch of writes side by side, and reports them in their order.
//!
//! Only the calls run on another thread. The journal and every decision stay on this one.

use std::collections::BTreeMap;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use tokio::task::AbortHandle;

use super::super::bridge::{self, Error, ErrorKind, Page, Received};
use super::super::failure::{Failure, Outcome, Status};
use super::super::session::GRACE;
use super::super::{interrupt, text};
use super::journal::Entry;
use super::pace::OUTAGE;
use super::run::Run;
use super::write::{Ending, Key, Sent, Write};

/// How soon an interrupt is noticed.
const TICK: Duration = Duration::from_millis(50);

/// The waits before a write is tried again, when no connection could be made for it.
const RECONNECT: [Duration; 2] = [Duration::from_millis(250), Duration::from_millis(500)];

/// A wait that is longer than this is announced.
const NOTICEABLE: Duration = Duration::from_millis(1500);

/// The response to the write of an index.
type Response = (usize, Result<Received, Error>);

pub struct Batch<'b, 's> {
    run: &'b mut Run<'s>,
    /// The ID in the journal of the write with index 0.
    first_id: usize,
    /// Each of these is by index, and a write that was taken is in one of them until it is reported.
    waiting: BTreeMap<usize, Turn>,
    under_way: BTreeMap<usize, (Turn, AbortHandle)>,
    ended: BTreeMap<usize, Sent>,
    reported: usize,
    is_exhausted: bool,
    /// When the last pause began, and when it ends.
    pause: (Instant, Instant),
    interrupted_at: Option<Instant>,
    responses: (mpsc::Sender<Response>, mpsc::Receiver<Response>),
}

/// A write that has not ended.
struct Turn {
    write: Write,
    sent_at: Instant,
    failed_connections: usize,
}

impl<'b, 's> Batch<'b, 's> {
    pub fn new(run: &'b mut Run<'s>) -> Self {
        Self {
            first_id: run.taken + 1,
            run,
            waiting: BTreeMap::new(),
            under_way: BTreeMap::new(),
            ended: BTreeMap::new(),
            reported: 0,
            is_exhausted: false,
            pause: (Instant::now(), Instant::now()),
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
            if self.run.stopped_by.is_some() {
                for (index, turn) in std::mem::take(&mut self.waiting) {
                    self.end(index, turn, Ending::NotSent, None);
                }
            }
            let has_no_more = self.is_exhausted || self.run.stopped_by.is_some();
            let is_over = has_no_more && self.waiting.is_empty() && self.under_way.is_empty();
            if !is_over && let Ok((index, response)) = self.responses.1.recv_timeout(TICK) {
                self.receive(index, response);
            }
            while let Some(sent) = self.ended.remove(&self.reported) {
                self.reported += 1;
                let reported = report(sent);
                self.stop_unless(reported);
            }
            if is_over {
                return;
            }
        }
    }

    fn stop_unless<T>(&mut self, outcome: Outcome<T>) -> Option<T> {
        outcome.map_err(|cause| self.run.stop(cause)).ok()
    }

    /// Stops the load, and after a while gives up on the writes that are under way.
    fn heed_interrupt(&mut self) {
        if self.stop_unless(interrupt::check()).is_some()
            || self
                .interrupted_at
                .get_or_insert_with(Instant::now)
                .elapsed()
                < GRACE
        {
            return;
        }
        for (index, (turn, call)) in std::mem::take(&mut self.under_way) {
            call.abort();
            let cause = Failure::Interrupted {
                may_have_been_applied: true,
            };
            self.end(index, turn, Ending::MayHaveBeenApplied(cause), None);
        }
    }

    /// Sends the next write if it may go now, and says whether it did.
    fn start_next(&mut self, writes: &mut dyn Iterator<Item = Outcome<Write>>) -> bool {
        let has_room = self.under_way.len() < self.run.pace.width();
        if !has_room || self.run.stopped_by.is_some() || Instant::now() < self.pause.1 {
            return false;
        }
        if self.waiting.is_empty() && !self.is_exhausted {
            self.take(writes);
        }
        let Some((index, mut turn)) = self.waiting.pop_first() else {
            return false;
        };
        let shares_a_record = |(other, _): &(Turn, _)| {
            let mut records = other.write.records.iter();
            records.any(|record| turn.write.records.contains(record))
        };
        if !self.under_way.values().any(shares_a_record) {
            turn.sent_at = Instant::now();
            let started = self.start(index, &turn.write);
            if let Some(call) = self.stop_unless(started) {
                self.under_way.insert(index, (turn, call));
                return true;
            }
        }
        self.waiting.insert(index, turn);
        false
    }

    fn take(&mut self, writes: &mut dyn Iterator<Item = Outcome<Write>>) {
        let Some(write) = self.stop_unless(writes.next().transpose()).flatten() else {
            self.is_exhausted = true;
            return;
        };
        self.run.taken += 1;
        let turn = Turn {
            write,
            sent_at: Instant::now(),
            failed_connections: 0,
        };
        self.waiting.insert(self.run.taken - self.first_id, turn);
    }

    fn start(&mut self, index: usize, write: &Write) -> Outcome<AbortHandle> {
        let (session, recorder) = (self.run.session, &mut self.run.recorder);
        let unsendable = |error| Failure::Call(error).within(text::one_line(&write.subject));
        let call = session.connection()?.single_attempt(&write.request);
        let call = call.map_err(unsendable)?;
        let key = match write.key {
            Some(key) => key,
            None => Key::of_request(&session.preview(&write.request)?),
        };
        recorder.begin(session)?;
        recorder.append(&Entry::Send {
            id: self.first_id + index,
            key,
            subject: write.subject.clone(),
            records: write.records.clone(),
            note: write.note.clone(),
        })?;
        recorder.sync()?;
        let responses = self.responses.0.clone();
        Ok(session.spawn(async move {
            // Nobody listens for a write that was given up.
            let _ = responses.send((index, call.await));
        }))
    }

    fn receive(&mut self, index: usize, response: Result<Received, Error>) {
        let Some((turn, _)) = self.under_way.remove(&index) else {
            return;
        };
        match response.and_then(|received| Page::read(&turn.write.request, received)) {
            Ok(page) => {
                self.run.pace.responded();
                let strict_warning = self.run.session.report(&page).err();
                self.end(index, turn, Ending::Done(page.model), strict_warning);
            }
            Err(error) => self.handle_error(index, turn, error),
        }
    }

    fn handle_error(&mut self, index: usize, mut turn: Turn, error: Error) {
        let failure = Failure::Call(error.clone());
        let is_in_doubt = failure.status() == Status::MayHaveBeenApplied;
        let is_unreachable = matches!(error.kind(), ErrorKind::Transport | ErrorKind::Timeout);
        if bridge::is_failed_sign_in(&error) {
            self.run.stop(failure.clone());
        } else if error.kind() == ErrorKind::RateLimited && !is_in_doubt {
            self.slow_down(&error, turn.sent_at);
            return self.postpone(index, turn);
        } else if is_unreachable
            && !is_in_doubt
            && let Some(wait) = RECONNECT.get(turn.failed_connections)
        {
            turn.failed_connections += 1;
            self.pause.1 = self.pause.1.max(Instant::now() + *wait);
            return self.postpone(index, turn);
        } else if is_in_doubt || is_unreachable || error.kind() == ErrorKind::Server {
            self.run.pace.failed();
        } else {
            self.run.pace.responded();
        }
        if self.run.pace.is_outage() {
            self.run.stop(Failure::failed(format!(
                "stopped, because the server failed {OUTAGE} writes in a row"
            )));
        }
        let ending = match is_in_doubt {
            true => Ending::MayHaveBeenApplied(failure),
            false => Ending::Failed(failure),
        };
        self.end(index, turn, ending, None);
    }

    /// Holds back every write after a 429 to one that was sent at `sent_at`.
    fn slow_down(&mut self, error: &Error, sent_at: Instant) {
        let (now, is_new) = (Instant::now(), sent_at >= self.pause.0);
        let Some(wait) = self.run.pace.slow_down(error.retry_after(), is_new) else {
            let asked = error.retry_after().filter(|wait| !wait.is_zero());
            let asked = asked.map(|wait| format!(", and asks for a wait of {} s", wait.as_secs()));
            return self.run.stop(Failure::failed(format!(
                "stopped, because the server takes no more calls for now (429){}",
                asked.unwrap_or_default()
            )));
        };
        if now + wait > self.pause.1.max(now) + NOTICEABLE {
            self.run.session.terminal.note(&format!(
                "note: the server takes no more calls for now (429), so the load waits {} s",
                wait.as_secs()
            ));
        }
        let began = if is_new { now } else { self.pause.0 };
        self.pause = (began, self.pause.1.max(now + wait));
    }

    /// Puts back a write that is known not to have been applied.
    fn postpone(&mut self, index: usize, turn: Turn) {
        let id = self.first_id + index;
        let recorded = self.run.recorder.append(&Entry::Postponed { id });
        self.stop_unless(recorded);
        self.waiting.insert(index, turn);
    }

    fn end(&mut self, index: usize, turn: Turn, ending: Ending, strict_warning: Option<Failure>) {
        if let Some(entry) = Entry::of_ending(self.first_id + index, &ending) {
            let recorded = self.run.recorder.append(&entry);
            self.stop_unless(recorded);
            self.run.progress.iter().for_each(|bar| bar.advance(1));
        }
        self.run.tally.add(&ending);
        self.run.tally.has_strict_warning |= strict_warning.is_some();
        let sent = Sent {
            index,
            subject: turn.write.subject,
            ending,
            strict_warning,
        };
        self.ended.insert(index, sent);
    }
}
