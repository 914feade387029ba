"""Times every route at a usual size and at ten times that, each in a new process, with its memory."""

import json
from collections.abc import Callable
from math import isqrt
from typing import Any, NamedTuple

from service import Service, arguments, release_binary, shown


class Case(NamedTuple):
    label: str
    n: int
    path: str
    """`@` stands for n."""
    body: Callable[[Service, int], object] | None = None


def drawn(service: Service, query: str) -> Any:
    return service.json(f"/sample/{query}")["subgroups"][0]


def random_graph(service: Service, n: int, seed: int = 1) -> Any:
    return {"graph": drawn(service, f"fi/{n}?seed={seed}")["graph"]}


def random_basis(service: Service, n: int) -> list[str]:
    return [g["word"] for g in drawn(service, f"fi/{n}?seed=1&include=basis")["basis"]]


def deep_tree(service: Service, n: int) -> Any:
    return {"graph": drawn(service, f"all/{n}?seed=1&order2=0&order3=2&rank=0")["graph"]}


def common_prefixes(_: Service, n: int) -> list[str]:
    """About n letters in words that differ only in the middle."""
    return [f"(abaB)^{isqrt(n)} (ab)^{k} aB (abaB)^-{isqrt(n)}" for k in range(isqrt(n) // 9)]


def conjugates(service: Service, left: object) -> object:
    right = service.json("/conjugate", json.dumps({"subgroup": left, "by": "(abaB)^9"}).encode())
    return {"left": left, "right": {"graph": right["graph"]}}


def principal(n: int) -> dict[str, str]:
    """A Gamma(N) of index near n. Its graph looks the same from every vertex."""
    return {"name": f"Gamma({ {10**5: 59, 10**6: 127}[n] })"}


CASES = [
    Case("`/count`", 10_000, "/count/all/@"),
    Case("`/count`, a whole type", 10_000, "/count/all/@?order2=100&order3=20&rank=900"),
    Case("`/count`, the rank alone", 100, "/count/all/@?rank=9"),
    Case("`/count`, conjugacy", 1000, "/count/fi/@?up_to=conjugacy"),
    Case("`/count`, a table", 1000, "/count/all?to=@"),
    Case("`/sample`", 10**6, "/sample/all/@?seed=1"),
    Case("`/sample`, rank 0", 10**6, "/sample/all/@?seed=1&order2=1000&order3=100&rank=0"),
    Case("`/sample` with `geometry`", 10**6, "/sample/fi/@?seed=1&include=geometry"),
    Case("`/sample` with every part", 10**5, "/sample/fi/@?seed=1&include=all"),
    Case("`/sample`, n of size 100, streamed", 10**5, "/sample/all/100?seed=1&count=@&format=ndjson"),
    Case("`/sample` as SVG", 100, "/sample/all/@?seed=1&format=svg"),
    Case("`/enumerate`, the first 100", 1000, "/enumerate/all/@"),
    Case("`/enumerate`, n streamed", 10**5, "/enumerate/all/30?count=@&format=ndjson"),
    Case("`/stallings`, a random basis", 50_000, "/stallings", random_basis),
    Case("`/stallings`, a graph", 10**5, "/stallings", random_graph),
    Case("`/stallings`, Gamma0(n)", 10**5, "/stallings?name=Gamma0(@)&include=geometry"),
    Case("`/stallings`, a cusp of width n", 10**5, "/stallings?generators=T%5E@&include=geometry,basis,cusps"),
    Case("`/stallings`, a deep tree", 10**5, "/stallings?include=geometry,basis", deep_tree),
    Case("`/stallings`, long common prefixes", 500_000, "/stallings", common_prefixes),
    Case("`/membership`, n digits", 9000, "/membership", lambda _, n: {"subgroup": "Gamma(7)", "elements": f"(abaB)^{n * 12 // 5}"}),
    Case("`/membership`, a random subgroup", 10**5, "/membership", lambda s, n: {"subgroup": random_graph(s, n), "elements": ["T^999"]}),
    Case("`/intersection`, n vertices", 10**5, "/intersection", lambda s, n: {"subgroups": [random_graph(s, isqrt(n), seed) for seed in (1, 2)]}),
    Case("`/join`", 10**5, "/join", lambda s, n: {"subgroups": [random_graph(s, n, seed) for seed in (1, 2)]}),
    Case("`/conjugate`", 10**5, "/conjugate", lambda s, n: {"subgroup": random_graph(s, n), "by": "abaB"}),
    Case("`/compare`, random conjugates", 10**5, "/compare", lambda s, n: conjugates(s, random_graph(s, n))),
    Case("`/compare`, Gamma(N) twice", 10**5, "/compare", lambda s, n: conjugates(s, principal(n))),
    Case("`/compare`, nearly periodic", 10**5, "/compare", lambda _, n: {"left": [f"(abaB)^{n // 4} ab"], "right": [f"(abaB)^{n // 4} aB"]}),
    Case("`/elements`, n letters", 10**5, "/elements", lambda _, n: {"elements": [f"(abaB)^{n // 4}"]}),
    Case("`/asymptotics`", 10**6, "/asymptotics/all/@"),
    Case("`/statistics`", 10**6, "/statistics/all/@"),
    Case("`/distribution`", 100, "/distribution/all/@"),
]  # fmt: skip


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--only", default="", help="the cases whose label holds this text")
    options = parser.parse_args()
    binary = release_binary(options.binary)

    def measure(case: Case, n: int) -> str:
        with Service(binary) as service:
            body = json.dumps(case.body(service, n)).encode() if case.body else None
        runs = []
        for _ in range(3):
            with Service(binary) as service:
                duration = service.time(case.path.replace("@", str(n)), body)
                runs.append((duration, service.mebibytes("VmHWM")))
        duration, peak = sorted(runs)[1]
        return f"{shown(duration)} | {peak}"

    print("| Request | n | Time | Peak MiB | Time at 10n | Peak MiB |\n|---|--:|--:|--:|--:|--:|")
    for case in CASES:
        if options.only in case.label:
            usual, tenfold = measure(case, case.n), measure(case, 10 * case.n)
            print(f"| {case.label} | {case.n:,} | {usual} | {tenfold} |", flush=True)


if __name__ == "__main__":
    main()
