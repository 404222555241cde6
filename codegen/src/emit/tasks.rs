//! Makes the text of many files at once, on all cores.

use std::collections::BTreeMap;
use std::panic::resume_unwind;
use std::sync::Mutex;
use std::thread;

/// The path of a file, and what makes its text.
type Task<'a> = (String, Box<dyn FnOnce() -> String + Send + 'a>);

#[derive(Default)]
pub(super) struct Tasks<'a>(Vec<Task<'a>>);

impl<'a> Tasks<'a> {
    pub(super) fn add(
        &mut self,
        path: impl Into<String>,
        text: impl FnOnce() -> String + Send + 'a,
    ) {
        self.0.push((path.into(), Box::new(text)));
    }

    /// Runs them on new threads, and `meanwhile` on this one. A new thread allocates from memory of
    /// its own, which is faster than what this one freed with the document.
    pub(super) fn run(
        self,
        meanwhile: impl FnOnce() -> BTreeMap<String, String>,
    ) -> BTreeMap<String, String> {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let workers = cores.min(self.0.len());
        let queue = Mutex::new(self.0);
        let next = || queue.lock().ok()?.pop();
        let work = || Vec::from_iter(std::iter::from_fn(next).map(|(path, text)| (path, text())));
        thread::scope(|scope| {
            let spawn = |_| {
                let builder = thread::Builder::new().stack_size(crate::STACK_SIZE);
                builder.spawn_scoped(scope, work).ok()
            };
            let workers: Vec<_> = (0..workers).filter_map(spawn).collect();
            let mut files = meanwhile();
            if workers.is_empty() {
                files.extend(work());
            }
            for worker in workers {
                files.extend(worker.join().unwrap_or_else(|panic| resume_unwind(panic)));
            }
            files
        })
    }
}
