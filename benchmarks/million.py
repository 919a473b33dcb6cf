"""A million rows in a process of their own, so that its peak memory is theirs."""

import json
import re
import sys
from pathlib import Path

from benchmarks.baselines import CASES
from benchmarks.pipes import ROWS, range_call
from benchmarks.timing import race


def peak_bytes() -> int:
    if sys.platform == "linux":
        # Not getrusage, which here starts from the parent's peak.
        status = Path("/proc/self/status").read_text(encoding="utf-8")
        return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", status)[0])
    if sys.platform == "win32":
        import psutil

        return psutil.Process().memory_info().peak_wset
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def main(key: str) -> None:
    case = CASES[key]
    (small,) = race(range_call(case, case.flows(ROWS)), runs=3)
    flows = case.flows(10 * ROWS)
    (large,) = race(range_call(case, flows), runs=2)
    measured = {"small": small.seconds, "large": large.seconds, "peak": peak_bytes()}
    sample = {"flows": flows[::1000], "drops": [cell for (cell,) in large.answer[::1000]]}
    print(json.dumps(measured | sample, default=repr))


if __name__ == "__main__":
    main(sys.argv[1])
