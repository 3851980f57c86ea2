//! The editor's process. If that dies while something else holds our input open, we must still end.

/// One that was running when it was named.
#[derive(Clone, Copy)]
pub struct Parent(i32);

impl Parent {
    /// `None` if we cannot see it, as from inside a container.
    pub fn new(id: i64) -> Option<Self> {
        let parent = Self(id.try_into().ok().filter(|&id| id > 0)?);
        parent.is_running().then_some(parent)
    }

    #[cfg(unix)]
    pub fn is_running(self) -> bool {
        use rustix::process::{Pid, test_kill_process};
        Pid::from_raw(self.0)
            .is_some_and(|id| test_kill_process(id) != Err(rustix::io::Errno::SRCH))
    }

    /// Elsewhere the end of the input has to tell.
    #[cfg(not(unix))]
    pub fn is_running(self) -> bool {
        false
    }
}
