//! The file, the environment, the flags and the health check.

use std::path::PathBuf;
use std::process::Command;

use crate::harness::{Service, binary};

/// A working folder whose `config/psl2z.toml` holds `text`.
fn folder_with(name: &str, text: &str) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(folder.join("config")).unwrap();
    std::fs::write(folder.join("config/psl2z.toml"), text).unwrap();
    folder
}

fn complaint(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(matches!(output.status.code(), Some(1 | 2)), "{output:?}");
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn flags_override_the_environment_which_overrides_the_file() {
    let file =
        "\u{feff}timeout = 1.5\r\n[limits]\r\ncount_size = 1\r\ntable_size = 1\r\ndigits = 1e3\r\n";
    let service = Service::start(
        binary()
            .current_dir(folder_with("layers", file))
            .envs([("PSL2Z_LIMITS_COUNT_SIZE", "2"), ("PSL2Z_LIMITS_TABLE_SIZE", "20")])
            .args(["--limits-count-size", "3"]),
    );
    let limits = service.get("/limits").json();
    let found = ["count_size", "table_size", "digits", "nesting"].map(|name| &limits[name]);
    assert_eq!(found, [3, 20, 1000, 100]);
    assert_eq!(limits["timeout"], 1.5);
    // What the cache happens to hold does not lift a limit.
    service.get("/count/all?to=20").ok();
    service.get("/count/all/4").is_problem(422, "limit_exceeded", "limits.count_size");
}

#[test]
fn a_wrong_setting_stops_the_start_and_is_named() {
    let files = [
        ("thread = 2", "thread"),
        ("[limits]\ncount = 2", "limits.count"),
        ("queue = -1", "queue"),
        ("queue = [1, 2]", "queue"),
        ("log = \"verbose\"", "log"),
        ("[limits]\nvertices = 1e10", "vertices"),
        ("bind = ", "psl2z.toml"),
    ];
    for (text, name) in files {
        let complaint = complaint(binary().current_dir(folder_with("wrong", text)));
        assert!(complaint.contains(name), "{complaint}");
    }
    assert!(complaint(binary().args(["--config", "absent.toml"])).contains("absent.toml"));
    assert!(complaint(binary().env("PSL2Z_TIMEOUT", "soon")).contains("timeout"));
    let running = Service::new();
    assert!(complaint(binary().args(["--bind", &running.address])).contains("cannot listen"));
}

#[test]
fn the_health_check_tells_a_service_from_any_other_listener() {
    let service = Service::new();
    assert!(binary().env("PSL2Z_BIND", &service.address).arg("health").status().unwrap().success());
    let other = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let address = other.local_addr().unwrap().to_string();
    std::thread::spawn(move || drop(other.accept()));
    assert!(
        complaint(binary().args(["health", "--bind", &address])).contains("no healthy service")
    );
}
