//! One run of a job: the account, the user, and the flags that every command has.

use std::path::Path;
use std::str::FromStr;

use super::super::bridge::{Client, Operation, Page, Paged, Prepared, Request};
use super::super::catalog::Named;
use super::super::failure::{Failure, Outcome};
use super::super::load::{Account, Journal, Lock, Sender, SenderOptions};
use super::super::names::{Directory, Unresolved};
use super::super::options::{Format, Options};
use super::super::output::{Destination, Layout};
use super::super::session::Session;
use super::super::shape::Shape;
use super::super::terminal::{self, Terminal};
use super::super::{interrupt, output, text};
use super::rows::Rows;

pub struct Context<'s> {
    /// For the engine's own jobs, which call operations without knowing their types.
    pub(in super::super) session: &'s Session,
    directory: Directory<'s>,
    pub options: &'s Options,
    /// For notes, warnings and progress.
    pub terminal: &'s Terminal,
}

impl<'s> Context<'s> {
    pub(in super::super) fn new(session: &'s Session, options: &'s Options) -> Self {
        Self {
            session,
            directory: Directory::new(session),
            options,
            terminal: &session.terminal,
        }
    }

    /// The client, to put requests together. It fails if there are no credentials.
    pub fn client(&self) -> Outcome<Client> {
        Ok(self.session.connection()?.client())
    }

    /// Makes one call that only reads, and passes on its warnings.
    pub fn read<O: Operation<Output: Sync>>(&self, request: Request<O>) -> Outcome<O::Output> {
        let mut result = None;
        self.fetch(&Prepared::of(request), |output| result = Some(output))?;
        result.ok_or_else(|| Failure::failed("the call gave no result"))
    }

    /// Gives `visit` the items of every page. If a page fails, so does the whole.
    pub fn read_all<O: Paged<Output: Sync>>(
        &self,
        request: Request<O>,
        mut visit: impl FnMut(O::Item),
    ) -> Outcome {
        self.fetch(&Prepared::of_pages(request), |page| {
            O::into_items(page).into_iter().for_each(&mut visit);
        })
    }

    fn fetch<T: 'static>(&self, request: &Prepared, mut visit: impl FnMut(T)) -> Outcome {
        if request.is_write() {
            return Err(Failure::failed("a job must give its writes to the sender"));
        }
        self.session.all_pages(request, |page: Page| {
            self.session.report(&page)?;
            let result = page.model.downcast();
            visit(result.ok_or_else(|| Failure::failed("the result is of another type"))?);
            Ok(())
        })
    }

    /// The ID that `typed` is or names. A name that fits no record or several is wrong usage, and
    /// the message lists the candidates.
    pub fn find<Id: Named + FromStr>(&mut self, typed: &str) -> Outcome<Id> {
        let found = self.directory.resolve(Id::SHAPE, text::trimmed(typed));
        let id = found.map_err(|unresolved| match unresolved {
            Unresolved::Missing(message) | Unresolved::Ambiguous(message) => {
                Failure::usage(message)
            }
            Unresolved::Failed(failure) => failure,
        })?;
        id.parse()
            .map_err(|_| Failure::usage(format!("{} is not an ID", text::quoted(&id))))
    }

    /// Looks many names up together, so that [`find`](Self::find) makes no call for them.
    pub fn look_up<'t, Id: Named>(&mut self, names: impl IntoIterator<Item = &'t str>) -> Outcome {
        self.directory.prepare(Id::SHAPE, names)
    }

    /// Asks whether to go ahead with `action`, unless `--yes` was given. A read-only run fails.
    pub fn confirm(&self, action: &str) -> Outcome {
        self.session.check_may_write()?;
        if self.options.is_confirmed {
            return Ok(());
        }
        interrupt::unwatched(|| terminal::confirm(action))
    }

    /// The account that is signed in to.
    pub fn account(&self) -> Outcome<Account> {
        Account::of(self.session)
    }

    /// Keeps other runs off the account. Take it before reading what the writes depend on.
    pub fn lock(&self) -> Outcome<Lock> {
        Lock::take(self.session)
    }

    /// Opens the sender, through which every write goes.
    pub fn sender(&self, options: SenderOptions) -> Outcome<Sender<'s>> {
        Sender::open(self.session, options)
    }

    /// Reads a journal. One of another account is refused.
    pub fn journal(&self, path: &Path) -> Outcome<Journal> {
        Journal::read(self.session, path)
    }

    /// The format that `--output` or `--out` asks for, or else the one that suits standard output.
    pub fn format(&self) -> Outcome<Format> {
        output::format(self.options)
    }

    /// As [`format`](Self::format), for a job that can also write a web page.
    pub fn format_or_page(&self) -> Outcome<Format> {
        let extension = self.options.out.as_deref().and_then(Path::extension);
        let is_page = extension
            .is_some_and(|it| it.eq_ignore_ascii_case("html") || it.eq_ignore_ascii_case("htm"));
        match self.options.format {
            Some(Format::Html) => Ok(Format::Html),
            None if is_page => Ok(Format::Html),
            _ => self.format(),
        }
    }

    /// Opens the file `out`, or else standard output, for a job that lays out its own result.
    pub fn file(&self, out: Option<&Path>) -> Outcome<Destination> {
        watch_for(out);
        interrupt::check()?;
        Destination::open(out)
    }

    /// The width of standard output, if it has one.
    pub fn width(&self) -> Option<usize> {
        terminal::width()
    }

    /// Opens a table in the file `out`, or else on standard output. `columns` is an object's shape.
    pub fn rows(
        &self,
        columns: &'static Shape,
        format: Format,
        out: Option<&Path>,
    ) -> Outcome<Rows<'s>> {
        watch_for(out);
        let options = Options {
            out: out.map(Path::to_owned),
            columns: self.options.columns.clone(),
            ..Options::default()
        };
        let layout = Layout {
            record: columns,
            is_list: true,
            preferred: &[],
        };
        Rows::open(self.session, &options, &layout, format)
    }
}

/// Once a file is open, Ctrl-C is an error and not the end of the process, so that no part of the
/// file is left behind.
fn watch_for(out: Option<&Path>) {
    if out.is_some() {
        interrupt::watch();
    }
}
