"""Faults of the machine, such as a full disk, told with their cure."""

import errno
import os
from pathlib import Path

_IN_THE_WAY = "Move or rename what is in its way"
_CURES = {
    errno.ENOSPC: "Free some space on that disk, or work in a folder on another",
    errno.EDQUOT: "Remove some of your files, or work in a folder with a larger quota",
    errno.EFBIG: "Raise the limit on file size (ulimit -f), or work on another disk",
    errno.EROFS: "Work in a folder that you can write to",
    errno.EACCES: "Check its permissions and those of its folder, or work in another folder",
    errno.EPERM: "Check its owner and that of its folder, or work in another folder",
    errno.EIO: "Check the disk, or the connection to it",
    errno.ESTALE: "Check the connection to the shared disk",
    errno.EMFILE: "Raise the limit on open files (ulimit -n)",
    errno.ENFILE: "Close some other programs",
    errno.ENOMEM: "Close some other programs, or give the job more memory",
    errno.ENAMETOOLONG: "Use a shorter name",
    errno.EEXIST: _IN_THE_WAY,
    errno.EISDIR: _IN_THE_WAY,
    errno.ENOTDIR: _IN_THE_WAY,
}
_PROBE_BYTES = 2**16


def outside_cause(error: BaseException | None) -> str | None:
    """The message for a fault of the machine, even one that a library wrapped; else None."""
    while error is not None:
        if isinstance(error, OSError) and error.errno in _CURES:
            return describe(error)
        error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)
    return None


def describe(error: OSError) -> str:
    """The file, what went wrong, and the cure where one is known."""
    place = f"{error.filename}: " if error.filename else ""
    if error.errno in _CURES:
        return f"{place}{os.strerror(error.errno)}. {_CURES[error.errno]}, then try again."
    return f"{place}{error.strerror or error}."


def write_fault(*folders: Path) -> str | None:
    """Why one of these folders takes no new file, or None. Absent ones are passed over."""
    import tempfile  # only now, to keep start-up quick

    for folder in filter(os.path.exists, folders):
        try:
            with tempfile.TemporaryFile(dir=folder) as probe:
                probe.write(bytes(_PROBE_BYTES))
        except OSError as error:
            error.filename = str(folder.absolute())
            return describe(error)
    return None
