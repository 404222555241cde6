//! Sends a request and writes its result, in whichever format was asked for.

use std::io::Write;
use std::ops::ControlFlow;

use super::super::bridge::{ErrorKind, Page, Prepared};
use super::super::catalog::Command;
use super::super::datum::Datum;
use super::super::failure::{Failure, Outcome};
use super::super::names::Directory;
use super::super::options::{Format, Options};
use super::super::output::{self, Destination, Layout, Output};
use super::super::session::Session;
use super::super::shape::Shape;
use super::super::terminal::Progress;
use super::super::text;
use super::filters::Filters;

pub struct Results<'o> {
    command: &'static Command,
    options: &'o Options,
    writer: Writer,
    filters: Filters,
    /// Whether a result is written whole, and not as the records in it.
    is_whole: bool,
    progress: Option<Progress>,
    /// How many records have come.
    pub count: usize,
    /// Whether the server has accepted a request.
    pub is_accepted: bool,
}

enum Writer {
    /// The operation has no result.
    Nothing,
    Raw(Destination),
    Records(Box<Output>),
}

impl<'o> Results<'o> {
    /// Checks the options about output, before anything is sent. `is_batch` says that several
    /// requests will add to one list.
    pub fn open(
        session: &Session,
        command: &'static Command,
        options: &'o Options,
        is_batch: bool,
    ) -> Outcome<Self> {
        let is_file = matches!(command.output, Shape::Bytes | Shape::File);
        let format = if is_file && options.format.is_none() {
            Format::Raw
        } else {
            output::format(options)?
        };
        let is_whole = format == Format::Json
            && options.columns.is_empty()
            && !command.endpoint.is_paged()
            && !command.output.is_list()
            && options.max_items.is_none()
            && command.rules.filters.is_empty()
            && !is_batch;
        let writer = match format {
            _ if matches!(command.output, Shape::Nothing) && options.out.is_some() => {
                return Err(Failure::usage("--out: this command has no result to write"));
            }
            _ if matches!(command.output, Shape::Nothing) => Writer::Nothing,
            Format::Raw if options.names || !options.columns.is_empty() => {
                return Err(Failure::usage(
                    "--output raw gives the body as it came, so --names and --columns do not apply",
                ));
            }
            Format::Raw if command.output.holds_secret() && !options.shows_secrets => {
                return Err(Failure::usage(
                    "--output raw would show the secret in this result; add --show-secrets to allow that",
                ));
            }
            Format::Raw => Writer::Raw(Destination::for_result(options)?),
            _ => {
                let layout = Layout {
                    record: if is_whole {
                        command.output
                    } else {
                        command.record()
                    },
                    is_list: is_batch || (command.returns_list() && !is_whole),
                    preferred: command.columns,
                };
                Writer::Records(Box::new(Output::open(session, options, format, &layout)?))
            }
        };
        if is_file && matches!(&writer, Writer::Raw(out) if out.is_terminal) {
            return Err(Failure::usage(
                "the result is a file, which a terminal cannot show; name a file for it with --out",
            ));
        }
        Ok(Self {
            command,
            options,
            writer,
            filters: Filters::default(),
            is_whole,
            progress: None,
            count: 0,
            is_accepted: false,
        })
    }

    /// Leaves out the records that the command's own filters do not let through.
    pub fn filter_by(&mut self, filters: &Filters) -> Outcome {
        if filters.has_any() && matches!(self.writer, Writer::Raw(_)) {
            return Err(Failure::usage(
                "--output raw gives the body as it came, so a filter that the server lacks cannot apply",
            ));
        }
        self.filters = filters.clone();
        Ok(())
    }

    /// Counts records on the terminal, unless they are themselves written there as they come.
    pub fn show_progress(&mut self, session: &Session) {
        let is_in_the_way = match &self.writer {
            Writer::Nothing => true,
            Writer::Raw(out) => out.is_terminal,
            Writer::Records(output) => output.streams_to_terminal(),
        };
        self.progress = (!is_in_the_way).then(|| session.terminal.progress("records", None));
    }

    pub fn writes_file(&self) -> bool {
        self.options.out.is_some()
    }

    pub fn is_full(&self) -> bool {
        self.options
            .max_items
            .is_some_and(|most| self.count >= most)
    }

    /// Sends the request, and writes every page of its result.
    pub fn fetch(&mut self, request: &Prepared, directory: &mut Directory<'_>) -> Outcome {
        let session = directory.session;
        // Look-ups of names take turns with the pages, so that only one call is under way at a time.
        let looks_up = matches!(&self.writer, Writer::Records(output) if output.looks_up_names());
        let fetched =
            if self.command.endpoint.is_paged() && self.options.max_items.is_none() && !looks_up {
                session.all_pages(request, |page| self.write(&page, directory))
            } else {
                session.each_page(request, |page| {
                    self.write(page, directory)?;
                    Ok(if self.is_full() {
                        ControlFlow::Break(())
                    } else {
                        ControlFlow::Continue(())
                    })
                })
            };
        // Raw output is the way to see a response that the schema gets wrong.
        if let (Err(Failure::Call(error)), Writer::Raw(out)) = (&fetched, &mut self.writer)
            && let Some(body) = error.body().filter(|_| error.kind() == ErrorKind::Decode)
        {
            out.write_all(body)?;
            out.flush()?;
            if !self.command.endpoint.is_paged() && !request.is_write() && error.report().is_none()
            {
                return session
                    .terminal
                    .warn(&Failure::Call(error.clone()).to_string());
            }
        }
        fetched
    }

    fn write(&mut self, page: &Page, directory: &mut Directory<'_>) -> Outcome {
        self.is_accepted = true;
        directory.session.report(page)?;
        let datum = page.model.datum();
        let mut records: Vec<Datum<'_>> = if self.is_whole {
            vec![datum]
        } else {
            let mut records = datum.into_records(self.command.records_key());
            records.retain(|record| self.filters.let_through(record, self.command.record()));
            records
        };
        records.truncate(
            self.options
                .max_items
                .map_or(usize::MAX, |most| most.saturating_sub(self.count)),
        );
        self.count += records.len();
        self.progress
            .iter()
            .for_each(|progress| progress.advance(records.len()));
        match &mut self.writer {
            Writer::Nothing => Ok(()),
            Writer::Records(output) => output.write(records, directory),
            Writer::Raw(out) => {
                out.write_all(page.body())?;
                let is_followed = self.command.endpoint.is_paged()
                    || self.options.rows.is_some()
                    || out.is_terminal;
                out.write_all(if is_followed && !page.body().ends_with(b"\n") {
                    b"\n"
                } else {
                    b""
                })?;
                Ok(out.flush()?)
            }
        }
    }

    pub fn finish(self, session: &Session) -> Outcome {
        // A large workbook takes a while to write, so the bar stays until a file is done.
        let progress = self.progress.filter(|_| self.options.out.is_some());
        match self.writer {
            Writer::Nothing => session.terminal.note("Done."),
            Writer::Raw(out) => out.commit()?,
            Writer::Records(output) => output.finish(&session.terminal)?,
        }
        drop(progress);
        if let Some(path) = &self.options.out {
            session.terminal.note(&format!(
                "Wrote {} to {}.",
                text::counted(self.count, "record"),
                path.display()
            ));
        }
        if self.command.output.holds_secret() && !self.options.shows_secrets {
            session
                .terminal
                .note("note: secrets in the result are hidden; --show-secrets shows them");
        }
        Ok(())
    }
}
