//! A grammar as the text of a plain CHR program. `lib/chrg/export/` does the work.

use super::engine::qualified;
use super::run::Run;
use super::{Engine, Error, LoadError};
use crate::{Diagnostic, Severity};
use std::path::Path;

impl Engine {
    /// The grammar in a file as one CHR program that SWI-Prolog runs, and the warnings from loading it.
    ///
    /// The file is loaded into a clone of this engine. Its directives run there with their output
    /// discarded, and its initialization goals do not. What cannot be exported is an [`Error::Load`].
    ///
    /// ```
    /// let path = std::env::temp_dir().join(format!("greeting-{}.cfg", std::process::id()));
    /// std::fs::write(&path, "greeting -> 'hello' 'there'")?;
    /// let (program, _warnings) = chrg::Engine::new().export_file(&path)?;
    /// assert!(program.contains("token(N0, N1, hello), token(N1, N2, there) ==> greeting(N0, N2)."));
    /// # std::fs::remove_file(&path)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn export_file(&self, path: impl AsRef<Path>) -> Result<(String, Vec<Diagnostic>), Error> {
        let mut engine = self.clone();
        engine.set_output(std::io::sink());
        engine.runtime.system.loader_mut().initializes = false;
        let mut run = Run::open(engine.ready(), |cx| {
            let arguments =
                [cx.file_source(path.as_ref()).map_err(Error::File)?, cx.heap.new_var()];
            let (module, goal) =
                (cx.atoms.intern("chrg_export"), cx.compound("export", &arguments));
            Ok([qualified(cx, module, goal), arguments[1]])
        });
        let text = run.advance()?.then(|| run.kept());
        let cx = run.context();
        let program = text
            .and_then(|text| cx.heap.deref(text).as_atom())
            .map(|text| cx.atoms.text(text).to_owned());
        let diagnostics = run.engine.diagnostics().to_vec();
        match program {
            Some(program)
                if diagnostics.iter().all(|found| found.severity() != Severity::Error) =>
            {
                Ok((program, diagnostics))
            }
            _ => Err(Error::Load(LoadError(diagnostics))),
        }
    }
}
