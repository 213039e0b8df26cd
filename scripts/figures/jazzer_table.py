"""Has Jazzer try to break each method that a scan calls safe. This runs the code unconfined."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from running import JAVA_SOURCES, print_table, tool

METHODS_PER_JVM = 20
GRACE_SECONDS = 30

# Its detectors of injections would end a run for what is no failure here.
SANITIZERS = (
    *("ClojureLangHooks", "Deserialization", "ExpressionLanguageInjection", "FilePathTraversal"),
    *("LdapInjection", "NamingContextLookup", "OsCommandInjection", "ReflectiveCall"),
    *("RegexInjection", "RegexRoadblocks", "ScriptEngineInjection", "ServerSideRequestForgery"),
    *("SqlInjection", "UnsafeSanitizer", "XPathInjection"),
)


@dataclass
class Result:
    calls: int = 0
    failure: str = ""


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", type=Path, help="the jar or class folder that was scanned")
    parser.add_argument("results", type=Path, help="of a scan without --nulls and --throws")
    parser.add_argument("--jazzer", required=True, help="the class path of Jazzer and its API")
    parser.add_argument("--seconds", type=float, default=2, help="for each method")
    parser.add_argument("--workers", type=int, default=2, help="JVMs at a time")


def fuzz(options: argparse.Namespace, target: Path, methods: list[str]) -> dict[str, Result]:
    """Gives the methods that one JVM got to: a call that does not end takes the JVM with it."""
    classes = {it.split(";")[0].replace("/", ".") for it in methods}
    packages = {f"{it.rpartition('.')[0] or it}**" for it in classes}
    class_path = os.pathsep.join([options.jazzer, str(target), str(options.input.resolve())])
    hooks = (f"com.code_intelligence.jazzer.sanitizers.{it}" for it in SANITIZERS)
    command = ["java", "-ea", "-Xmx512m", "-XX:+UseSerialGC", "-XX:-OmitStackTraceInFastThrow"]
    command += ["-Duser.language=en", "-Duser.country=US", "-Dfile.encoding=UTF-8"]
    command += [f"-Dseconds={options.seconds}", "-cp", class_path]
    command += ["com.code_intelligence.jazzer.Jazzer", "--target_class=SafeMethods"]
    command += [f"--instrumentation_includes={':'.join(packages)}"]
    command += [f"--disabled_hooks={':'.join(hooks)}", "-timeout=5", "-max_len=512"]
    command += ["-len_control=0", "-use_value_profile=1", "-seed=1"]
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "methods").write_text("\n".join(methods))
        limit = len(methods) * options.seconds + GRACE_SECONDS
        try:
            said = subprocess.run(command, cwd=scratch, capture_output=True, timeout=limit).stderr
        except subprocess.TimeoutExpired as overrun:
            said = overrun.stderr or b""
        log = Path(scratch, "log")
        lines = [it.split("\t") for it in log.read_text().splitlines()] if log.exists() else []
    if not lines:
        sys.exit(f"Jazzer did not start:\n{said.decode(errors='replace')[-2000:]}")
    return {method: Result(int(calls), failure) for method, calls, failure in lines}


def run(options: argparse.Namespace) -> int:
    lines = map(json.loads, options.results.read_text().splitlines()[1:])
    verdicts = {it["method"]: it["verdict"] for it in lines}
    methods = sorted(method for method, verdict in verdicts.items() if verdict == "safe")
    options.jazzer = os.pathsep.join(map(os.path.abspath, options.jazzer.split(os.pathsep)))
    results: dict[str, Result] = {}
    with tempfile.TemporaryDirectory() as target:
        tool(
            "javac",
            "-d",
            target,
            *(JAVA_SOURCES / f"{it}.java" for it in ("SafeMethods", "Values")),
        )

        def finish(batch: list[str]) -> None:
            while batch := [it for it in batch if it not in results]:
                results.update(fuzz(options, Path(target), batch))
                print(f"{len(results)} of {len(methods)}", file=sys.stderr)

        starts = range(0, len(methods), METHODS_PER_JVM)
        with ThreadPoolExecutor(options.workers) as pool:
            list(pool.map(finish, (methods[it : it + METHODS_PER_JVM] for it in starts)))
    broken = {method: it.failure for method, it in results.items() if it.failure}
    uncalled = [method for method, it in results.items() if it.calls == 0]
    calls = sum(it.calls for it in results.values())
    row = (options.input.stem, len(methods), len(methods) - len(uncalled), calls, len(broken))
    print_table(("Code", "Safe methods", "Called", "Calls", "Broken"), [row])
    for method in uncalled:
        print(f"Not called: {method}")
    for method, failure in broken.items():
        print(f"Broken: {method}: {failure}")
    return int(bool(broken))
