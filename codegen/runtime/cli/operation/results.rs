//! Sends a request and writes its result, in whichever format was asked for.

use std::io::Write;
use std::ops::ControlFlow;

use super::super::bridge::{ErrorKind, Page, Prepared};
use super::super::failure::{Failure, Outcome};
use super::super::names::Directory;
use super::super::options::Format;
use super::super::output::{self, Destination, Layout, Output};
use super::super::shape::Shape;
use super::super::terminal::Progress;
use super::super::text;
use super::flags::Given;

pub struct Results<'g> {
    given: &'g Given<'g>,
    writer: Writer,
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

impl<'g> Results<'g> {
    /// Checks the options about output, and leaves no file open: Ctrl-C at a question would leave
    /// that behind.
    pub fn check(given: &'g Given<'g>) -> Outcome {
        if !given.options.is_dry_run {
            Self::open(given)?;
        }
        Ok(())
    }

    /// Opens the output. With `--rows`, the results of all requests add to one list.
    pub fn open(given: &'g Given<'g>) -> Outcome<Self> {
        let (command, options) = (given.form.command, &given.options);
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
            && options.rows.is_none();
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
            Format::Raw if given.filters.has_any() => {
                return Err(Failure::usage(
                    "--output raw gives the body as it came, so a filter that the server lacks cannot apply",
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
                    is_list: options.rows.is_some() || (command.returns_list() && !is_whole),
                    preferred: command.columns,
                };
                let output = Output::open(given.session, options, format, &layout)?;
                Writer::Records(Box::new(output))
            }
        };
        if is_file && matches!(&writer, Writer::Raw(out) if out.is_terminal) {
            return Err(Failure::usage(
                "the result is a file, which a terminal cannot show; name a file for it with --out",
            ));
        }
        Ok(Self {
            given,
            writer,
            is_whole,
            progress: None,
            count: 0,
            is_accepted: false,
        })
    }

    /// Counts records on the terminal, unless they are themselves written there as they come.
    pub fn show_progress(&mut self) {
        let is_in_the_way = match &self.writer {
            Writer::Nothing => true,
            Writer::Raw(out) => out.is_terminal,
            Writer::Records(output) => output.streams_to_terminal(),
        };
        let terminal = &self.given.session.terminal;
        self.progress = (!is_in_the_way).then(|| terminal.progress("records", None));
    }

    /// How many more records `--max-items` allows.
    pub fn room(&self) -> usize {
        let most = self.given.options.max_items.unwrap_or(usize::MAX);
        most.saturating_sub(self.count)
    }

    /// Sends the request, and writes every page of its result.
    pub fn fetch(&mut self, request: &Prepared, directory: &mut Directory<'_>) -> Outcome {
        let (session, options) = (self.given.session, &self.given.options);
        let is_paged = self.given.form.command.endpoint.is_paged();
        // Look-ups of names take turns with the pages, so that only one call is under way at a time.
        let looks_up = matches!(&self.writer, Writer::Records(output) if output.looks_up_names());
        let fetched = if is_paged && options.max_items.is_none() && !looks_up {
            session.all_pages(request, |page| self.write(&page, directory))
        } else {
            session.each_page(request, |page| {
                self.write(page, directory)?;
                Ok(match self.room() {
                    0 => ControlFlow::Break(()),
                    _ => ControlFlow::Continue(()),
                })
            })
        };
        // Raw output is the way to see a response that the schema gets wrong.
        if let (Err(failure @ Failure::Call(error)), Writer::Raw(out)) =
            (&fetched, &mut self.writer)
            && let Some(body) = error.body().filter(|_| error.kind() == ErrorKind::Decode)
        {
            out.write_all(body)?;
            out.flush()?;
            if !is_paged && !request.is_write() && error.report().is_none() {
                return session.terminal.warn(&failure.to_string());
            }
        }
        fetched
    }

    fn write(&mut self, page: &Page, directory: &mut Directory<'_>) -> Outcome {
        let (given, command) = (self.given, self.given.form.command);
        self.is_accepted = true;
        given.session.report(page)?;
        let mut records = match page.model.datum() {
            result if self.is_whole => vec![result],
            result => result.into_records(command.records_key()),
        };
        records.retain(|record| given.filters.let_through(record, command.record()));
        records.truncate(self.room());
        self.count += records.len();
        if let Some(progress) = &self.progress {
            progress.advance(records.len());
        }
        match &mut self.writer {
            Writer::Nothing => Ok(()),
            Writer::Records(output) => output.write(records, directory),
            Writer::Raw(out) => {
                out.write_all(page.body())?;
                let may_have_more = command.endpoint.is_paged() || given.options.rows.is_some();
                if (may_have_more || out.is_terminal) && !page.body().ends_with(b"\n") {
                    out.write_all(b"\n")?;
                }
                Ok(out.flush()?)
            }
        }
    }

    pub fn finish(self) -> Outcome {
        let (terminal, options) = (&self.given.session.terminal, &self.given.options);
        // A large workbook takes a while to write, so the bar stays until a file is done.
        let progress = self.progress.filter(|_| options.out.is_some());
        match self.writer {
            Writer::Nothing => terminal.note("Done."),
            Writer::Raw(out) => out.commit()?,
            Writer::Records(output) => output.finish(terminal)?,
        }
        drop(progress);
        if let Some(path) = &options.out {
            let records = text::counted(self.count, "record");
            terminal.note(&format!("Wrote {records} to {}.", path.display()));
        }
        if self.given.form.command.output.holds_secret() && !options.shows_secrets {
            terminal.note("note: secrets in the result are hidden; --show-secrets shows them");
        }
        Ok(())
    }
}
