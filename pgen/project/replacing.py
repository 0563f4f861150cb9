"""Replaces a file in one step, so that an interruption leaves either the old or the new one."""

import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path


def replace_file(path: Path, data: bytes) -> None:
    """A link stays a link, and the file keeps its permissions."""
    target = path.resolve()
    temporary = target.with_name(f".pgen-{secrets.token_hex(8)}.tmp")
    try:
        with temporary.open("wb") as file:
            if target.exists():
                shutil.copymode(target, temporary)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, target)
    finally:
        with suppress(OSError):
            temporary.unlink(missing_ok=True)
