//! Where long output goes.

use std::convert::Infallible;

/// Text that is being gathered, and may be passed on in pieces. Once escaped or joined, one value
/// can be many times the size that the limits allow for, so it is never held whole.
pub trait Sink {
    /// Why text could not be passed on.
    type Error;

    /// What has gathered, to append to.
    fn text(&mut self) -> &mut String;

    /// Passes on and empties the text if much has gathered.
    fn write_if_full(&mut self) -> Result<(), Self::Error>;
}

/// Keeps everything.
impl Sink for String {
    type Error = Infallible;

    fn text(&mut self) -> &mut String {
        self
    }

    fn write_if_full(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}
