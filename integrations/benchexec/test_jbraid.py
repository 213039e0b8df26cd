"""Runs the binary in $JBRAID_FOLDER as BenchExec would, through the tool-info module."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from benchexec.tools.template import BaseTool2
from benchexec.util import ProcessExitCode
from jbraid import Tool

MAIN = """public class Main { public static void main(String[] args) {
  int x = org.sosy_lab.sv_benchmarks.Verifier.nondetInt(); %s } }"""


class ToolInfoTest(unittest.TestCase):
    def setUp(self):
        self.tool = Tool()
        locator = BaseTool2.ToolLocator(tool_directory=os.environ["JBRAID_FOLDER"])
        self.executable = self.tool.executable(locator)

    def result_of(self, statement):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "Main.java").write_text(MAIN % statement)
            check = Path(folder, "assert.prp")
            check.write_text("CHECK( init(Main.main()), LTL(G assert) )")
            task = BaseTool2.Task.with_files([folder], property_file=str(check))
            command = self.tool.cmdline(self.executable, [], task, BaseTool2.ResourceLimits())
            ran = subprocess.run(command, capture_output=True, text=True)
        output = BaseTool2.RunOutput(ran.stdout.splitlines(keepends=True))
        code = ProcessExitCode.create(value=ran.returncode)
        return self.tool.determine_result(BaseTool2.Run(command, code, output, None))

    def test_version(self):
        self.assertRegex(self.tool.version(self.executable), r"^\d+\.\d+\.\d+$")

    def test_results(self):
        self.assertEqual(self.result_of("assert x - x == 0;"), "true")
        self.assertEqual(self.result_of("assert x != 1;"), "false")
        self.assertEqual(self.result_of("new Thread().start();"), "unknown")
        self.assertEqual(self.result_of("not Java"), "ERROR")
