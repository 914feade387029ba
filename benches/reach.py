"""Times the largest jobs that the service is meant for, cold, and counts the lines of lists."""

import json
from collections.abc import Callable
from statistics import median
from typing import NamedTuple

from scaling import graph
from service import Service, arguments, release_binary, shown


class Job(NamedTuple):
    label: str
    path: str
    body: Callable[[Service], object] | None = None


CLASSES = "up_to=conjugacy&format=ndjson"
SAMPLES = "/sample/all/1000?seed=1&count=10000&format=ndjson"

JOBS = [
    Job("The overgroups of Gamma0(5040)", "/overgroups", lambda _: "Gamma0(5040)"),
    Job("The closure at index 10⁶", "/congruence-closure", lambda s: graph(s, 10**6)),
    Job("The monodromy order at index 10⁵", "/sample/fi/1e5?seed=1&include=monodromy"),
    Job("Malnormality of 10,000 samples of size 1,000", f"{SAMPLES}&include=malnormality"),
    Job("Their silhouettes", f"{SAMPLES}&include=silhouette"),
    Job("The law of the genus at size 1,000", "/distribution/all/1000?of=genus"),
    Job(
        "The table of classes of genus 2, to index 1,000",
        "/count/fi?to=1000&genus=2&up_to=conjugacy",
    ),
    Job("A sample of genus 0 and size 10⁶", "/sample/all/1e6?seed=1&genus=0"),
    Job("The free classes of index 42 and genus 0", f"/enumerate/fr-fi/42?genus=0&{CLASSES}"),
    *(
        Job(
            f"The free classes with widths {widths.replace(',', ', ')}",
            f"/enumerate/fr-fi/{sum(map(int, widths.split(',')))}?cusp_widths={widths}&{CLASSES}",
        )
        for widths in [
            "1,1,2,3,4,5,6,7,8,11",
            "3,5,7,9,11,13",
            "1,1,2,2,3,4,5,6,7,8,9,12",
        ]
    ),
]


def main() -> None:
    binary = release_binary(arguments(__doc__).parse_args().binary)
    print("| Job | Lines | Time |\n|---|--:|--:|")
    for label, path, make_body in JOBS:
        with Service(binary) as service:
            body = json.dumps(make_body(service)).encode() if make_body else None
            lines = sum(1 for _ in service.accepted(path, body))
        times = []
        for _ in range(3):
            with Service(binary) as service:
                times.append(service.time(path, body))
        length = f"{lines:,}" if "ndjson" in path else ""
        print(f"| {label} | {length} | {shown(median(times))} |", flush=True)


if __name__ == "__main__":
    main()
