"""Makes the tables of docs/benchmarks.md from outside code, and prints them as Markdown."""

import argparse
import os
import sys
from pathlib import Path

import coverage_table
import jazzer_table
import jpf_table
import scan_table
import svcomp_table

ROOT = Path(__file__).resolve().parents[2]
TABLES = {
    "svcomp": svcomp_table,
    "jpf": jpf_table,
    "scan": scan_table,
    "jazzer": jazzer_table,
    "tests": coverage_table,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 scripts/figures", description=__doc__)
    commands = parser.add_subparsers(dest="table", required=True)
    for name, table in TABLES.items():
        command = commands.add_parser(name, help=table.__doc__, description=table.__doc__)
        command.add_argument(
            "--jbraid", type=os.path.abspath, default=ROOT / "target/release/jbraid"
        )
        table.add_options(command)
    options = parser.parse_args()
    if not os.access(options.jbraid, os.X_OK):
        sys.exit(f"there is no jbraid at {options.jbraid}; run `make build`")
    status: int = TABLES[options.table].run(options)
    return status


if __name__ == "__main__":
    sys.exit(main())
