"""What all tables share: running jbraid and the JDK's tools, and printing."""

import argparse
import json
import shlex
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

JAVA_SOURCES = Path(__file__).resolve().parent / "java"
Report = dict[str, Any]


def add_jbraid_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--options",
        type=shlex.split,
        default=[],
        help="further ones for jbraid, as in --options='--merge off'",
    )


def jbraid(options: argparse.Namespace, *words: object) -> tuple[Report, float]:
    """The JSON report, and the seconds that the whole process took."""
    command = [str(it) for it in (options.jbraid, *words, "--format", "json", *options.options)]
    started = time.monotonic()
    ended = subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL)
    seconds = time.monotonic() - started
    if not ended.stdout:
        sys.exit(f"no report from: {shlex.join(command)}\n{ended.stderr}")
    return json.loads(ended.stdout), seconds


def tool(*words: object) -> None:
    """Runs a program that must succeed."""
    command = [str(it) for it in words]
    ended = subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL)
    if ended.returncode != 0:
        sys.exit(f"this failed: {shlex.join(command)}\n{ended.stdout}{ended.stderr}")


def print_table(titles: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """The first column is text, and the others are figures."""
    print(f"| {' | '.join(titles)} |\n|---|{'--:|' * (len(titles) - 1)}")
    for row in rows:
        cells = (f"{it:,}" if isinstance(it, int) else str(it) for it in row)
        print(f"| {' | '.join(cells)} |", flush=True)
