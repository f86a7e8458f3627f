//! Work shared among threads, with output that is the same as if one thread had done it all.
//!
//! Threads take numbered batches of the input. The earliest unfinished batch has the turn, and its
//! output goes straight out. That of later batches is held until their turn comes.
//!
//! Invariant: what is held is bounded, whatever the length of the input. A thread waits sooner than
//! get far ahead of the turn or hold much for one batch, and the thread that has the turn never waits.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Batches grow until they take this long, which makes the cost of taking turns negligible.
const BATCH_TIME: Duration = Duration::from_millis(4);
const LARGEST_BATCH: usize = 128;
/// The bytes that one unfinished batch may hold, and that the finished ones may hold together.
const MAX_HELD: usize = 8 << 20;
/// What a finished batch counts for, apart from its output.
const BATCH_OVERHEAD: usize = 1 << 10;

/// Where a piece of output is bound for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Channel {
    Results,
    Messages,
}

/// What receives the output, in order.
pub trait Destination: Send + Sync {
    fn write(&self, channel: Channel, bytes: &[u8]);
    /// A batch has been written in full. The argument is the number of its items.
    fn end_batch(&self, items: usize);
}

/// Input that may be slow to come.
pub trait Source: Iterator + Send {
    /// Whether the next item can be had without waiting. A batch takes no other, so that whoever
    /// sends one line and waits for its result gets it.
    fn is_ready(&mut self) -> bool;
}

/// Calls `work` on up to `jobs` threads, each with its own share of `source`, and gives what they return.
pub fn run<S: Source, R: Send>(
    source: S,
    jobs: usize,
    destination: Arc<dyn Destination>,
    work: impl Fn(Share<'_, S>) -> R + Sync,
) -> Vec<R> {
    let input = Mutex::new(Input { source, batches: 0 });
    let turns = Arc::new(Turns {
        destination,
        turn: 0.into(),
        finished: Mutex::default(),
        passed: Condvar::new(),
    });
    let job = || work(Share::new(&input, &turns));
    std::thread::scope(|scope| {
        // If the system allows fewer threads, those that there are do the work.
        let others: Vec<_> = (1..jobs)
            .map_while(|_| std::thread::Builder::new().spawn_scoped(scope, job).ok())
            .collect();
        let here = job();
        let others = others
            .into_iter()
            .map(|other| other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        others.chain([here]).collect()
    })
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Input<S> {
    source: S,
    batches: usize,
}

#[derive(Default)]
struct Batch {
    number: usize,
    items: usize,
    held: Vec<u8>,
    /// The channel and the length of each run of `held`.
    runs: Vec<(Channel, usize)>,
}

impl Batch {
    fn hold(&mut self, channel: Channel, bytes: &[u8]) {
        self.held.extend_from_slice(bytes);
        match self.runs.last_mut() {
            Some((last, length)) if *last == channel => *length += bytes.len(),
            _ => self.runs.push((channel, bytes.len())),
        }
    }

    fn release(&mut self, destination: &dyn Destination) {
        let mut start = 0;
        for (channel, length) in self.runs.drain(..) {
            destination.write(channel, &self.held[start..start + length]);
            start += length;
        }
        self.held.clear();
    }
}

#[derive(Default)]
struct Finished {
    batches: BTreeMap<usize, Batch>,
    bytes: usize,
}

struct Turns {
    destination: Arc<dyn Destination>,
    /// It changes only while `finished` is locked.
    turn: AtomicUsize,
    finished: Mutex<Finished>,
    passed: Condvar,
}

impl Turns {
    fn is_turn_of(&self, batch: &Batch) -> bool {
        self.turn.load(Ordering::Acquire) == batch.number
    }

    fn wait_while(&self, condition: impl FnMut(&mut Finished) -> bool) {
        drop(self.passed.wait_while(lock(&self.finished), condition));
    }

    fn finish(&self, batch: Batch) {
        let mut finished = lock(&self.finished);
        finished.bytes += batch.held.len() + BATCH_OVERHEAD;
        finished.batches.insert(batch.number, batch);
        while let Some(mut next) = finished.batches.remove(&self.turn.load(Ordering::Acquire)) {
            finished.bytes -= next.held.len() + BATCH_OVERHEAD;
            next.release(&*self.destination);
            self.destination.end_batch(next.items);
            self.turn.fetch_add(1, Ordering::Release);
            self.passed.notify_all();
        }
    }
}

/// The items that fall to one thread. What it writes to its [`Lane`]s belongs to the item it took last.
pub struct Share<'a, S: Source> {
    input: &'a Mutex<Input<S>>,
    turns: Arc<Turns>,
    batch: Arc<Mutex<Batch>>,
    items: std::vec::IntoIter<S::Item>,
    size: usize,
    /// When the present batch was taken, if there is one.
    taken: Option<Instant>,
}

impl<'a, S: Source> Share<'a, S> {
    fn new(input: &'a Mutex<Input<S>>, turns: &Arc<Turns>) -> Self {
        Share {
            input,
            turns: Arc::clone(turns),
            batch: Arc::default(),
            items: Vec::new().into_iter(),
            size: 1,
            taken: None,
        }
    }

    pub fn lane(&self, channel: Channel) -> Lane {
        Lane { channel, turns: Arc::clone(&self.turns), batch: Arc::clone(&self.batch) }
    }

    fn finish_batch(&mut self) {
        if let Some(taken) = self.taken.take() {
            self.size = if taken.elapsed() < BATCH_TIME { self.size * 2 } else { self.size / 2 }
                .clamp(1, LARGEST_BATCH);
            self.turns.finish(std::mem::take(&mut lock(&self.batch)));
        }
    }

    fn take_batch(&mut self) -> Option<()> {
        self.turns.wait_while(|finished| finished.bytes > MAX_HELD);
        let mut input = lock(self.input);
        let mut items = vec![input.source.next()?];
        while items.len() < self.size && input.source.is_ready() {
            let Some(item) = input.source.next() else { break };
            items.push(item);
        }
        *lock(&self.batch) =
            Batch { number: input.batches, items: items.len(), ..Batch::default() };
        input.batches += 1;
        (self.items, self.taken) = (items.into_iter(), Some(Instant::now()));
        Some(())
    }
}

impl<S: Source> Iterator for Share<'_, S> {
    type Item = S::Item;

    fn next(&mut self) -> Option<S::Item> {
        if self.items.len() == 0 {
            self.finish_batch();
            self.take_batch()?;
        }
        self.items.next()
    }
}

/// A thread that stops early must still pass the turn on.
impl<S: Source> Drop for Share<'_, S> {
    fn drop(&mut self) {
        self.finish_batch();
    }
}

