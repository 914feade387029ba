"""The client that openapi-python-client generates, with one test named after each operation.

Expected values come from tests/data, whose files each name their source.
"""

import json
import subprocess
from collections import Counter
from decimal import Context, Decimal
from importlib import import_module
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parents[2]
SPEC = ROOT / "openapi.yaml"
OPERATIONS = {
    operation["operationId"]: operation
    for path in yaml.safe_load(SPEC.read_text())["paths"].values()
    for operation in path.values()
    if "application/json" in operation["responses"]["200"]["content"]
}


def reference(name):
    return json.loads((ROOT / f"tests/data/{name}.json").read_text())


COUNTS = reference("counts")
SUBGROUPS = reference("subgroups")["cases"]
FINITE_INDEX = reference("finite-index")["cases"]
CENSUS = {row["index"]: row for row in reference("census")["rows"]}
# Rows of order2, order3, rank and count.
TYPES = [[int(entry) for entry in row] for row in reference("types")["types"]["all/24"]]
TOTAL = sum(count for *_, count in TYPES)


@pytest.fixture(scope="module")
def models(tmp_path_factory):
    package = tmp_path_factory.mktemp("generated") / "psl2z_client"
    options = ["--path", SPEC, "--output-path", package, "--meta", "none", "--fail-on-warning"]
    subprocess.run(["openapi-python-client", "generate", *options], check=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(package.parent)
        yield import_module("psl2z_client.models")


@pytest.fixture
def call(request, service, models):
    """The generated function for the operation that the test is named after."""
    name = request.function.__name__.removeprefix("test_")
    module = import_module(f"psl2z_client.api.{OPERATIONS[name]['tags'][0]}.{name}")
    with import_module("psl2z_client").Client(service.url) as client:
        yield lambda *path, **query: module.sync(*path, client=client, **query)


def test_every_json_operation_has_a_test():
    assert [name for name in OPERATIONS if f"test_{name}" not in globals()] == []


def test_count(call, models):
    for name in models.SubgroupClass:
        assert call(name, 120).count == COUNTS["counts"][name][119]
        residue = int(call(name, 4098).count) % int(COUNTS["prime"])
        assert residue == int(COUNTS["residues"][name]["4098"])

    problem = call(models.SubgroupClass.ALL, 10**9)
    assert (problem.status, problem.code) == (422, models.ProblemCode.LIMIT_EXCEEDED)


def test_count_table(call, models):
    name = models.SubgroupClass.FINITE_INDEX
    assert [row.count for row in call(name, to=120).counts] == COUNTS["counts"][name]
    classes = call(name, from_=7, to=60, up_to=models.UpTo.CONJUGACY).counts
    assert [row.count for row in classes] == COUNTS["conjugacy_classes"][name][6:]


def test_sample(call, models):
    name, seed = models.SubgroupClass.FINITE_INDEX, 2**53 - 1
    samples = call(name, 5, seed=seed, count=200)
    assert samples.seed == seed
    assert {subgroup.index for subgroup in samples.subgroups} == {5}
    assert len({repr(s.graph) for s in samples.subgroups}) == CENSUS[5]["subgroups"]
    assert call(name, 5, seed=seed, offset=190, count=10).subgroups == samples.subgroups[190:]


def test_list_subgroups(call, models):
    parts = [models.Part.GRAPH, models.Part.GEOMETRY]
    listing = call(models.SubgroupClass.FINITE_INDEX, 9, count=1000, include=parts)
    assert int(listing.total) == CENSUS[9]["subgroups"]
    assert len({repr(s.graph) for s in listing.subgroups}) == CENSUS[9]["subgroups"]
    genera = Counter(str(subgroup.geometry.genus) for subgroup in listing.subgroups)
    assert genera == CENSUS[9]["subgroups_by_genus"]


def test_stallings(call, models):
    for case in SUBGROUPS:
        by_words = call(body=models.SubgroupInput(generators=case["generators"]))
        assert by_words.to_dict() == case["subgroup"]
        assert call(body=models.SubgroupInput(graph=by_words.graph)) == by_words
    for case in FINITE_INDEX:
        body = models.SubgroupInput(generators=case["generators"])
        subgroup = call(body=body, include=[models.Part.ALL])
        assert subgroup.index == len(subgroup.cosets) == case["index"]
        assert sorted(cusp.width for cusp in subgroup.cusps) == case["cusp_widths"]
        assert int(subgroup.geometry.level) == case["level"]
        orders = Counter(generator.order for generator in subgroup.basis)
        assert (orders[2], orders[3]) == (case["nu2"], case["nu3"])


def test_stallings_from_query(call):
    for case in SUBGROUPS:
        assert call(generators=json.dumps(case["generators"])).to_dict() == case["subgroup"]


def test_membership(call, models):
    for case in SUBGROUPS:
        subgroup = models.SubgroupInput(generators=case["generators"])
        body = models.MembershipInput(subgroup, elements=list(case["membership"]))
        verdicts = [result.is_member for result in call(body=body).results]
        assert verdicts == list(case["membership"].values())


def test_intersection(call, models):
    for case in SUBGROUPS:
        pair = [models.SubgroupInput(generators=case[key]) for key in ["generators", "other"]]
        assert call(body=models.SubgroupsInput(pair)).graph.to_dict() == case["intersection"]


def test_join(call, models):
    for case in SUBGROUPS:
        halves = [models.SubgroupInput(generators=case["generators"][i::2]) for i in range(2)]
        assert call(body=models.SubgroupsInput(halves)).to_dict() == case["subgroup"]


def test_conjugate(call, models):
    for case in SUBGROUPS:
        moved = models.SubgroupInput(generators=[f"ba{word}aB" for word in case["generators"]])
        assert call(body=models.ConjugateInput(moved, by="ba")).to_dict() == case["subgroup"]


def test_compare(call, models):
    for case in SUBGROUPS:
        whole = models.SubgroupInput(generators=case["generators"])
        part = models.SubgroupInput(graph=models.Graph(**case["intersection"]))
        comparison = call(body=models.CompareInput(left=part, right=whole))
        is_equal = case["intersection"] == case["subgroup"]["graph"]
        assert comparison.left_in_right
        assert comparison.right_in_left == comparison.is_equal == is_equal


def test_elements(call, models):
    # From the conventions: b = [[0, -1], [1, 1]] and T^n = [[1, n], [0, 1]].
    n = 10**30 + 1
    rotation, translation = call(body=models.ElementsInput(["b", [[1, n], [0, 1]]])).elements
    assert (rotation.matrix, rotation.order) == ([["0", "-1"], ["1", "1"]], 3)
    assert (translation.matrix, translation.order) == ([["1", str(n)], ["0", "1"]], None)
    assert translation.kind == models.ElementKind.PARABOLIC


def test_asymptotics(call, models):
    for name in models.SubgroupClass:
        rounded = Context(prec=8).create_decimal(COUNTS["counts"][name][119])
        assert Decimal(call(name, 120).estimate) == rounded


def test_statistics(call, models):
    means = call(models.SubgroupClass.ALL, 24)
    for column, found in enumerate([means.order2, means.order3, means.rank]):
        assert found.mean == pytest.approx(sum(row[column] * row[3] for row in TYPES) / TOTAL)


def test_distribution(call, models):
    expected = Counter()
    for _, order3, _, count in TYPES:
        expected[order3] += count
    distribution = call(models.SubgroupClass.ALL, 24, of=models.Statistic.ORDER3)
    assert int(distribution.total) == TOTAL
    assert {row.value: int(row.count) for row in distribution.rows} == expected


def test_limits(call):
    limits = call()
    assert (limits.count_size, limits.stream_vertices) == (100_000, 10**10)


def test_healthz(call):
    assert call().status == "ok"


def test_readyz(call):
    assert call().status == "ok"
