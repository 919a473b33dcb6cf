"""`python -m nnxl.hosts.excel` writes the generated modules of vba/ again."""

from nnxl.files import write_file
from nnxl.hosts.excel.project import FOLDER
from nnxl.hosts.excel.wrappers import generate
from nnxl.sheet.catalog import FUNCTIONS

for name, source in generate(FUNCTIONS.values()).items():
    path = FOLDER / f"{name}.bas"
    # The VBA editor imports only files with Windows line ends.
    write_file(path, source.replace("\n", "\r\n").encode("ascii"), replace=True)
    print(path)
