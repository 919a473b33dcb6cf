"""The `formulas` library on a workbook of single cells. Prints its time and its results."""

import json
import re
import sys

import formulas
import numpy as np
from formulas.functions import wrap_func

from benchmarks.baselines import CASES
from benchmarks.timing import race


def main(path: str) -> None:
    # The fluid and the pipe are built into this function, which only saves the baseline time.
    def deltap(fluid: object, flow: np.ndarray, *pipe: object) -> float:
        return CASES["herschel-bulkley"].pressure_drop(float(np.ravel(flow)[0]))

    formulas.get_functions()["NN_DELTAP"] = wrap_func(deltap)
    # Starting Python is left out, as scaling the time would multiply it.
    (timed,) = race(lambda: formulas.ExcelModel().loads(path).finish().calculate(), runs=2)
    drops = {
        int(match[1]): cell.value[0, 0]
        for name, cell in timed.answer.items()
        if (match := re.search(r"!B(\d+)$", str(name)))
    }
    print(json.dumps([timed.seconds, [drops[row] for row in sorted(drops)]]))


if __name__ == "__main__":
    main(sys.argv[1])
