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
fn any_variable_may_be_empty_or_end_in_a_newline() {
    let help = String::from_utf8(binary().arg("--help").output().unwrap().stdout).unwrap();
    let names = help.split(['[', ']', ' ', '\n']).filter(|word| word.starts_with("PSL2Z_"));
    let names: Vec<_> = names.collect();
    assert!(names.len() > 30 && names.contains(&"PSL2Z_CONFIG"), "{help}");
    let folder = folder_with("empty", "queue = 5\ncors_origins = ['*']");
    let allowed = |service: &Service| {
        let reply = service.call("GET", "/healthz", &[("origin", "https://b.example")], b"");
        reply.header("access-control-allow-origin").map(str::to_owned)
    };
    for blank in ["", " \r\n"] {
        let variables = names.iter().map(|name| (name, blank));
        let service = Service::start(binary().current_dir(&folder).envs(variables));
        assert_eq!(service.get("/limits").json()["queue"], 5);
        assert_eq!(allowed(&service), None, "an empty list overrides the file's");
    }

    let config = format!("{}\n", folder.join("config/psl2z.toml").display());
    let service = Service::start(binary().envs([
        ("PSL2Z_CONFIG", config.as_str()),
        ("PSL2Z_CORS_ORIGINS", "https://a.example, https://b.example,\n"),
        ("PSL2Z_WARM_UP", "/count/all/7\n  /count/fi/8\n"),
        ("PSL2Z_TIMEOUT", "7\n"),
        ("PSL2Z_LOG", "info\n"),
        ("PSL2Z_LOG_FORMAT", "json\r\n"),
        ("PSL2Z_LIMITS_DIGITS", "9\n"),
    ]));
    let limits = service.get("/limits").json();
    assert_eq!(
        ["queue", "timeout", "digits"].map(|name| limits[name].as_f64().unwrap()),
        [5., 7., 9.]
    );
    assert_eq!(allowed(&service).unwrap(), "https://b.example");
    assert!(service.logged("/count/fi/8").starts_with('{'));
    Service::start(binary().args(["--cors-origins", "", "--warm-up", ""])).get("/readyz").ok();
}

#[test]
fn the_help_gives_the_ceiling_that_is_enforced() {
    let help = String::from_utf8(binary().arg("--help").output().unwrap().stdout).unwrap();
    let help = help.split_whitespace().collect::<Vec<_>>().join(" ");
    let limits: Vec<_> = help.split("--limits-").skip(1).collect();
    assert!(limits.len() >= 16, "{help}");
    for text in limits {
        let ceiling = text.split_once("[at most: ").expect(text).1.split(']').next().unwrap();
        let name = text.split(' ').next().unwrap();
        let flag = format!("--limits-{name}={}", ceiling.parse::<u64>().unwrap() + 1);
        assert!(
            complaint(binary().arg(flag)).contains(&format!("from 1 to {ceiling}\n")),
            "{name}"
        );
    }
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
