//! Single keys from a user at a terminal, who asks for another answer or steers the debugger.
//!
//! Invariant: the terminal has its earlier settings again once [`Keys`] is dropped.

#[cfg(not(unix))]
pub use lines_only::Keys;
#[cfg(unix)]
pub use unix::Keys;

pub const CONTROL_C: char = '\x03';
pub const CONTROL_D: char = '\x04';

#[cfg(unix)]
mod unix {
    use rustix::termios::{
        LocalModes, OptionalActions, SpecialCodeIndex, Termios, tcgetattr, tcsetattr,
    };
    use std::io::stdin;

    /// A terminal that gives each key at once, and does not show it.
    pub struct Keys(Termios);

    impl Keys {
        pub fn open() -> Option<Keys> {
            let earlier = tcgetattr(stdin()).ok()?;
            let mut settings = earlier.clone();
            settings.local_modes -= LocalModes::ICANON | LocalModes::ECHO | LocalModes::ISIG;
            settings.special_codes[SpecialCodeIndex::VMIN] = 1;
            settings.special_codes[SpecialCodeIndex::VTIME] = 0;
            tcsetattr(stdin(), OptionalActions::Now, &settings).ok()?;
            Some(Keys(earlier))
        }

        /// Waits for a key. There is none if the terminal is gone.
        pub fn wait(&self) -> Option<char> {
            // Two bytes, so that an Enter which comes along with a key does not count as the next.
            let mut keys = [0; 2];
            let count = rustix::io::retry_on_intr(|| rustix::io::read(stdin(), &mut keys)).ok()?;
            keys[..count].first().copied().map(char::from)
        }
    }

    impl Drop for Keys {
        fn drop(&mut self) {
            // This fails only if the terminal is gone.
            tcsetattr(stdin(), OptionalActions::Now, &self.0).ok();
        }
    }
}

/// Elsewhere the user types a line.
#[cfg(not(unix))]
mod lines_only {
    pub enum Keys {}

    impl Keys {
        pub fn open() -> Option<Keys> {
            None
        }

        pub fn wait(&self) -> Option<char> {
            match *self {}
        }
    }
}
