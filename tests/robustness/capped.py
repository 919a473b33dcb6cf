"""Running the command with so little memory and processor time that a runaway is stopped."""

import os
import subprocess
import sys

HAS_LIMITS = sys.platform != "win32"
MEMORY_BYTES = 2_000_000_000
PROCESSOR_SECONDS = 30

_LAUNCH = """
import sys
for name, most in {limits!r}.items():
    import resource
    resource.setrlimit(getattr(resource, name), (most, most))
from nnxl.cli import main
sys.exit(main())
"""


def nnxl(*arguments, **limits):
    """The finished run, which must not have crashed. `limits` are such as RLIMIT_FSIZE=100."""
    limits |= {"RLIMIT_CPU": PROCESSOR_SECONDS, "RLIMIT_CORE": 0}
    if sys.platform == "linux":  # macOS refuses a limit on memory.
        limits["RLIMIT_AS"] = MEMORY_BYTES
    launch = _LAUNCH.format(limits=limits if HAS_LIMITS else {})
    run = subprocess.run(
        [sys.executable, "-B", "-c", launch, *map(str, arguments)],
        # Each thread of the linear algebra library would reserve memory of its own.
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    crashed = "Traceback" in run.stderr or "panicked" in run.stderr
    assert run.returncode in (0, 1, 2) and not crashed, (run.returncode, run.stderr[-1000:])
    return run
