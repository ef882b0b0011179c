//! The files that items name, as in `file = "…"` and `include = "…"`, and the one they stand in.

use std::cell::RefCell;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

#[cfg(feature = "machines")]
use automata_core::machine::Machine;

/// The file that holds the items which are being compiled.
#[derive(Clone)]
pub(crate) struct OwnFile {
    pub(crate) path: PathBuf,
    pub(crate) text: String,
}

/// Finds such files, and remembers which were read so that cargo can be told to watch them.
#[derive(Default)]
pub struct Files {
    /// The folder where relative paths start.
    root: PathBuf,
    read: RefCell<Vec<PathBuf>>,
    /// Outside the macro, the items' own file.
    own_file: Option<OwnFile>,
    /// A machine that stands in for whichever file is named.
    #[cfg(feature = "machines")]
    pub(crate) given: Option<Machine>,
}

impl Files {
    /// Looks for files in the crate that cargo is building.
    pub fn of_crate() -> Self {
        let root = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
        Self::in_folder(Path::new(&root))
    }

    /// Looks for files in the crate that `source` lies in, or beside `source` if it is in none.
    pub fn near(source: &Path) -> Self {
        let source = std::path::absolute(source).unwrap_or_default();
        let is_crate = |folder: &&Path| folder.join("Cargo.toml").is_file();
        let root = source.ancestors().find(is_crate).or(source.parent());
        Self::in_folder(root.unwrap_or(Path::new("")))
    }

    fn in_folder(root: &Path) -> Self {
        Self {
            root: root.to_owned(),
            ..Self::default()
        }
    }

    /// Reads no file, and gives `machine` for whichever one is named.
    #[cfg(feature = "machines")]
    pub fn with(machine: Machine) -> Self {
        Self {
            given: Some(machine),
            ..Self::default()
        }
    }

    /// Says that the items come from `text`, which messages call `name`.
    #[must_use]
    pub fn for_items_in(mut self, name: &str, text: &str) -> Self {
        self.own_file = Some(OwnFile {
            path: std::path::absolute(name).unwrap_or_default(),
            text: text.to_owned(),
        });
        self
    }

    /// The file of the items. The macro asks rustc for it, and an editor may not tell.
    pub(crate) fn own_file(&self) -> Option<OwnFile> {
        if !proc_macro::is_available() {
            return self.own_file.clone();
        }
        let path = std::path::absolute(proc_macro::Span::call_site().local_file()?).ok()?;
        let text = fs::read_to_string(&path).ok()?;
        Some(OwnFile { path, text })
    }

    pub(crate) fn root(&self) -> &Path {
        &self.root
    }

    /// Where the file is that an item calls `path`.
    pub fn resolve(&self, path: &Path) -> PathBuf {
        self.root.join(path)
    }

    /// Reads a file, but no further than one byte past `limit`: enough to see that it is too long.
    ///
    /// # Errors
    /// If the file cannot be opened or read.
    pub fn bytes(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        let path = self.resolve(path);
        let mut bytes = Vec::new();
        let mut file = File::open(&path)?.take(limit as u64 + 1);
        file.read_to_end(&mut bytes)?;
        self.read.borrow_mut().push(path);
        Ok(bytes)
    }

    /// The paths of the files that were read.
    pub fn into_paths(self) -> Vec<PathBuf> {
        self.read.into_inner()
    }
}
