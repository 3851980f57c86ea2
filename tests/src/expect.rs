//! Assertions about a run of `datrc`.

use crate::command::Run;

pub trait Expect {
    /// Exactly this output and status, and nothing on standard error.
    fn prints(&self, status: i32, stdout: &str);
    /// Success, and nothing on standard error.
    fn output(self) -> String;
    /// No output, status 2, and an error that holds this text.
    fn refuses(&self, reason: &str);
    /// This status, and this text on standard error.
    fn says(&self, status: i32, text: &str);
}

impl Expect for Run {
    #[track_caller]
    fn prints(&self, status: i32, stdout: &str) {
        assert_eq!(
            (self.status, &*self.stdout, &*self.stderr),
            (Some(status), stdout, "")
        );
    }

    #[track_caller]
    fn output(self) -> String {
        assert_eq!((self.status, &*self.stderr), (Some(0), ""));
        self.stdout
    }

    #[track_caller]
    fn refuses(&self, reason: &str) {
        self.says(2, reason);
        self.says(2, "error");
        assert_eq!(self.stdout, "");
    }

    #[track_caller]
    fn says(&self, status: i32, text: &str) {
        assert_eq!(self.status, Some(status), "{self:?}");
        assert!(self.stderr.contains(text), "no `{text}` in {self:?}");
    }
}
