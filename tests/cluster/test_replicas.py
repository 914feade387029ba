"""Two replicas behind a real nginx, which runs deploy/nginx.conf with only its addresses changed.

The expected bytes are the answer of a third process to a single request.
"""

import re
import shutil
import signal
import socket
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import httpx
import pytest

CONFIG = Path(__file__).parents[2] / "deploy/nginx.conf"
EXPERIMENT = "/sample/all/500?seed=2026&include=graph,geometry&format=ndjson"
SAMPLES, BATCH = 2000, 25
STOPS = pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGKILL], ids=lambda s: s.name)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def local_config(folder, port, replicas):
    def servers(line):
        return "".join(f"server {httpx.URL(r.url).netloc.decode()}{line[1]}" for r in replicas)

    config = CONFIG.read_text().replace(" /tmp/", f" {folder}/")
    config, listens = re.subn("listen 127.0.0.1:8080", f"listen 127.0.0.1:{port}", config)
    config, upstreams = re.subn("server psl2z:8080(.*;)", servers, config)
    assert (listens, upstreams) == (1, 1)
    return config


@pytest.fixture
def replicas(start_service):
    # The answers may not depend on the number of threads.
    return [start_service(threads=threads, shutdown_timeout=1) for threads in [1, 3]]


@pytest.fixture
def balancer(start_server, replicas):
    with tempfile.TemporaryDirectory() as name:
        folder, port = Path(name), free_port()
        # Under root, nginx's workers are another user.
        folder.chmod(0o755)
        config = folder / "nginx.conf"
        config.write_text(local_config(folder, port, replicas))
        nginx = shutil.which("nginx") or "/usr/sbin/nginx"
        command = [nginx, "-c", config, "-e", "stderr", "-g", "daemon off;"]
        server = start_server(command, lambda _: f"http://127.0.0.1:{port}")
        with httpx.Client(base_url=server.url, timeout=60) as client:
            yield client


@pytest.fixture(scope="module")
def whole(service):
    answer = httpx.get(f"{service.url}{EXPERIMENT}&count={SAMPLES}", timeout=60)
    lines = answer.raise_for_status().content.splitlines(keepends=True)
    assert len(set(lines)) == SAMPLES
    return lines


def batches(balancer, is_retried=False):
    """The experiment in order, from four callers at once."""

    def fetch(offset):
        path = f"{EXPERIMENT}&offset={offset}&count={BATCH}"
        try:
            return balancer.get(path).raise_for_status().content
        except httpx.RemoteProtocolError:
            if not is_retried:
                raise
            return balancer.get(path).raise_for_status().content

    with ThreadPoolExecutor(4) as callers:
        offsets = range(0, SAMPLES, BATCH)
        # Eight at a time, so that most are still to be sent when a test stops a replica.
        for first in range(0, len(offsets), 8):
            yield from callers.map(fetch, offsets[first : first + 8])


def lines_of(parts):
    return b"".join(parts).splitlines(keepends=True)


def batches_served(replica):
    metrics = httpx.get(f"{replica.url}/metrics").text
    counter = re.search(r'requests_total\{route="/sample/[^"]*",status="200"\} (\d+)', metrics)
    return int(counter[1]) if counter else 0


def test_a_split_experiment_equals_the_whole(balancer, replicas, whole):
    assert lines_of(batches(balancer)) == whole
    served = [batches_served(replica) for replica in replicas]
    assert min(served) > 0
    assert sum(served) == SAMPLES // BATCH


@STOPS
def test_it_still_does_when_a_replica_stops_part_way(balancer, replicas, whole, stop):
    # A replica that drains costs the callers nothing. One that dies may break a stream.
    experiment = batches(balancer, is_retried=stop == signal.SIGKILL)
    parts = [next(experiment) for _ in range(25)]
    assert batches_served(replicas[0]) > 0
    replicas[0].process.send_signal(stop)
    assert lines_of([*parts, *experiment]) == whole
    assert replicas[0].process.wait() == (0 if stop == signal.SIGTERM else -stop)


@STOPS
def test_a_stream_that_is_cut_off_is_an_error_and_can_be_resumed(balancer, replicas, whole, stop):
    with balancer.stream("GET", f"{EXPERIMENT}&count=10_000_000") as stream:
        chunks = stream.iter_bytes()
        received = next(chunks)
        (serving,) = filter(batches_served, replicas)
        serving.process.send_signal(stop)
        serving.process.wait()
        with pytest.raises(httpx.RemoteProtocolError):
            list(chunks)
    kept = received.splitlines(keepends=True)[:-1]
    rest = balancer.get(f"{EXPERIMENT}&offset={len(kept)}&count={SAMPLES - len(kept)}")
    assert lines_of([*kept, rest.content]) == whole


def test_large_requests_pass_over_a_replica_that_is_draining(balancer, replicas):
    draining = replicas[0]
    # An unread stream keeps it from exiting.
    with httpx.stream("GET", f"{draining.url}{EXPERIMENT}&count=10_000_000"):
        draining.process.terminate()
        with suppress(httpx.TransportError):
            while httpx.get(f"{draining.url}/limits").is_success:
                pass
        # The replicas take turns, so each request is sent twice. An odd power of a generates Z/2.
        answers = [balancer.post("/stallings", content="a" * 2_000_001) for _ in replicas]
        answers += [balancer.get("/stallings?generators=" + "a" * 50_001) for _ in replicas]
    assert [answer.json().get("graph") for answer in answers] == [{"a": [1], "b": [0]}] * 4


def assert_problem(answer, status, code):
    assert answer.headers["content-type"] == "application/problem+json"
    assert answer.status_code == answer.json()["status"] == status
    assert answer.json()["code"] == code


def test_the_errors_of_nginx_are_problems(balancer, replicas):
    limit = balancer.get("/limits").json()["body_bytes"]
    assert_problem(balancer.post("/stallings", content=bytes(limit + 1)), 413, "body_too_large")
    for replica in replicas:
        replica.process.kill()
        replica.process.wait()
    answer = balancer.get("/count/all/5")
    assert_problem(answer, 503, "busy")
    assert answer.headers["retry-after"] == "1"
