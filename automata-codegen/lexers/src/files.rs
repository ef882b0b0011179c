//! The machine files that items name.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

/// Where `file = "…"` looks, and what it has read.
#[derive(Default)]
#[cfg_attr(not(feature = "machines"), allow(dead_code))]
pub struct Files {
    root: PathBuf,
    pub read: RefCell<Vec<PathBuf>>,
    /// Stands for whatever file is named.
    #[cfg(feature = "machines")]
    pub given: Option<automata_core::machine::Machine>,
}

impl Files {
    /// Those of the crate that cargo is building.
    pub fn of_crate() -> Self {
        Self {
            root: std::env::var_os("CARGO_MANIFEST_DIR")
                .unwrap_or_default()
                .into(),
            ..Self::default()
        }
    }

    /// Those of the crate that `source` lies in, or else those beside it.
    pub fn near(source: &Path) -> Self {
        let source = std::path::absolute(source).unwrap_or_default();
        let root = source
            .ancestors()
            .find(|folder| folder.join("Cargo.toml").is_file())
            .or(source.parent());
        Self {
            root: root.map(PathBuf::from).unwrap_or_default(),
            ..Self::default()
        }
    }

    #[cfg(feature = "machines")]
    pub fn with(machine: automata_core::machine::Machine) -> Self {
        Self {
            given: Some(machine),
            ..Self::default()
        }
    }

    /// A file's bytes, and one more if it has more than `most`.
    #[cfg_attr(not(feature = "machines"), allow(dead_code))]
    pub fn bytes(&self, path: &Path, most: usize) -> std::io::Result<Vec<u8>> {
        use std::io::Read;
        let (path, mut bytes) = (self.root.join(path), Vec::new());
        std::fs::File::open(&path)?
            .take(most as u64 + 1)
            .read_to_end(&mut bytes)?;
        self.read.borrow_mut().push(path);
        Ok(bytes)
    }
}
