//! The frame around one call into the library: its threads, its progress, and the guard that stops unwinding.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use crate::{Error, ErrorKind, Options, Result};

/// Below this much work (about vertices plus adjacency entries), starting threads costs more than it saves.
const LEAST_PARALLEL_WORK: usize = 30_000;
/// More threads than this are never started, whatever the caller asks for.
const MOST_THREADS: usize = 1024;
const REPORT_INTERVAL: Duration = Duration::from_millis(10);
/// Progress is summed in fixed point, so that any thread can add to it.
const WHOLE: f64 = (1u64 << 48) as f64;

/// A callback that hears what fraction of a call is done, and returns `false` to cancel it.
///
/// It runs on the calling thread: once as the call starts, then about every ten milliseconds.
#[derive(Clone)]
pub struct Progress(Arc<dyn Fn(f64) -> bool + Send + Sync>);

impl Progress {
    /// Wraps `callback`.
    pub fn new(callback: impl Fn(f64) -> bool + Send + Sync + 'static) -> Self {
        Self(Arc::new(callback))
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Progress")
    }
}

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

impl Monitor {
    fn report(&self) {
        let fraction = (self.done.load(Relaxed) as f64 / WHOLE).min(1.0);
        // The callback may call the library, which must not take this call's context for its own.
        let _outside = Context::default().enter();
        if !self.cancelled.load(Relaxed) && !(self.progress.0)(fraction) {
            self.cancelled.store(true, Relaxed);
        }
    }
}

/// What a thread knows of the call that it works for.
#[derive(Default)]
struct Context {
    is_worker: bool,
    monitor: Option<Arc<Monitor>>,
}

thread_local! {
    static IS_WORKER: Cell<bool> = const { Cell::new(false) };
    static IS_MONITORED: Cell<bool> = const { Cell::new(false) };
    static MONITOR: RefCell<Option<Arc<Monitor>>> = const { RefCell::new(None) };
    static LAST_REPORT: Cell<Option<Instant>> = const { Cell::new(None) };
}

/// Restores the thread's outer context when dropped.
struct Entered(Context);

impl Context {
    fn enter(mut self) -> Entered {
        self.swap_with_current();
        Entered(self)
    }

    fn swap_with_current(&mut self) {
        self.is_worker = IS_WORKER.replace(self.is_worker);
        // MONITOR has a destructor, so it is touched only by threads that have a callback to serve.
        if IS_MONITORED.replace(self.monitor.is_some()) || self.monitor.is_some() {
            self.monitor = MONITOR.replace(self.monitor.take());
        }
    }
}

impl Drop for Entered {
    fn drop(&mut self) {
        self.0.swap_with_current();
    }
}

/// Whether this thread belongs to the pool of a running call.
#[inline]
pub(super) fn is_worker() -> bool {
    IS_WORKER.get()
}

/// A place where the call may be cancelled. Every parallel loop has one; long serial loops need their own.
#[inline]
pub(crate) fn checkpoint() {
    if IS_MONITORED.get() {
        advance(0.0);
    }
}

/// Notes that a further `fraction` of the whole call is done, and lets it be cancelled.
pub(crate) fn advance(fraction: f64) {
    if !IS_MONITORED.get() {
        return;
    }
    let Some(monitor) = MONITOR.with_borrow(Clone::clone) else { return };
    monitor.done.fetch_add((fraction * WHOLE) as u64, Relaxed);
    if !is_worker() && LAST_REPORT.get().is_none_or(|last| last.elapsed() >= REPORT_INTERVAL) {
        monitor.report();
        LAST_REPORT.set(Some(Instant::now()));
    }
    if monitor.cancelled.load(Relaxed) {
        Interrupt::Cancelled.unwind();
    }
}

/// How many threads a call may use when [`Options::threads`] is `requested`.
///
/// Zero means `SUNDER_NUM_THREADS`, else `OMP_NUM_THREADS`, else the cores that this process may use.
pub fn thread_count(requested: usize) -> usize {
    let from_environment = |name| {
        // OpenMP allows a list, with one count for each level of nesting.
        let count: usize = std::env::var(name).ok()?.split(',').next()?.trim().parse().ok()?;
        (count > 0).then_some(count)
    };
    (requested > 0)
        .then_some(requested)
        .or_else(|| from_environment("SUNDER_NUM_THREADS"))
        .or_else(|| from_environment("OMP_NUM_THREADS"))
        .unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from))
        .min(MOST_THREADS)
}

