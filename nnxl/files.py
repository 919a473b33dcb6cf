"""Reading users' files within limits, and writing files whole or not at all."""

import os
import shutil
import stat
from pathlib import Path

from nnxl.errors import UserError

MAX_FILE_BYTES = 100_000_000


def shipped_folder(name: str) -> Path:
    """Inside the package when it came from a wheel; beside it in a checkout."""
    inside = Path(__file__).resolve().with_name(name)
    return inside if inside.is_dir() else inside.parent.with_name(name)


def read_file(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise UserError(f"{path} is a folder; name a file in it.")
        with path.open("rb") as file:
            too_large = os.fstat(file.fileno()).st_size > MAX_FILE_BYTES
            # A pipe or a device has no size, so the read itself is bounded too.
            data = b"" if too_large else file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise UserError(f"{path} was not found; check its name and folder.") from None
    except OSError as error:
        raise UserError(f"{path} can't be read: {error.strerror}.") from None
    if too_large or len(data) > MAX_FILE_BYTES:
        raise UserError(f"{path} is over the limit of {MAX_FILE_BYTES // 10**6} MB; split it.")
    return data


def check_writable(path: Path, *, replace: bool) -> None:
    """Refuse a target that holds something which the user has not asked to replace."""
    try:
        mode = path.stat().st_mode
    except FileNotFoundError:
        if not path.parent.is_dir():
            raise UserError(f"{path} can't be written: its folder does not exist.") from None
        return
    except OSError as error:
        raise UserError(f"{path} can't be written: {error.strerror}.") from None
    if not stat.S_ISREG(mode):
        raise UserError(f"{path} is a folder or a device; name a file.")
    if not replace:
        raise UserError(f"{path} already exists; choose another name, or add --force.")
    if not (mode & stat.S_IWUSR and os.access(path, os.W_OK)):
        raise UserError(f"{path} is read-only; choose another name.")


def write_file(path: Path, data: bytes, *, replace: bool) -> None:
    """Write beside the target and then rename, so that a failure leaves the old file whole."""
    check_writable(path, replace=replace)
    target = path.resolve()
    draft = target.with_name(f".nnxl-{os.urandom(6).hex()}.tmp")
    try:
        try:
            with draft.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        hint = "; close it if it is open" if isinstance(error, PermissionError) else ""
        raise UserError(f"{path} can't be written: {error.strerror}{hint}.") from None