/// One thread's way to one channel.
#[derive(Clone)]
pub struct Lane {
    channel: Channel,
    turns: Arc<Turns>,
    batch: Arc<Mutex<Batch>>,
}

impl Lane {
    pub fn put(&self, bytes: impl AsRef<[u8]>) {
        let (bytes, turns, mut batch) = (bytes.as_ref(), &*self.turns, lock(&self.batch));
        if !turns.is_turn_of(&batch) {
            if batch.held.len() + bytes.len() <= MAX_HELD {
                return batch.hold(self.channel, bytes);
            }
            turns.wait_while(|_| !turns.is_turn_of(&batch));
        }
        batch.release(&*turns.destination);
        turns.destination.write(self.channel, bytes);
    }
}

impl Write for Lane {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.put(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::ops::Range;

    impl Source for Range<usize> {
        fn is_ready(&mut self) -> bool {
            !self.start.is_multiple_of(50)
        }
    }

    #[derive(Default)]
    struct Record {
        bytes: Mutex<Vec<u8>>,
        items: AtomicUsize,
    }

    impl Destination for Record {
        fn write(&self, channel: Channel, bytes: &[u8]) {
            let is_message = channel == Channel::Messages;
            lock(&self.bytes).extend(if is_message {
                bytes.to_ascii_uppercase()
            } else {
                bytes.to_vec()
            });
        }

        fn end_batch(&self, items: usize) {
            self.items.fetch_add(items, Ordering::Relaxed);
        }
    }

    #[test]
    fn output_keeps_the_order_of_the_input() {
        let record = Arc::new(Record::default());
        let counts = run(0..5000, 4, record.clone(), |share| {
            let (results, messages) = (share.lane(Channel::Results), share.lane(Channel::Messages));
            let write = |item: usize| {
                results.put(format!("r{item} "));
                if item.is_multiple_of(500) {
                    std::thread::sleep(Duration::from_millis(5));
                }
                messages.put(format!("m{item} "));
            };
            share.map(write).count()
        });
        let expected: String = (0..5000).map(|item| format!("r{item} M{item} ")).collect();
        assert_eq!(*lock(&record.bytes), expected.as_bytes());
        assert_eq!(
            (counts.iter().sum::<usize>(), record.items.load(Ordering::Relaxed)),
            (5000, 5000)
        );
    }

    #[test]
    fn output_too_large_to_hold_waits_for_its_turn() {
        let record = Arc::new(Record::default());
        let size = MAX_HELD + 1;
        run(0..3, 3, record.clone(), |share| {
            let lane = share.lane(Channel::Results);
            for item in share {
                std::thread::sleep(Duration::from_millis(if item == 0 { 30 } else { 0 }));
                lane.put(vec![item as u8; size]);
                assert!(lock(&lane.batch).held.is_empty());
            }
        });
        assert!(*lock(&record.bytes) == [vec![0; size], vec![1; size], vec![2; size]].concat());
    }
}
