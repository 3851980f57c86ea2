//! A thread that does one kind of slow work, in order.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Sender, channel};

type Work = Box<dyn FnOnce() + Send>;

pub struct WorkQueue(Sender<Work>);

impl WorkQueue {
    pub fn start() -> io::Result<Self> {
        let (sender, receiver) = channel::<Work>();
        std::thread::Builder::new().spawn(move || {
            for work in receiver {
                // A panic has been printed, and must not take all later work with it.
                _ = catch_unwind(AssertUnwindSafe(work));
            }
        })?;
        Ok(Self(sender))
    }

    pub fn add(&self, work: impl FnOnce() + Send + 'static) {
        _ = self.0.send(Box::new(work));
    }

    /// Waits for all that has been added.
    pub fn finish(&self) {
        let (done, wait) = channel();
        self.add(move || _ = done.send(()));
        _ = wait.recv();
    }
}
