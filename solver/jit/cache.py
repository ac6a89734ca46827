"""A disk cache for machine code, which never gives code that is stale or damaged.

Numba's own cache checks only the file that defines a kernel, and so misses a change to a helper or
a constant in another file. It has no checksum, and cannot be searched without importing Numba.

Each file holds a checksum of the source and the code, and then the code.
"""

import os
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path

from platformdirs import user_cache_path

from solver.jit import compilation
from solver.provenance import engine_digest, engine_files

_CHECKSUM_BYTES = 32


@cache
def stamp() -> str:
    """Identifies the source that this process runs.

    If an upgrade has replaced the files since they were imported, their digest belongs to other
    code. The stamp is then one that matches nothing.
    """
    with suppress(OSError):
        digest = engine_digest()
        if all(path.stat().st_ctime <= compilation.IMPORTED_AT for path in engine_files()):
            return digest
    return os.urandom(8).hex()


def _short_digest(text: str) -> str:
    return sha256(os.fsencode(text)).hexdigest()[:16]


def _folders() -> list[Path]:
    """Where the files may be, in order of preference. Installs that share a folder keep apart."""
    here = Path(__file__).parent
    install = f"puzzle-tui-{_short_digest(str(here))}"
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(chosen, install)]
    return [here / "__pycache__", user_cache_path("puzzle-tui", appauthor=False) / install]


def _checksum(code: bytes) -> bytes:
    return sha256(stamp().encode() + code).digest()


def _first_sound_code(pattern: str) -> bytes | None:
    for folder in _folders():
        with suppress(OSError):
            for path in folder.glob(pattern):
                data = path.read_bytes()
                if data[:_CHECKSUM_BYTES] == _checksum(code := data[_CHECKSUM_BYTES:]):
                    return code
    return None


def holds(kernel: str) -> bool:
    """Whether there is code for a kernel, for some target. That is nearly always this one."""
    return _first_sound_code(f"{kernel}-*.nbc") is not None


def load(kernel: str, target: str) -> bytes | None:
    """A kernel's code, or None. The `target` describes the argument types and the machine."""
    return _first_sound_code(f"{kernel}-{_short_digest(target)}.nbc")


def save(kernel: str, target: str, code: bytes) -> None:
    """Store a kernel's code, if the disk allows. Other processes see the whole file or none."""
    for folder in _folders():
        path = folder / f"{kernel}-{_short_digest(target)}.nbc"
        draft = path.with_suffix(f".{os.urandom(4).hex()}.tmp")
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            try:
                draft.write_bytes(_checksum(code) + code)
                draft.replace(path)
            finally:
                draft.unlink(missing_ok=True)
            return
