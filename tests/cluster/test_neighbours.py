"""What stands beside a replica: Prometheus, Python's own client, and a proxy with a prefix."""

import base64
import hashlib
import http.client
import re

import httpx
import pytest
from prometheus_client.openmetrics.parser import text_string_to_metric_families as open_metrics
from prometheus_client.parser import text_string_to_metric_families as prometheus_text


@pytest.mark.parametrize(
    ("accept", "parse"), [("*/*", prometheus_text), ("application/openmetrics-text", open_metrics)]
)
def test_the_official_parser_finds_every_sample_under_its_type(service, accept, parse):
    httpx.get(f"{service.url}/count/all/5").raise_for_status()
    text = httpx.get(f"{service.url}/metrics", headers={"accept": accept}).text
    families = list(parse(text))
    assert all(family.samples for family in families)
    assert {family.type for family in families} == {"counter", "gauge", "histogram"}


def test_a_refused_upload_reaches_http_client_which_can_then_go_on(service):
    connection = http.client.HTTPConnection(httpx.URL(service.url).netloc.decode())
    for path, status in [("/nowhere", 404), ("/count/all/5", 405), ("/stallings?x=1", 400)]:
        connection.request("POST", path, b" " * 5_000_000)
        response = connection.getresponse()
        assert (response.status, response.read()[:1]) == (status, b"{")
    connection.close()


def test_the_policy_admits_the_script_that_completes_a_prefix(service):
    page = httpx.get(service.url)
    (script,) = re.findall("<script>(.*?)</script>", page.text, re.DOTALL)
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    assert f"'sha256-{digest}'" in page.headers["content-security-policy"]
