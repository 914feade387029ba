"""What the Python tests share: real processes of `$PSL2Z_BINARY`, on loopback."""

import os
import re
import subprocess
import time
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

import httpx
import pytest

ROOT = Path(__file__).parents[1]
BINARY = Path(os.environ.get("PSL2Z_BINARY", ROOT / "target/debug/psl2z")).resolve()


@dataclass
class Server:
    process: subprocess.Popen
    url: str


@contextmanager
def running(command, folder, find_url, env=None):
    """Runs a server until the block ends. `find_url` reads its log and says where it listens."""
    log = folder / "log"
    with log.open("w") as stderr:
        process = subprocess.Popen(command, cwd=folder, stderr=stderr, env=os.environ | (env or {}))
    try:
        deadline = time.monotonic() + 30
        while not ((url := find_url(log.read_text())) and is_ready(url)):
            assert process.poll() is None, log.read_text()
            assert time.monotonic() < deadline, log.read_text()
            time.sleep(0.05)
        yield Server(process, url)
    finally:
        process.terminate()
        process.wait()


def is_ready(url):
    try:
        return httpx.get(f"{url}/readyz").is_success
    except httpx.TransportError:
        return False


@pytest.fixture(scope="module")
def start_server(tmp_path_factory):
    """Starts a command in a new folder. It is stopped after the tests of the file."""
    with ExitStack() as stack:

        def start(command, find_url, env=None):
            folder = tmp_path_factory.mktemp("server")
            return stack.enter_context(running(command, folder, find_url, env))

        yield start


@pytest.fixture(scope="module")
def start_service(start_server):
    """Starts psl2z on a free port, with settings as keywords: `start_service(threads=1)`."""

    def find_url(log):
        return (match := re.search(r'listening on (http://[\d.:]+)[\s"]', log)) and match[1]

    def start(binary=BINARY, **settings):
        env = {"PSL2Z_SHUTDOWN_DELAY": "0"}
        env |= {f"PSL2Z_{name.upper()}": str(value) for name, value in settings.items()}
        return start_server([binary, "--bind", "127.0.0.1:0"], find_url, env)

    return start


@pytest.fixture(scope="module")
def service(start_service):
    return start_service()
