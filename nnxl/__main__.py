import sys

from nnxl.cli import main

sys.exit(main())
