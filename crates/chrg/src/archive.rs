//! Loading a program where its files are not.

use crate::{Archive, Engine};
use chrg_prolog::streams::FileAccess;

impl Engine {
    /// Runs `load`, and keeps a copy of each file that it consults, includes or opens for reading.
    ///
    /// ```
    /// let folder = tempfile::tempdir()?;
    /// let main = folder.path().join("main.pl");
    /// std::fs::write(&main, ":- include(facts).")?;
    /// std::fs::write(folder.path().join("facts.pl"), "bird(owl).")?;
    ///
    /// let (loaded, archive) = chrg::Engine::new().record_files(|engine| engine.consult_file(&main));
    /// loaded?;
    /// folder.close()?;
    ///
    /// let mut elsewhere = chrg::Engine::new();
    /// elsewhere.replay_files(archive, |engine| engine.consult_file(&main))?;
    /// assert!(elsewhere.run("bird(owl)")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn record_files<T>(&mut self, load: impl FnOnce(&mut Engine) -> T) -> (T, Archive) {
        match self.with_access(FileAccess::Recording(Archive::default()), load) {
            (result, FileAccess::Recording(archive)) => (result, archive),
            (result, _) => (result, Archive::default()),
        }
    }

    /// Runs `load` with the files that [`record_files`](Self::record_files) kept. It finds no
    /// other source on the disk.
    pub fn replay_files<T>(&mut self, archive: Archive, load: impl FnOnce(&mut Engine) -> T) -> T {
        self.with_access(FileAccess::Replaying(archive), load).0
    }

    fn with_access<T>(
        &mut self,
        access: FileAccess,
        load: impl FnOnce(&mut Engine) -> T,
    ) -> (T, FileAccess) {
        let outer = self.runtime.system.set_file_access(access);
        let result = load(self);
        (result, self.runtime.system.set_file_access(outer))
    }
}
