"""Scores a folder of tasks in SV-COMP's format. Needs PyYAML."""

import argparse
import re
import statistics
import sys
import tempfile
import zlib
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from running import JAVA_SOURCES, Report, add_jbraid_options, jbraid, print_table, tool

PROPERTIES = ("valid-assert", "no-runtime-exception")
POINTS = {"safe": 2, "violation": 1}
PENALTIES = {"safe": -32, "violation": -16}
TITLES = (
    *("Suite", "Runs", "As labelled", "Unknown", "Disputed"),
    *("Points, disputed at 0", "Points, with penalties", "Of", "Median s"),
)


@dataclass
class Run:
    """One task under one property."""

    name: str
    suite: str
    sources: tuple[Path, ...]
    property: str
    label: str
    report: Report = field(default_factory=dict)
    seconds: float = 0

    def verdict(self) -> str:
        return str(self.report["verdict"])

    def is_disputed(self) -> bool:
        return self.verdict() not in (self.label, "unknown")


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path)
    parser.add_argument("--timeout", type=float, default=20, help="seconds for one run")
    parser.add_argument("--workers", type=int, default=2, help="runs at a time")
    parser.add_argument("--only", default="", help="a regular expression over task names")
    parser.add_argument("--sample", type=int, default=1, metavar="N", help="a fixed task in N")
    add_jbraid_options(parser)


def read_runs(folder: Path, definition: Path) -> Iterator[Run]:
    import yaml  # type: ignore[import-untyped]

    task = yaml.safe_load(definition.read_text())
    if not isinstance(task, dict) or "input_files" not in task:
        return
    listed = task["input_files"]
    places = [definition.parent / it for it in ([listed] if isinstance(listed, str) else listed)]
    files = (
        it for place in places for it in (place.rglob("*.java") if place.is_dir() else [place])
    )
    sources = tuple(sorted({it.resolve() for it in files}))
    name = definition.relative_to(folder).with_suffix("")
    suite = name.parts[0] if len(name.parts) > 1 else folder.name
    for check in task.get("properties", []):
        checked = Path(check["property_file"]).stem
        if checked in PROPERTIES and "expected_verdict" in check:
            label = "safe" if check["expected_verdict"] else "violation"
            yield Run(name.as_posix(), suite, sources, checked, label)


def compile_tasks(runs: list[Run], scratch: Path) -> dict[tuple[Path, ...], Path]:
    """All in one JVM and ahead of the runs, so that times leave compilation out."""
    tasks = dict.fromkeys(run.sources for run in runs)
    folders = {sources: scratch / str(number) for number, sources in enumerate(tasks)}
    lines = ("\t".join(map(str, (folder, *sources))) for sources, folder in folders.items())
    (scratch / "tasks").write_text("\n".join(lines))
    tool("java", JAVA_SOURCES / "CompileTasks.java", scratch / "tasks")
    return folders


def row(title: str, runs: list[Run]) -> tuple[object, ...]:
    agreed = [it for it in runs if it.verdict() == it.label]
    disputed = [it for it in runs if it.is_disputed()]
    points = sum(POINTS[it.label] for it in agreed)
    return (
        *(title, len(runs), len(agreed), len(runs) - len(agreed) - len(disputed), len(disputed)),
        points,
        points + sum(PENALTIES[it.verdict()] for it in disputed),
        sum(POINTS[it.label] for it in runs),
        f"{statistics.median(it.seconds for it in agreed):.2f}" if agreed else "",
    )


def print_results(runs: list[Run]) -> None:
    suites = sorted({it.suite for it in runs})
    rows = [row(suite, [it for it in runs if it.suite == suite]) for suite in suites]
    print_table(TITLES, [*rows, row("**All**", runs)])
    print()
    for it in filter(Run.is_disputed, runs):
        print(f"Disputed: {it.name}, {it.property}: {it.verdict()}")
    for it in runs:
        for reason in it.report["reasons"][:1]:
            print(f"Unknown: {it.name}, {it.property}: {reason['kind']}: {reason['message'][:200]}")
    proofs = [it.report["stats"]["rechecks"] for it in runs if it.verdict() == "safe"]
    confirmed, undecided = (sum(it[key] for it in proofs) for key in ("confirmed", "undecided"))
    if confirmed or undecided:
        whole = sum(it["undecided"] == 0 for it in proofs)
        print(f"Rechecked: {confirmed:,} answers confirmed and {undecided:,} undecided; ", end="")
        print(f"none undecided in {whole:,} of {len(proofs):,} proofs")


def run(options: argparse.Namespace) -> int:
    folder = options.folder.resolve()
    runs = [
        it
        for definition in sorted(folder.rglob("*.yml"))
        for it in read_runs(folder, definition)
        if re.search(options.only, it.name) and zlib.crc32(it.name.encode()) % options.sample == 0
    ]
    if not runs:
        sys.exit(f"there is no such task under {folder}")
    with tempfile.TemporaryDirectory() as scratch:
        classes = compile_tasks(runs, Path(scratch))

        def verify(it: Run) -> None:
            words = ("verify", classes[it.sources], "--entry", "Main.main")
            limits = ("--property", it.property, "--timeout", options.timeout)
            it.report, it.seconds = jbraid(options, *words, *limits)
            print(f"{it.name} {it.property} {it.verdict()} {it.seconds:.2f}", file=sys.stderr)

        with ThreadPoolExecutor(options.workers) as pool:
            list(pool.map(verify, runs))
    print_results(runs)
    reasons = (reason for it in runs for reason in it.report["reasons"])
    return int(any(it["kind"] == "internal-error" for it in reasons))
