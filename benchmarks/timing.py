"""Clocks, and the best of several runs."""

import gc
import math
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from nnxl.errors import UserError

ROOT = Path(__file__).resolve().parent.parent


class Timed(NamedTuple):
    seconds: float
    answer: Any


def cpu_seconds() -> float:
    """Of this process and its finished children. Windows counts neither well: there, wall time."""
    if sys.platform == "win32":
        return time.perf_counter()
    import resource

    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def race(
    *works: Callable[[], Any], runs: int, clock: Callable[[], float] = cpu_seconds
) -> list[Timed]:
    """Each work's best time and last answer. They take turns, so that a busy spell slows all."""
    results = [Timed(math.inf, None) for _ in works]
    for _ in range(runs):
        for index, work in enumerate(works):
            best = results[index].seconds
            results[index] = Timed(best, None)  # Frees the last answer outside the timing.
            gc.collect()
            start = clock()
            results[index] = Timed(best, work())
            results[index] = results[index]._replace(seconds=min(best, clock() - start))
    return results


def python(*arguments: str | Path) -> str:
    """What a new Python process prints."""
    command = [sys.executable, *map(str, arguments)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, errors="replace")
    if done.returncode:
        said = (done.stderr or done.stdout).strip()[-500:]
        raise UserError(f"`{' '.join(command)}` failed with status {done.returncode}: {said}")
    return done.stdout
