"""Bytes to text, values to clean text, and users' text in messages."""

import codecs
import math
import re
import unicodedata
from collections.abc import Iterable
from datetime import datetime, time
from difflib import get_close_matches
from pathlib import Path

from corago_nlp.support import limits
from corago_nlp.support.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_INVISIBLE = re.compile(r"\x1b\[[0-9;]*m|[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]+")
_SURROGATE = re.compile(r"[\ud800-\udfff]")
_STRAY_BYTE = re.compile(r"[\udc80-\udcff]")
_LINE_BREAK = re.compile(r"\r\n|\r|\n")
_BINARY = re.compile(r"[\x01-\x08\x0e-\x19]")
_UTF8_ACCENT_OR_QUOTE = re.compile(rb"\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]")
# What Mac Roman, the DOS pages and non-Latin pages look like when read as Windows-1252.
_NOT_WINDOWS_1252 = re.compile(r"[\ufffdˆ˜ƒ]|[a-z][ŠŽÕ•‚‰¥]|[A-Za-z][•³¹][a-z]|[À-ÿ]{4}|[¡-ÿ]{6}")
_GARBLED = re.compile(r"Ã[\xa0¨©¬²¹ˆ€’™]|â€|\ufffd")


def clean(text: str) -> str:
    """NFC, trimmed, without invisible marks, and with control characters and line breaks as spaces."""
    if not text.isprintable():
        text = _SURROGATE.sub("\ufffd", _CONTROLS.sub(" ", _INVISIBLE.sub("", text)))
    return unicodedata.normalize("NFC", text).strip()


def lines_of(text: str) -> list[str]:
    return _LINE_BREAK.split(text)


def as_text(value: object) -> str:
    """A typed cell as its author saw it: 1733.0 is 1733, and a missing value is empty."""
    if isinstance(value, str):
        return value
    if value is None:
        return ""
    if isinstance(value, float):
        return "" if math.isnan(value) else str(int(value) if value.is_integer() else value)
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return str(value)


def shown(text: str) -> str:
    """A user's value, short enough for a one-line message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def read_bytes(path: Path) -> bytes:
    try:
        if path.stat().st_size > limits.FILE_BYTES:
            raise InputError(
                f"{path}: over the limit of {limits.FILE_BYTES // limits.MEGABYTE:,} MB; split the file"
            )
        data = path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path}: no such file; check the path") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}); check the path and rights") from None
    if not data:
        raise InputError(f"{path}: the file is empty; export or save it again")
    return data


def check_encoding(encoding: str | None) -> None:
    try:
        b"text".decode(encoding or "utf-8", "ignore")
    except (LookupError, ValueError):
        raise InputError(
            f"--encoding: {encoding!r} is unknown; give one such as utf-8, cp1252, mac-roman or cp850"
        ) from None


def unicode_form(data: bytes) -> str | None:
    """UTF-16 or UTF-32, when a mark or the pattern of zero bytes shows it."""
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    even, odd = data[0:200:2], data[1:200:2]
    for zeros, letters, name in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > 0.7 * len(zeros) and 0 not in letters:
            return name
    return None


def decode(data: bytes, source: str, encoding: str | None, notices: list[str]) -> str:
    """Unicode is told from the bytes; `encoding` is the code page of a file that is not Unicode."""
    check_encoding(encoding)
    if form := unicode_form(data):
        text = _decode_as(form, data, source)
    elif len(_BINARY.findall(head := data[:2000].decode("latin-1"))) > 2 + len(head) // 50:
        raise InputError(f"{source}: not a text file or a workbook; unpack it, or save it as CSV")
    else:
        data = data.removeprefix(codecs.BOM_UTF8)
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            text = _decode_as(encoding, data, source) if encoding else _decode_western(data, source, notices)
    if garbled := _GARBLED.search(text):
        notices.append(
            f"{source}, line {_line_at(text, garbled.start())}: {garbled[0]!r} looks like an accent garbled "
            "by an earlier save; it is read as it stands"
        )
    # DOS programs end a file with Ctrl-Z.
    text = text.removesuffix("\x1a")
    if not text or text.isspace():
        raise InputError(f"{source}: the file is empty; export or save it again")
    return text


def _line_at(text: str, offset: int) -> int:
    return len(lines_of(text[:offset]))


def _decode_as(encoding: str, data: bytes, source: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(
            f"{source}, line {line}: not valid {encoding}; save the file as UTF-8, or give another --encoding"
        ) from None


def _decode_western(data: bytes, source: str, notices: list[str]) -> str:
    if _UTF8_ACCENT_OR_QUOTE.search(data):
        assumed = "UTF-8 with some letters in Windows-1252"
        text = _STRAY_BYTE.sub(
            lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", "replace"),
            data.decode("utf-8", "surrogateescape"),
        )
    else:
        assumed, text = "Windows-1252", data.decode("cp1252", "replace")
    if odd := _NOT_WINDOWS_1252.search(text):
        context = clean(text[max(0, odd.start() - 12) : odd.end() + 12])
        raise InputError(
            f"{source}, line {_line_at(text, odd.start())}: {context!r} is neither UTF-8 nor Windows-1252; "
            "save the file as UTF-8, or name its code page, as in --encoding mac-roman or --encoding cp850"
        )
    notices.append(f"{source}: read as {assumed}")
    return text


_FEW = 12


def near(name: str, known: Iterable[str], otherwise: str) -> str:
    """A remedy: the names like `name`, or all if they are few, or `otherwise`."""
    by_key = {each.lower(): each for each in sorted(known)}
    key = name.lower()
    alike = get_close_matches(key, by_key) or [each for each in by_key if key and key in each][:3]
    if alike:
        return f"did you mean {' or '.join(by_key[each] for each in alike)}?"
    return f"use one of {', '.join(by_key.values())}" if 0 < len(by_key) <= _FEW else otherwise
