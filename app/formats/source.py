"""From a path to bytes, and from bytes in any usual encoding to plain text."""

import os
import re
import sys
from math import inf
from typing import BinaryIO

from sigcodes.exact.errors import InputError
from sigcodes.formats.limits import MAX_BYTES, MAX_CELLS, require_at_most

StrPath = str | os.PathLike[str]

_CHUNK_BYTES = 1 << 22
# Short texts fit several encodings, so the likelier comes first. Code pages differ only in labels.
# The library's own choice takes the UTF-8 of "×,a,b" for cp1252, and some Cyrillic for UTF-16.
_LIKELIEST = ["utf_32", "utf_16", "ascii utf_8", "cp1252", "cp1250 cp1251", "utf_16_le utf_16_be"]
_RANKS = {encoding: rank for rank, names in enumerate(_LIKELIEST) for encoding in names.split()}
_PLAIN_FORM = {
    **dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\ufe63\uff0d", "-"),
    **dict.fromkeys("\x85\u2028\u2029", "\n"),
    **dict.fromkeys("\ufeff\u200b\u200e\u200f\u2060", ""),
    **{chr(ord(sign) + 0xFEE0): sign for sign in "0123456789+,;"},  # Full-width forms.
}
_THOUSANDS_SPACE = re.compile(r"[\xa0\u2009\u202f](?<=\d.)(?=\d{3}\b)")
_SEPARATORS_TO_SPACES = bytes(ord(" " if chr(byte) in " \t\r\n,;&|[](){}" else "x") for byte in range(256))


def require_path(path: object) -> None:
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise InputError(f"a path to a file was expected, not this {type(path).__name__}")


def read_bytes(path: StrPath, limit: int = MAX_BYTES) -> bytes:
    """The content of a file, or of standard input for "-"."""
    try:
        if os.fspath(path) == "-":
            if sys.stdin is None:
                raise InputError("it is closed")
            return _read_stream(sys.stdin.buffer, limit)
        with open(path, "rb") as file:
            require_at_most(os.fstat(file.fileno()).st_size, limit, "bytes")
            return _read_stream(file, limit)
    except OSError as error:
        raise InputError(error.strerror or "it cannot be read") from error


def decode(data: bytes) -> str:
    """Text with plain line ends, minus signs and digits."""
    require_at_most(data.translate(_SEPARATORS_TO_SPACES, b"\0").count(b" x"), MAX_CELLS, "entries")
    text, _ = characters(data, "it is neither text nor a .npy, .mat or .xlsx file")
    return plain_characters(plain_lines(text).removesuffix("\x1a"))


def plain_lines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def plain_characters(text: str) -> str:
    if text.isascii():
        return text
    for fancy, plain in _PLAIN_FORM.items():
        text = text.replace(fancy, plain)
    # A thin space may part two entries or the thousands of one. Marked so, it is refused in an entry.
    return _THOUSANDS_SPACE.sub("'", text)


def _read_stream(stream: BinaryIO, limit: int) -> bytes:
    content = bytearray()
    while chunk := stream.read(_CHUNK_BYTES):
        content += chunk
        require_at_most(len(content), limit, "bytes")
        if len(chunk) < _CHUNK_BYTES:  # Reading on would make a terminal wait for a second Ctrl-D.
            break
    return bytes(content)


def characters(data: bytes, refusal: str = "it is not text") -> tuple[str, str]:
    """The text and its encoding. Tables look like no language, so nothing is too messy."""
    from charset_normalizer import from_bytes

    readings = from_bytes(data, cp_isolation=list(_RANKS), threshold=inf, preemptive_behaviour=False)
    for reading in sorted(readings, key=lambda x: min(map(_RANKS.__getitem__, x.could_be_from_charset))):
        if "\0" not in (text := str(reading)):
            return text.removeprefix("\ufeff"), reading.encoding
    raise InputError(refusal)
