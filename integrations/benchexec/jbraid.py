"""BenchExec's tool-info module for jbraid."""

from collections.abc import Sequence

from benchexec import result
from benchexec.tools.template import BaseTool2

RESULTS = {
    "TRUE": result.RESULT_TRUE_PROP,
    "FALSE": result.RESULT_FALSE_PROP,
    "UNKNOWN": result.RESULT_UNKNOWN,
}


class Tool(BaseTool2):  # type: ignore[misc]
    """jbraid, a verifier for Java bytecode that merges paths."""

    REQUIRED_PATHS = ["jbraid"]

    def executable(self, tool_locator: BaseTool2.ToolLocator) -> str:
        return str(tool_locator.find_executable("jbraid"))

    def name(self) -> str:
        return "jbraid"

    def version(self, executable: str) -> str:
        return str(self._version_from_tool(executable, line_prefix="jbraid"))

    def cmdline(
        self,
        executable: str,
        options: Sequence[str],
        task: BaseTool2.Task,
        rlimits: BaseTool2.ResourceLimits,
    ) -> list[str]:
        command = [executable, "svcomp", *options]
        if task.property_file:
            command += ["--propertyfile", task.property_file]
        return [*command, *task.input_files]

    def determine_result(self, run: BaseTool2.Run) -> str:
        # Earlier lines quote the analysed program, which may say anything.
        last_line = run.output[-1] if run.output and run.exit_code.value == 0 else ""
        return str(RESULTS.get(last_line, result.RESULT_ERROR))
