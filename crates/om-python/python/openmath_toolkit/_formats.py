"""Reading, converting and checking."""

import os
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from typing import IO, Any, Literal, Unpack, overload

from . import _native
from ._errors import Diagnostic, Error
from ._objects import Object, wrap
from ._options import Converting, Reading, TextFormat, checked, several
from ._sources import File, Path, Source, file_content, load, name_of


def parse(text: Source, format: str | None = None, **options: Unpack[Reading]) -> Object:
    """Reads the one object of `text`, which may also be bytes, a `pathlib.Path` or an open file.

    With no `format`, the content decides. A reading that is in doubt issues a `Warning`.
    """
    settings = checked(options, Reading, format=format)
    result: Object = wrap(_native.parse(load(text, options.get("encoding")), settings))
    return result


def parse_all(
    text: Source,
    format: str | None = None,
    *,
    lines: bool = False,
    keep_going: bool = False,
    **options: Unpack[Reading],
) -> list[Object]:
    """Reads every object of `text`, such as the formulas of a TeX document or a web page.

    With `lines`, each line is a formula. With `keep_going`, a bad one is left out with a `Warning`.
    """
    settings = checked(options, Reading, format=format, lines=lines, keep_going=keep_going)
    return list(map(wrap, _native.read(load(text, options.get("encoding")), settings)))


def read(
    path: File,
    format: str | None = None,
    *,
    lines: bool = False,
    keep_going: bool = False,
    **options: Unpack[Reading],
) -> list[Object]:
    """Reads every object of a file, which may also be open already. It is like `parse_all`."""
    settings = checked(options, Reading, format=format, lines=lines, keep_going=keep_going)
    source = _native.Source(*file_content(path), options.get("encoding"))
    return list(map(wrap, _native.read(source, settings)))


def iterparse(
    path: Path | IO[bytes],
    format: str | None = None,
    *,
    lines: bool = False,
    keep_going: bool = False,
    **options: Unpack[Reading],
) -> Iterator[Object]:
    """Like `read`, but yields each object as it arrives, and keeps no text.

    Later errors, such as those of `evaluate`, therefore have no position.
    """
    settings = checked(options, Reading, format=format, lines=lines, keep_going=keep_going)
    return _stream(path, settings)


def _stream(path: Any, settings: dict[str, Any]) -> Iterator[Object]:
    failures: list[BaseException] = []

    def pull(size: int) -> bytes:
        try:
            # `read` would wait until it has all that was asked for.
            data = getattr(file, "read1", file.read)(size)
            if isinstance(data, str):
                raise TypeError("iterparse needs a file that is open in binary mode")
            return bytes(data)
        except BaseException as failure:
            failures.append(failure)
            raise

    with ExitStack() as stack:
        is_open = hasattr(path, "read") and not isinstance(path, os.PathLike)
        file = path if is_open else stack.enter_context(open(os.fspath(path), "rb"))
        try:
            yield from map(wrap, iter(_native.Stream(pull, name_of(file), settings).next, None))
        except Error:
            if failures:
                raise failures[0] from None
            raise


def detect(text: Source, *, lines: bool = False, **options: Unpack[Reading]) -> str:
    """The name of the format that `text` would be read in."""
    settings = checked(options, Reading, lines=lines)
    return _native.detect(load(text, options.get("encoding")), settings)


@overload
def convert(
    text: Source | Object | Iterable[Object],
    to: Literal["binary"],
    format: str | None = None,
    *,
    lines: bool = False,
    keep_going: bool = False,
    **options: Unpack[Converting],
) -> bytes: ...
@overload
def convert(
    text: Source | Object | Iterable[Object],
    to: TextFormat,
    format: str | None = None,
    *,
    lines: bool = False,
    keep_going: bool = False,
    **options: Unpack[Converting],
) -> str: ...
@overload
def convert(
    text: Source | Object | Iterable[Object],
    to: str,
    format: str | None = None,
    *,
    lines: bool = False,
    keep_going: bool = False,
    **options: Unpack[Converting],
) -> Any: ...
def convert(
    text: Any,
    to: str,
    format: str | None = None,
    *,
    lines: bool = False,
    keep_going: bool = False,
    **options: Unpack[Converting],
) -> Any:
    """Writes every object of `text`, or some objects, as one output in the format `to`.

    The result is text with no last line break, or bytes for `"binary"`.
    """
    settings = checked(options, Converting, to=to, format=format, lines=lines)
    settings["keep_going"] = keep_going
    if isinstance(text, str | bytes | bytearray | memoryview | os.PathLike) or hasattr(
        text, "read"
    ):
        return _native.convert(load(text, options.get("encoding")), settings)
    objects = [text] if isinstance(text, Object) else list(text)
    if not all(isinstance(it, Object) for it in objects):
        raise TypeError("expected one input, or objects")
    return _native.write([it._node for it in objects], settings)


def check(
    text: Source | Object,
    format: str | None = None,
    *,
    lines: bool = False,
    profile: str | None = None,
    dictionaries: Path | Iterable[Path] = (),
    **options: Unpack[Reading],
) -> list[Diagnostic]:
    """Every problem of `text`: its syntax, its validity as MathML, and its use of symbols.

    The list is empty if there is none. LaTeX and infix need their `format`. `profile` validates
    against one version of MathML, and `dictionaries` are files or folders of content dictionaries.
    """
    if isinstance(text, Object):
        text, format = _written(text)
    settings = checked(options, Reading, format=format, lines=lines, profile=profile)
    settings["dictionaries"] = several(dictionaries)
    return _native.check(load(text, options.get("encoding")), settings)


def _written(object: Object) -> tuple[str, str]:
    """Text for the problems of `object` to point into, and its format."""
    try:
        return object.to("popcorn", strict=True), "popcorn"
    except Error:
        return object.to("xml"), "xml"
