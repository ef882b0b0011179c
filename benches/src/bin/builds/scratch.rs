//! A user's crate under `target/builds`, and the timing of cargo on it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

const BENCHES: &str = env!("CARGO_MANIFEST_DIR");

#[derive(Clone, Copy, Debug)]
pub(crate) enum Dependencies {
    Ours,
    /// Ours with the feature `lexers` and no other.
    OurLexers,
    OurLexersAndStd,
    Logos,
    /// lalrpop on logos's tokens.
    Lalrpop,
    /// The same without lalrpop's default features, which only its own lexer and its program need.
    LightLalrpop,
}

impl Dependencies {
    /// The manifest from `[dependencies]` on.
    fn manifest(self) -> String {
        // Users have it by git. cargo would build a path dependency incrementally, which is slower
        // the first time.
        let ours = format!("[dependencies.automata]\ngit = 'file://{BENCHES}/..'\n");
        let logos = "[dependencies]\nlogos = '0.16'\n";
        match self {
            Self::Ours => ours,
            Self::OurLexers => ours + "default-features = false\nfeatures = ['lexers']",
            Self::OurLexersAndStd => {
                ours + "default-features = false\nfeatures = ['lexers', 'std']"
            }
            Self::Logos => logos.to_owned(),
            Self::Lalrpop => [
                logos,
                "lalrpop-util = '0.23'",
                "[build-dependencies]",
                "lalrpop = '0.23'",
            ]
            .join("\n"),
            Self::LightLalrpop => [
                logos,
                "lalrpop-util = { version = '0.23', default-features = false, features = ['std'] }",
                "[build-dependencies]",
                "lalrpop = { version = '0.23', default-features = false }",
            ]
            .join("\n"),
        }
    }
}

/// The seconds that two kinds of build take.
#[derive(Clone, Copy)]
pub(crate) struct Times {
    /// With all dependencies.
    pub(crate) clean: f64,
    /// Without them, as after an edit of the crate's rules.
    pub(crate) crate_alone: f64,
}

impl Times {
    pub(crate) const WORST: Self = Self {
        clean: f64::MAX,
        crate_alone: f64::MAX,
    };

    pub(crate) fn best_of(self, other: Self) -> Self {
        Self {
            clean: self.clean.min(other.clean),
            crate_alone: self.crate_alone.min(other.crate_alone),
        }
    }
}

pub(crate) struct Cost {
    pub(crate) seconds: f64,
    pub(crate) peak_megabytes: u64,
}

pub(crate) struct ScratchCrate {
    root: PathBuf,
}

impl ScratchCrate {
    /// Writes a program called `user`, and downloads its dependencies.
    pub(crate) fn new(folder: &str, dependencies: Dependencies, main: &str) -> Self {
        let root = Path::new(BENCHES).join("../target/builds").join(folder);
        // An earlier run's lock file names an older commit, but there may be none.
        _ = fs::remove_file(root.join("Cargo.lock"));
        fs::create_dir_all(root.join("src")).unwrap();

        let scratch = Self { root };
        let package = "[workspace]\n[package]\nname = 'user'\nedition = '2024'\n";
        scratch.write(
            "Cargo.toml",
            &format!("{package}{}", dependencies.manifest()),
        );
        scratch.write("src/main.rs", main);
        if matches!(
            dependencies,
            Dependencies::Lalrpop | Dependencies::LightLalrpop
        ) {
            scratch.write("build.rs", "fn main() { lalrpop::process_src().unwrap() }");
            scratch.write("src/lua.lalrpop", include_str!("../../parsers/lua.lalrpop"));
        }
        scratch.cargo("fetch");
        scratch
    }

    fn write(&self, path: &str, text: &str) {
        fs::write(self.root.join(path), text).unwrap();
    }

    /// Runs cargo, and returns the seconds that it took.
    fn cargo(&self, words: &str) -> f64 {
        self.time(Command::new(env!("CARGO")), words)
    }

    fn time(&self, mut cargo: Command, words: &str) -> f64 {
        cargo
            .args(words.split(' '))
            .arg("-q")
            .current_dir(&self.root)
            .env("CARGO_TARGET_DIR", "target");
        let start = Instant::now();
        let status = cargo.status();
        let status = status.unwrap_or_else(|error| panic!("cannot run {cargo:?}: {error}"));
        assert!(status.success(), "{cargo:?} failed");
        start.elapsed().as_secs_f64()
    }

    pub(crate) fn time_builds(&self, profile: &str) -> Times {
        let build = format!("build --profile {profile}");
        self.cargo("clean");
        let clean = self.cargo(&build);
        self.cargo(&format!("clean -p user --profile {profile}"));
        let crate_alone = self.cargo(&build);
        Times { clean, crate_alone }
    }

    /// The time and the memory of a build of the crate alone. This needs GNU time.
    pub(crate) fn cost(&self, profile: &str) -> Cost {
        self.cargo(&format!("build --profile {profile} -p automata"));
        self.cargo(&format!("clean --profile {profile} -p user"));

        // `%M` is the peak resident size of the largest process, in kilobytes.
        let mut gnu_time = Command::new("time");
        gnu_time.args(["-f", "%M", "-o", "peak.txt", env!("CARGO")]);
        let seconds = self.time(gnu_time, &format!("build --profile {profile}"));
        let printed = fs::read_to_string(self.root.join("peak.txt")).unwrap();
        let kilobytes: u64 = printed.trim().parse().unwrap();
        Cost {
            seconds,
            peak_megabytes: kilobytes / 1000,
        }
    }

    pub(crate) fn program_kilobytes(&self) -> u64 {
        let program = self.root.join("target/release/user");
        let program = program.with_extension(env::consts::EXE_EXTENSION);
        fs::metadata(program).unwrap().len() / 1000
    }
}
