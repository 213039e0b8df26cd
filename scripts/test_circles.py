"""Runs `circles` on small crates."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).with_name("circles")


def run(files: dict[str, str]) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as root:
        for name, text in files.items():
            file = Path(root, "crates/demo/src", name)
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(text)
        return subprocess.run([sys.executable, SCRIPT, root], capture_output=True, text=True)


def run_with_b(text: str) -> subprocess.CompletedProcess[str]:
    """There is a circle exactly if `text`, the module `b`, depends on `a`."""
    lib = "mod a; mod b; pub use a::{A, Id, make as build}; pub struct Root;"
    a = "use crate::b::B; pub struct A; pub fn make() {} index_type!(Id);"
    return run({"lib.rs": lib, "a.rs": a, "b.rs": f"pub struct B;\n{text}"})


class Circles(unittest.TestCase):
    def test_prints_the_place_of_every_edge(self) -> None:
        result = run_with_b("/* one\n two */ use crate::{\n    A,\n};")
        expected = [
            "demo: a circle of 2: a, b",
            "  a -> b  crates/demo/src/a.rs:1  B",
            "  b -> a  crates/demo/src/b.rs:4  A",
        ]
        self.assertEqual((result.returncode, result.stdout.splitlines()), (1, expected))

    def test_follows_every_way_to_name_an_item(self) -> None:
        for text in [
            "use crate::{Root, a::{self as other}};",
            "use super::A;",
            "use crate::Id;",
            "use crate::a::*;",
            "use crate::*; fn f(_: A) {}",
            "fn f() { crate::build() }",
            "fn f<'a>(_: &'a u8) { g('\"', ..super::A::new(), '\"') }",
            "mod inner { use super::super::A; }",
            "#[cfg(test)] mod tests {} use crate::A;",
        ]:
            with self.subTest(text):
                self.assertIn("b -> a", run_with_b(text).stdout)

    def test_ignores_what_is_no_dependency(self) -> None:
        for text in [
            "use crate::Root;",
            "use other::a::A;",
            "use crate::*; fn f(a: Root) { a.build() }",
            "/// [`crate::A`]\n/* /* */ crate::A */",
            'const S: [&str; 2] = ["\\" crate::A", r#"" crate::A"#];',
            "#[cfg(test)] mod tests { fn f() {} use crate::A; }",
            "#[cfg(test)] mod tests;",
        ]:
            with self.subTest(text):
                result = run_with_b(text)
                self.assertEqual((result.returncode, result.stdout), (0, ""))

    def test_looks_inside_folders(self) -> None:
        files = {
            "lib.rs": "mod outer;",
            "outer/mod.rs": "mod a; mod b; use a::A; struct Shared;",
            "outer/a.rs": "use super::{Shared, b::B}; pub struct A;",
            "outer/b.rs": "use super::Shared; pub struct B;",
        }
        self.assertEqual(run(files).returncode, 0)
        files["outer/b.rs"] += "use super::A;"
        self.assertIn("demo::outer: a circle of 2: a, b", run(files).stdout)

    def test_refuses_what_it_cannot_read(self) -> None:
        self.assertEqual(run({}).returncode, 2)
        self.assertEqual(run({"lib.rs": "mod missing;"}).returncode, 2)


if __name__ == "__main__":
    unittest.main()
