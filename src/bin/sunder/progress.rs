//! Timed library calls, with a progress bar on a terminal once they have taken a second.

use std::io::IsTerminal;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use sunder::{Options, Progress, Result};

const PATIENCE: Duration = Duration::from_secs(1);
const STEPS: u64 = 1000;

/// Runs `body` on one pool of threads, for an input of `size`, and gives its result and the seconds that it took.
pub fn timed<T: Send>(
    activity: &str,
    options: &Options,
    size: usize,
    body: impl FnOnce(&Options) -> Result<T> + Send,
) -> Result<(T, f64)> {
    let bar = std::io::stderr().is_terminal().then(|| Bar::new(activity, "{msg} {wide_bar} {percent:>3}% {elapsed}"));
    let progress = bar.as_ref().map(Bar::callback);
    let mut options = *options;
    options.progress = progress.as_ref();
    let start = Instant::now();
    let result = sunder::with_threads(&options, size, || body(&options))?;
    Ok((result, start.elapsed().as_secs_f64()))
}

/// Runs `body`, whose progress is not known, behind a spinner.
pub fn waiting<T>(activity: &str, body: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return body();
    }
    let bar = Bar::new(activity, "{msg} {spinner} {elapsed}");
    let (done, is_done) = std::sync::mpsc::channel::<()>();
    std::thread::scope(|scope| {
        let spin = move || {
            while is_done.recv_timeout(PATIENCE / 10) == Err(std::sync::mpsc::RecvTimeoutError::Timeout) {
                show_when_due(&bar.0, 0.0);
            }
        };
        // Without a thread to spare, the work goes on unannounced.
        drop(std::thread::Builder::new().spawn_scoped(scope, spin));
        let _done = done;
        body()
    })
}

/// A bar that starts hidden, and leaves no trace.
struct Bar(ProgressBar);

impl Bar {
    fn new(activity: &str, template: &str) -> Self {
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        let bar = ProgressBar::with_draw_target(Some(STEPS), ProgressDrawTarget::hidden());
        Self(bar.with_style(style).with_message(activity.to_owned()))
    }

    fn callback(&self) -> Progress {
        let bar = self.0.clone();
        Progress::new(move |fraction| {
            show_when_due(&bar, fraction);
            true
        })
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

fn show_when_due(bar: &ProgressBar, fraction: f64) {
    if bar.is_hidden() && bar.elapsed() >= PATIENCE {
        bar.set_draw_target(ProgressDrawTarget::stderr());
    }
    bar.set_position((fraction * STEPS as f64) as u64);
    bar.tick();
}
