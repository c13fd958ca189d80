"""Inputs: text, bytes, paths and open files."""

import os
import re
from typing import IO, TypeAlias

from . import _native
from ._errors import doubt

Path: TypeAlias = str | os.PathLike[str]
#: A `str` is the text itself, and never the name of a file.
Source: TypeAlias = str | bytes | bytearray | memoryview | os.PathLike[str] | IO[str] | IO[bytes]
#: Here a `str` is the name of a file.
File: TypeAlias = Path | IO[str] | IO[bytes]
#: The data of an input, and its name.
Content: TypeAlias = tuple[str | bytes, str | None]

_FILE_NAME = re.compile(r"[^\n\0]{1,1000}\.[A-Za-z][\w-]{0,9}")


def content(source: Source) -> Content:
    if isinstance(source, str):
        # `model.xml` is also Popcorn, for a symbol.
        if _FILE_NAME.fullmatch(source) and os.path.isfile(source):
            doubt(
                f"`{source}` is read as text, though a file has that name",
                help="to read the file, give a `pathlib.Path`",
            )
        return source, None
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source), None
    if isinstance(source, os.PathLike) or hasattr(source, "read"):
        return file_content(source)
    raise TypeError(f"expected text, bytes, a path or a file, not {type(source).__name__}")


def file_content(file: File) -> Content:
    if hasattr(file, "read") and not isinstance(file, os.PathLike):
        return file.read(), name_of(file)
    # `fspath` refuses an integer, which `open` would take for a descriptor.
    with open(os.fspath(file), "rb") as opened:
        return opened.read(), name_of(opened)


def name_of(file: object) -> str | None:
    name = getattr(file, "name", None)
    return os.fsencode(name).decode(errors="replace") if isinstance(name, str | bytes) else None


def load(source: Source, encoding: str | None = None) -> _native.Source:
    return _native.Source(*content(source), encoding)
