//! Where the output of a run ends up: standard output, standard error, and a progress bar.
//!
//! Invariant: while there is a bar, only whole lines go to the terminal, so it never hides any output.

use super::pipeline::{Channel, Destination, lock};
use crate::output::Output;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::time::Duration;

const WITHOUT_TOTAL: &str = "{spinner} {human_pos} sentences in {elapsed}";
const WITH_TOTAL: &str = "{wide_bar} {human_pos}/{human_len} sentences, {eta} left";
/// An unfinished line is kept back no longer than this.
const LONGEST_LINE: usize = 1 << 20;

pub struct Console {
    bar: Option<ProgressBar>,
    output_is_terminal: bool,
    /// The unfinished line of each channel.
    unfinished: Mutex<[Vec<u8>; 2]>,
}

impl Console {
    pub fn new(wants_bar: bool) -> Console {
        let bar = (wants_bar && io::stderr().is_terminal())
            .then(|| ProgressBar::no_length().with_style(style(WITHOUT_TOTAL)));
        if let Some(bar) = &bar {
            bar.enable_steady_tick(Duration::from_millis(120));
        }
        Console {
            bar,
            output_is_terminal: io::stdout().is_terminal(),
            unfinished: Mutex::default(),
        }
    }

    /// Has the sentences counted on the side, if there is a bar to show their number.
    pub fn expect(&self, count: impl FnOnce() -> Option<usize> + Send + 'static) {
        let Some(bar) = self.bar.clone() else { return };
        let measure = move || {
            if let Some(total) = count() {
                bar.set_length(total as u64);
                bar.set_style(style(WITH_TOTAL));
            }
        };
        std::thread::Builder::new().spawn(measure).ok();
    }

    pub fn finish(&self) {
        if let Some(bar) = &self.bar {
            bar.finish_and_clear();
        }
        for channel in [Channel::Results, Channel::Messages] {
            emit(channel, &std::mem::take(&mut lock(&self.unfinished)[channel as usize]));
        }
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar())
}

fn emit(channel: Channel, bytes: &[u8]) {
    match channel {
        Channel::Results => Output.write_all(bytes),
        Channel::Messages => Output.flush().and_then(|()| io::stderr().write_all(bytes)),
    }
    .ok();
}

impl Destination for Console {
    fn write(&self, channel: Channel, bytes: &[u8]) {
        let shares_terminal = channel == Channel::Messages || self.output_is_terminal;
        let Some(bar) = self.bar.as_ref().filter(|_| shares_terminal) else {
            return emit(channel, bytes);
        };
        let line = &mut lock(&self.unfinished)[channel as usize];
        let whole = bytes.iter().rposition(|&byte| byte == b'\n').map(|end| line.len() + end + 1);
        line.extend_from_slice(bytes);
        if let Some(end) = whole.or((line.len() > LONGEST_LINE).then_some(line.len())) {
            bar.suspend(|| emit(channel, line.drain(..end).as_slice()));
        }
    }

    fn end_batch(&self, items: usize) {
        Output.flush().ok();
        if let Some(bar) = &self.bar {
            bar.inc(items as u64);
        }
    }
}