/// Runs `body`, turning any unwinding into an error.
pub(crate) fn catch<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|payload| Err(error_of(&*payload)))
}

fn error_of(payload: &(dyn Any + Send)) -> Error {
    if payload.is::<OutOfMemory>() {
        return Error::new(ErrorKind::OutOfMemory, "out of memory");
    }
    if payload.is::<Cancelled>() {
        return Error::new(ErrorKind::Cancelled, "cancelled by the progress callback");
    }
    let text = payload.downcast_ref::<&str>().copied().or_else(|| payload.downcast_ref::<String>().map(String::as_str));
    Error::new(ErrorKind::Internal, format!("internal error: {}", text.unwrap_or("a panic without a message")))
}

/// Runs the `body` of a public function on the threads that `options` allow and `work` is worth.
///
/// The threads live for this call alone. That makes the library safe across `fork` and `dlclose`, and leaves
/// nothing for concurrent calls to share. A call made from a worker joins the call that is running.
pub(crate) fn run<T: Send>(options: &Options, work: usize, body: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    if is_worker() {
        return catch(body);
    }
    let mut threads = if work < LEAST_PARALLEL_WORK { 1 } else { thread_count(options.threads) };
    threads = threads.min(2 * work / LEAST_PARALLEL_WORK);
    if threads <= 1 {
        return run_on_calling_thread(options, body);
    }
    catch(|| {
        let monitor = start_monitor(options);
        let mut body = Some(body);
        while threads > 1 {
            if let Some(result) = run_in_pool(threads, &monitor, &mut body) {
                return result;
            }
            threads /= 2;
        }
        let _entered = Context { is_worker: false, monitor }.enter();
        body.expect("no pool ran the body")()
    })
}

/// Like [`run`], for a `body` that calls back into a host that must be entered from its own thread.
pub(crate) fn run_on_calling_thread<T>(options: &Options, body: impl FnOnce() -> Result<T>) -> Result<T> {
    catch(|| {
        let _entered = Context { is_worker: false, monitor: start_monitor(options) }.enter();
        body()
    })
}

fn start_monitor(options: &Options) -> Option<Arc<Monitor>> {
    let monitor = Monitor { progress: options.progress?.clone(), done: 0.into(), cancelled: false.into() };
    monitor.report();
    if monitor.cancelled.load(Relaxed) {
        Interrupt::Cancelled.unwind();
    }
    LAST_REPORT.set(Some(Instant::now()));
    Some(Arc::new(monitor))
}

/// Takes `body` and runs it on a new pool, or leaves it and returns `None` when the threads cannot be started.
fn run_in_pool<T: Send>(
    threads: usize,
    monitor: &Option<Arc<Monitor>>,
    body: &mut Option<impl FnOnce() -> Result<T> + Send>,
) -> Option<Result<T>> {
    let work = |worker: rayon_core::ThreadBuilder| {
        let _entered = Context { is_worker: true, monitor: monitor.clone() }.enter();
        worker.run();
    };
    let mut supervise = |pool: &rayon_core::ThreadPool| {
        let body = body.take().expect("the body runs once");
        let Some(monitor) = monitor else { return pool.install(|| catch(body)) };
        let (sender, receiver) = mpsc::channel();
        pool.in_place_scope(|scope| {
            scope.spawn(move |_| drop(sender.send(catch(body))));
            loop {
                match receiver.recv_timeout(REPORT_INTERVAL) {
                    Ok(result) => return result,
                    Err(_) => monitor.report(),
                }
            }
        })
    };
    // The end of a scope does not wait for thread-local destructors, which `fork` or `dlclose` could then overtake.
    thread::scope(|scope| {
        let mut workers = Vec::new();
        let start = |worker| {
            workers.push(thread::Builder::new().spawn_scoped(scope, || work(worker))?);
            Ok(())
        };
        let pool = rayon_core::ThreadPoolBuilder::new().num_threads(threads).spawn_handler(start).build();
        let result = pool.ok().map(|pool| supervise(&pool));
        workers.into_iter().for_each(|worker| drop(worker.join()));
        result
    })
}
