"""The files of deploy/ against their schemas, against each other and against the service."""

import re
import subprocess
import tomllib
from pathlib import Path

import httpx
import kubernetes_validate
import pytest
import yaml

ROOT = Path(__file__).parents[2]
OBJECTS = {
    manifest["kind"]: manifest
    for path in sorted(ROOT.glob("deploy/kubernetes/*.yaml"))
    for manifest in yaml.safe_load_all(path.read_text())
}
TEMPLATE = OBJECTS["Deployment"]["spec"]["template"]
(CONTAINER,) = TEMPLATE["spec"]["containers"]
VARIABLES = {variable["name"]: variable["value"] for variable in CONTAINER["env"]}


def test_the_compose_file_fits_its_schema():
    schema = ["--builtin-schema", "vendor.compose-spec"]
    subprocess.run(["check-jsonschema", *schema, ROOT / "deploy/compose.yaml"], check=True)


def test_nginx_listens_on_loopback_except_inside_its_container():
    def addresses(config):
        return re.findall(r"^ *listen ([^ ;]+)", config, re.MULTILINE)

    config = ROOT / "deploy/nginx.conf"
    assert addresses(config.read_text()) == ["127.0.0.1:8080"]
    nginx = yaml.safe_load((ROOT / "deploy/compose.yaml").read_text())["services"]["nginx"]
    edit = nginx["command"][-1].split(">")[0].replace("/etc/nginx/nginx.conf", str(config))
    assert addresses(subprocess.check_output(["sh", "-c", edit], text=True)) == ["8080"]
    assert nginx["ports"] == ["127.0.0.1:8080:8080"]


@pytest.mark.parametrize("kind", OBJECTS)
def test_a_manifest_fits_its_schema(kind):
    kubernetes_validate.validate(OBJECTS[kind], "1.37", strict=True)


def test_the_manifests_refer_to_each_other():
    labels = TEMPLATE["metadata"]["labels"]
    assert OBJECTS["Service"]["spec"]["selector"] == labels
    assert OBJECTS["Deployment"]["spec"]["selector"]["matchLabels"] == labels
    assert OBJECTS["PodDisruptionBudget"]["spec"]["selector"]["matchLabels"] == labels
    scaled = OBJECTS["HorizontalPodAutoscaler"]["spec"]["scaleTargetRef"]
    assert scaled["name"] == OBJECTS[scaled["kind"]]["metadata"]["name"]


def test_the_pod_runs_this_version_on_the_port_of_the_image():
    version = tomllib.loads((ROOT / "Cargo.toml").read_text())["package"]["version"]
    assert CONTAINER["image"].endswith(f":{version}")
    (port,) = CONTAINER["ports"]
    assert f"PSL2Z_BIND=0.0.0.0:{port['containerPort']}\n" in (ROOT / "Dockerfile").read_text()
    assert [served["targetPort"] for served in OBJECTS["Service"]["spec"]["ports"]] == [
        port["name"]
    ]


def test_the_pod_has_time_to_drain():
    drain = int(VARIABLES["PSL2Z_SHUTDOWN_DELAY"]) + int(VARIABLES["PSL2Z_SHUTDOWN_TIMEOUT"])
    assert drain < TEMPLATE["spec"]["terminationGracePeriodSeconds"]


def test_the_probes_pass_under_the_settings_of_the_pod(start_service):
    settings = {name.removeprefix("PSL2Z_"): value for name, value in VARIABLES.items()}
    service = start_service(**settings)
    for probe in ["livenessProbe", "readinessProbe"]:
        assert httpx.get(service.url + CONTAINER[probe]["httpGet"]["path"]).status_code == 200
