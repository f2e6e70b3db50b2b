//! The frame around one call into the library: its threads, its progress, and the guard that stops unwinding.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::host::{Cores, count_in, thread_data_size, with_default_floats};
use super::profile::{self, Profile};
use super::team;
use crate::{Error, ErrorKind, Options, Progress, Result};

/// With less work than this for each (about vertices plus adjacency entries), threads cost more than they save.
const WORK_PER_THREAD: usize = 15_000;
/// Starting a thread also clears its copy of the host's thread-local data. This much takes as long as a unit of work.
const BYTES_PER_WORK: usize = 32;
/// More threads than this are never started, whatever the caller asks for.
const MOST_THREADS: usize = 1024;
const REPORT_INTERVAL: Duration = Duration::from_millis(10);
/// Progress is summed in fixed point, so that any thread can add to it.
const WHOLE: f64 = (1u64 << 48) as f64;

/// The payload of an unwinding that is not a fault.
#[derive(Clone, Copy)]
pub(super) enum Interrupt {
    OutOfMemory,
    Cancelled,
}

/// Payloads of no size, so that raising one allocates as little as possible.
struct OutOfMemory;
struct Cancelled;

impl Interrupt {
    /// Unwinds without running the panic hook, so nothing is printed.
    #[cold]
    pub fn unwind(self) -> ! {
        match self {
            Self::OutOfMemory => resume_unwind(Box::new(OutOfMemory)),
            Self::Cancelled => resume_unwind(Box::new(Cancelled)),
        }
    }
}

/// What the threads of a call with a progress callback share.
struct Monitor {
    progress: Progress,
    done: AtomicU64,
    cancelled: AtomicBool,
}

/// What one thread knows of the monitored call that it works for.
#[derive(Clone)]
struct Watch {
    monitor: Arc<Monitor>,
    /// When the callback is next due. Only the calling thread has this.
    due: Option<Instant>,
}

thread_local! {
    /// Whether `WATCH` holds one. That has a destructor, so only threads with a callback to serve touch it.
    static IS_WATCHED: Cell<bool> = const { Cell::new(false) };
    static WATCH: RefCell<Option<Watch>> = const { RefCell::new(None) };
}

/// Runs `body` under `watch`, and then restores this thread's outer one.
fn watched<T>(watch: Option<Watch>, body: impl FnOnce() -> T) -> T {
    fn replace(watch: Option<Watch>) -> Option<Watch> {
        if IS_WATCHED.replace(watch.is_some()) || watch.is_some() { WATCH.replace(watch) } else { None }
    }
    struct Restore(Option<Watch>);
    impl Drop for Restore {
        fn drop(&mut self) {
            replace(self.0.take());
        }
    }
    let _restore = Restore(replace(watch));
    body()
}

/// A place where the call may be cancelled. Every parallel loop has one; long serial loops need their own.
#[inline]
pub(crate) fn checkpoint() {
    if IS_WATCHED.get() {
        advance(0.0);
    }
}

/// Notes that a further `fraction` of the whole call is done, and lets it be cancelled.
pub(crate) fn advance(fraction: f64) {
    if !IS_WATCHED.get() {
        return;
    }
    // Helpers pass here all the time, so they only read what they share, unless they have progress to add.
    let look = |watch: &Watch| {
        if fraction > 0.0 {
            watch.monitor.done.fetch_add((fraction * WHOLE) as u64, Relaxed);
        }
        let is_due = watch.due.is_some_and(|due| Instant::now() >= due);
        (is_due || watch.monitor.cancelled.load(Relaxed)).then(|| Arc::clone(&watch.monitor))
    };
    let Some(monitor) = WATCH.with_borrow(|watch| watch.as_ref().and_then(look)) else { return };
    if !monitor.cancelled.load(Relaxed) {
        let done = monitor.done.load(Relaxed) as f64 / WHOLE;
        // The callback may call the library, which must not take this call's threads, profile or progress.
        let report = || team::alone(|| profile::paused(|| watched(None, || monitor.progress.report(done.min(1.0)))));
        // Its panic is not let through, since the caller may be waiting for a job that borrows from its stack.
        let goes_on = catch_unwind(AssertUnwindSafe(report)).map_err(std::mem::forget).unwrap_or(false);
        monitor.cancelled.store(!goes_on, Relaxed);
        WATCH.set(Some(Watch { monitor: Arc::clone(&monitor), due: Some(Instant::now() + REPORT_INTERVAL) }));
    }
    if monitor.cancelled.load(Relaxed) {
        Interrupt::Cancelled.unwind();
    }
}

/// How many threads a call may use when [`Options::threads`] is `requested`.
///
/// Zero means `SUNDER_NUM_THREADS`, else `OMP_NUM_THREADS`, else the cores that this process may use, shared out
/// among the MPI ranks of the node.
pub fn thread_count(requested: usize) -> usize {
    explicit_count(requested).unwrap_or_else(|| Cores::find().share()).min(MOST_THREADS)
}

fn explicit_count(requested: usize) -> Option<usize> {
    (requested > 0)
        .then_some(requested)
        .or_else(|| ["SUNDER_NUM_THREADS", "OMP_NUM_THREADS"].into_iter().find_map(count_in))
}

