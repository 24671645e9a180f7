"""From a path to bytes, and from bytes in any usual encoding to plain text."""

import codecs
import os
import re
import sys
from typing import BinaryIO

from sigcodes.exact.errors import InputError
from sigcodes.formats.limits import MAX_BYTES, MAX_CELLS, require_at_most

StrPath = str | os.PathLike[str]

_CHUNK_BYTES = 1 << 22
# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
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


def read_bytes(path: StrPath) -> bytes:
    """The content of a file, or of standard input for "-"."""
    try:
        if os.fspath(path) == "-":
            return _read_stream(_standard_input())
        with open(path, "rb") as file:
            require_at_most(os.fstat(file.fileno()).st_size, MAX_BYTES, "bytes")
            return _read_stream(file)
    except OSError as error:
        raise InputError(error.strerror or "it cannot be read") from error


def is_text(data: bytes) -> bool:
    return _wide_encoding(data) is not None or b"\0" not in data


def decode(data: bytes) -> str:
    """Text with plain line ends, minus signs and digits."""
    if not is_text(data):
        raise InputError("it holds NUL bytes, so it is neither text nor a .npy, .mat or .xlsx file")
    require_at_most(data.translate(_SEPARATORS_TO_SPACES, b"\0").count(b" x"), MAX_CELLS, "entries")
    text = characters(data).replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")
    return plain_characters(text)


def plain_characters(text: str) -> str:
    if text.isascii():
        return text
    for fancy, plain in _PLAIN_FORM.items():
        text = text.replace(fancy, plain)
    # A thin space may part two entries or the thousands of one. Marked so, it is refused in an entry.
    return _THOUSANDS_SPACE.sub("'", text)


def _standard_input() -> BinaryIO:
    if sys.stdin is None:
        raise InputError("it is closed")
    return sys.stdin.buffer


def _read_stream(stream: BinaryIO) -> bytes:
    content = bytearray()
    while chunk := stream.read(_CHUNK_BYTES):
        content += chunk
        require_at_most(len(content), MAX_BYTES, "bytes")
        if len(chunk) < _CHUNK_BYTES:  # Reading on would make a terminal wait for a second Ctrl-D.
            break
    return bytes(content)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:16:2], data[1:16:2]
    if odd and all(even) and not any(odd):
        return "utf-16-le"
    if odd and all(odd) and not any(even):
        return "utf-16-be"
    return None


def characters(data: bytes) -> str:
    encoding = _wide_encoding(data)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"its {encoding.upper()} text is broken at byte {error.start}") from error
        # The Windows code pages agree on digits, signs and separators; they differ only in labels.
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
