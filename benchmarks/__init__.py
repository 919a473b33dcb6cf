"""nnxl's speed beside that of other ways to the same answers. Run `python -m benchmarks`."""

import os

# Set before numpy loads: idle BLAS threads spin, which would count as CPU time.
os.environ.update(dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1"))
# An installed program starts from cached bytecode, so the timed commands should too.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
