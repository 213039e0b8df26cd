"""Runs what `jbraid tests` writes for some classes, and counts the branches with JaCoCo."""

import argparse
import csv
import os
import tempfile
from pathlib import Path

from running import add_jbraid_options, jbraid, print_table, tool


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("jar", type=Path)
    parser.add_argument("classes", nargs="+", metavar="CLASS", help="with its package")
    parser.add_argument("--junit", required=True, help="the class path of JUnit 5's console")
    parser.add_argument("--jacoco-agent", required=True, type=Path, metavar="JAR")
    parser.add_argument("--jacoco-cli", required=True, type=Path, metavar="JAR")
    add_jbraid_options(parser)


def row(options: argparse.Namespace, name: str, scratch: Path) -> tuple[object, ...]:
    sources, classes, data, counts = (scratch / it for it in ("src", "classes", "exec", "csv"))
    report, seconds = jbraid(options, "tests", options.jar, "--only", name, "--out", sources)
    class_path = os.pathsep.join([str(classes), str(options.jar), options.junit])
    tool("javac", "-cp", class_path, "-d", classes, *sources.rglob("*.java"))
    agent = f"-javaagent:{options.jacoco_agent}=destfile={data},includes={name}*"
    console = ("org.junit.platform.console.ConsoleLauncher", "--scan-classpath", classes)
    tool("java", "-ea", agent, "-cp", class_path, *console)
    reporter = ("java", "-jar", options.jacoco_cli, "report")
    tool(*reporter, data, "--classfiles", options.jar, "--csv", counts)
    rows = csv.DictReader(counts.read_text().splitlines())
    own = next(it for it in rows if f"{it['PACKAGE']}.{it['CLASS']}".endswith(name))
    covered = int(own["BRANCH_COVERED"])
    total = covered + int(own["BRANCH_MISSED"])
    share = f"{covered} of {total}, {covered / max(total, 1):.1%}"
    return f"`{own['CLASS']}`", report["tests"], share, round(seconds)


def run(options: argparse.Namespace) -> int:
    with tempfile.TemporaryDirectory() as scratch:
        rows = (row(options, it, Path(scratch, it)) for it in options.classes)
        print_table(("Class", "Tests", "Branches covered", "Seconds"), rows)
    return 0
