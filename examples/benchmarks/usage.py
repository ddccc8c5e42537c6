"""What a run of dgpml-shot on one thread costs."""

import subprocess
import sys
import tempfile
from pathlib import Path


def run_measured(program: Path, flags: list[str]) -> tuple[float, float]:
    """CPU seconds and megabytes. GNU time measures, because a child of this process would inherit
    its peak of memory."""
    with tempfile.NamedTemporaryFile("r") as usage:
        words = ["time", "-f", "%U %S %M", "-o", usage.name, str(program.resolve()), *flags]
        run = subprocess.run([*words, "--no-pictures", "--threads=1"], capture_output=True)
        if run.returncode != 0:
            sys.exit(run.stderr.decode())
        user, system, kilobytes = map(float, usage.read().split())
    return max(user + system, 0.01), kilobytes / 1024
