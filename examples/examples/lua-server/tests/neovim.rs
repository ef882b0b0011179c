//! The program itself, with headless Neovim as its client. `neovim.lua` has the steps.

use std::env;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

/// Builds the server as a program, and returns its path.
fn build_server() -> String {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let output = Command::new(env!("CARGO"))
        .args(["build", "--example", "lua-server", "--message-format=json"])
        .current_dir(workspace)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>();
    let mut messages = messages.map(Result::unwrap);
    let built =
        messages.find(|it| it["target"]["name"] == "lua-server" && it["executable"].is_string());
    built.unwrap()["executable"].as_str().unwrap().to_owned()
}

#[test]
#[ignore = "needs Neovim 0.11 or later, as `nvim` or in the variable NVIM_PROGRAM"]
fn neovim_gets_each_feature_while_a_file_is_typed() {
    let script = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/examples/lua-server/tests/neovim.lua"
    );
    let home = tempfile::tempdir().unwrap();
    let output = Command::new(env::var_os("NVIM_PROGRAM").unwrap_or_else(|| "nvim".into()))
        .args(["--clean", "--headless", "-n", "-l", script, &build_server()])
        .current_dir(&home)
        .env("XDG_STATE_HOME", home.path())
        .env("XDG_CACHE_HOME", home.path())
        .output()
        .expect("Neovim should be installed");
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    assert_eq!(String::from_utf8_lossy(&output.stdout), "passed");
}