/// How many threads `work` is worth, and where they may run, if that is more than one.
fn team_for(requested: usize, work: usize) -> Option<(usize, Cores)> {
    let explicit =
        (work >= 2 * WORK_PER_THREAD).then(|| explicit_count(requested)).filter(|&count| count != Some(1))?;
    let cores = Cores::find();
    let worthwhile = || work / WORK_PER_THREAD.max(thread_data_size() / BYTES_PER_WORK);
    let threads = explicit.unwrap_or_else(|| cores.share().min(worthwhile())).min(work / WORK_PER_THREAD);
    (threads > 1).then_some((threads.min(MOST_THREADS), cores))
}

/// Runs `body` on the threads that `options` allow, for an input of about `size` vertices plus matrix entries.
///
/// [`Graph::from_csr`](crate::Graph::from_csr), which takes no options, then checks its input in parallel, and the
/// calls after it need not start threads again. Give those calls the same `options`: where no threads were worth
/// starting, each goes by its own.
///
/// # Errors
/// Those of `body`.
pub fn with_threads<T>(options: &Options, size: usize, body: impl FnOnce() -> Result<T>) -> Result<T> {
    run(options, size, body)
}

/// Runs `body`, and gives the work and span of the calls that it makes on this thread, phase by phase.
///
/// Those calls do their work on this thread, whatever [`Options::threads`] says, and give the same results as ever. They
/// are cut into the pieces that they would hand out if given 64 threads, of which a small input uses few or none. A few
/// idle threads are started and joined, to time that too. Work ÷ span then bounds the speed-up; it leaves out memory
/// bandwidth and the time that a piece takes to reach another thread.
///
/// ```
/// let (graph, _points) = sunder::graph::grid_graph(200, 200, 0.0)?;
/// let (_partition, profile) = sunder::profile(|| sunder::part_kway(&graph, 8, &sunder::Options::default()))?;
/// assert!(profile.span < profile.work);
/// # Ok::<(), sunder::Error>(())
/// ```
///
/// # Errors
/// Those of `body`.
pub fn profile<T>(body: impl FnOnce() -> Result<T>) -> Result<(T, Profile)> {
    let (result, profile) = team::alone(|| profile::record(body));
    Ok((result?, profile))
}

/// Runs `body` in the default floating-point environment, turning any unwinding into an error.
pub(crate) fn catch<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    with_default_floats(|| catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|payload| Err(error_of(&*payload))))
}

/// Unwinds with an error that an inner public function caught, for code that has no `Result` to return it in.
pub(crate) fn resume(error: Error) -> ! {
    resume_unwind(Box::new(error))
}

fn error_of(payload: &(dyn Any + Send)) -> Error {
    if let Some(error) = payload.downcast_ref::<Error>() {
        return error.clone();
    }
    if payload.is::<OutOfMemory>() {
        return Error::new(ErrorKind::OutOfMemory, "out of memory");
    }
    if payload.is::<Cancelled>() {
        return Error::new(ErrorKind::Cancelled, "cancelled by the progress callback");
    }
    let text = payload.downcast_ref::<&str>().copied().or_else(|| payload.downcast_ref::<String>().map(String::as_str));
    Error::new(ErrorKind::Internal, format!("internal error: {}", text.unwrap_or("a panic without a message")))
}

/// Runs the `body` of a public function, helped by the threads that `options` allow and `work` is worth.
///
/// The threads live for this call alone. That makes the library safe across `fork` and `dlclose`, and leaves
/// nothing for concurrent calls to share. A call made from inside a team joins the call that is running.
pub(crate) fn run<T>(options: &Options, work: usize, body: impl FnOnce() -> Result<T>) -> Result<T> {
    if team::size().is_some() {
        return catch(body);
    }
    run_on_calling_thread(options, || {
        if profile::is_on() {
            let team = team_for(profile::THREADS, work);
            team.iter().for_each(|(threads, cores)| profile::phase("threads", || team::rehearse(*threads, cores)));
            return profile::lead(team.map(|(threads, _)| threads), body);
        }
        let Some((threads, cores)) = team_for(options.threads, work) else { return body() };
        let watch = IS_WATCHED
            .get()
            .then(|| WATCH.with_borrow(Clone::clone))
            .flatten()
            .map(|watch| Watch { due: None, ..watch });
        team::lead(threads, &cores, |help| watched(watch.clone(), help), body)
    })
}

/// Like [`run`] with no helpers, for a `body` that calls back into a host that must be entered from its own thread.
pub(crate) fn run_on_calling_thread<T>(options: &Options, body: impl FnOnce() -> Result<T>) -> Result<T> {
    let watch = options.progress.map(|progress| {
        let monitor = Monitor { progress: progress.clone(), done: 0.into(), cancelled: false.into() };
        Watch { monitor: Arc::new(monitor), due: Some(Instant::now()) }
    });
    let started = || {
        checkpoint();
        body()
    };
    catch(|| team::alone(|| watched(watch, started)))
}
