//! The one key with which a user at a terminal asks for another answer, or declines.
//!
//! Invariant: the terminal has its earlier settings again once [`Keys`] is dropped.

#[cfg(not(unix))]
pub use lines_only::Keys;
#[cfg(unix)]
pub use unix::Keys;

#[cfg(unix)]
mod unix {
    use rustix::termios::{
        LocalModes, OptionalActions, SpecialCodeIndex, Termios, tcgetattr, tcsetattr,
    };
    use std::io::stdin;

    const CONTROL_C: u8 = 3;
    const CONTROL_D: u8 = 4;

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

        /// Waits for a key that means something.
        pub fn wants_more(self) -> bool {
            loop {
                // Two bytes, so that an Enter which comes along with `;` does not decline the next answer.
                let mut keys = [0; 2];
                match rustix::io::retry_on_intr(|| rustix::io::read(stdin(), &mut keys))
                    .map(|count| &keys[..count])
                {
                    Ok([b';' | b' ' | b'n' | b'\t', ..]) => return true,
                    Ok([b'\n' | b'\r' | b'.' | CONTROL_C | CONTROL_D, ..] | []) | Err(_) => {
                        return false;
                    }
                    Ok(_) => {}
                }
            }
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

        pub fn wants_more(self) -> bool {
            match self {}
        }
    }
}
