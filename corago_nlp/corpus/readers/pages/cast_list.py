"""Where a printed cast list ends, and which of its lines are parts, headings or the setting."""

import re
from dataclasses import replace
from statistics import median

from corago_nlp.corpus.readers.cast_lines import UNNAMED, opens_with_capitals
from corago_nlp.corpus.readers.pages import headings, shapes
from corago_nlp.corpus.readers.pages.printed import Pages, PrintedLine, running_text
from corago_nlp.corpus.readers.performers import SINGER
from corago_nlp.corpus.readers.settings import PLACE_OR_TIME, SETTING
from corago_nlp.support import limits
from corago_nlp.support.text import shown

_SETTING_HEADING = re.compile(r"(?:la )?scena|(?:il )?luogo(?: dell azione)?|l azione|epoca|ambientazione")
_FOOTNOTE = re.compile(r"\s*(?:\[\W*(?:\d|Footnote|Nota|Transcr)|\(\*|\(\d\))")
_LONGEST_SETTING = 400  # characters
_NEW_SECTION = 3  # empty lines


class TooLong(Exception):
    """A list, or one of its lines, is over its limit. The argument says where."""


class CastList:
    """The list that begins at line `start`. `act` is the act that its heading names."""

    def __init__(self, pages: Pages, start: int, act: str = "") -> None:
        self.lines: list[PrintedLine] = []  # a group's heading has `is_heading`
        self.settings: list[str] = []
        self.acts = [act] if act else []  # where each act has a list of its own
        self.doubts: list[tuple[str, str]] = []  # where, and what was assumed
        self.end = start  # the first line after it
        self._pages, self._is_closed = pages, False
        self._has_bare_acts = False  # "ATTO II" heads a list only where "ATTO I" did
        size = 0
        while (line := pages.get(self.end)) and (taken := self._take(line, pages.get(self.end + 1))):
            size += len(line.raw) + shapes.SHORT_LINE
            if size > limits.PRINTED_CAST_CHARACTERS or len(line.raw) > limits.FIELD_CHARACTERS:
                raise TooLong(line.where)
            self.end += taken

    def _take(self, line: PrintedLine, below: PrintedLine | None) -> int:
        """How many lines belong to the list from this one."""
        if self._divides(line, below):
            self._is_closed = False
        elif setting := self._setting():
            self.settings.append(running_text(setting))
            self._is_closed = bool(self.lines)
            return len(setting)
        elif (self._is_closed and not headings.is_chorus(line.text) and line.gap) or self._ends(line, below):
            return 0
        else:
            self.lines.append(replace(line, is_heading=bool(below and self._heads_group(line, below))))
        return 1

    def _is_apart(self, line: PrintedLine) -> bool:
        """Whether more space is above it than between the lines so far."""
        gaps = [each.gap for each in self.lines[1:20]]
        return bool(self.lines) and (line.is_heading or line.gap > (median(gaps) if gaps else 1))

    def _divides(self, line: PrintedLine, below: PrintedLine | None) -> bool:
        """Whether the line heads a further list, as that of an act does."""
        act, names_cast = headings.act_named(line.text), headings.opens_cast(line.text)
        if not (act or names_cast) or act in self.acts or not below:
            return False
        is_over_list = shapes.is_list(self._pages, self.end + 1)
        if not act:
            is_other = headings.names_performers(line.text) or re.search("(?i)ball[oi]|intermezz", line.text)
            return not self.lines or (is_over_list and not is_other and line.gap < _NEW_SECTION)
        if headings.begins_text(line.text):
            is_first_speaker = act == "prologo" and not below.gap
            if not self._has_bare_acts and (self.lines or is_first_speaker):
                return False
            self._has_bare_acts = True
        if is_over_list or names_cast:
            self.acts.append(act)
        return act in self.acts

    def _setting(self) -> list[PrintedLine]:
        lines = self._pages.paragraph(self.end)
        if not (lines[0].gap or len(lines) == 1 or SETTING.match(running_text(lines[:2]))):
            return []
        if len(lines) == 1 and _SETTING_HEADING.fullmatch(headings.key_of(lines[0].text)):
            return lines + self._pages.paragraph(self.end + 1)
        # With no empty line to go by, it ends with a sentence.
        for index, (above, line) in enumerate(zip(lines, lines[1:], strict=False), 1):
            is_other = (
                headings.begins_text(line.text) or headings.is_other_matter(line.text) or not self.lines
            )
            is_whole = not (line.text[0].islower() or above.text[-1].islower() or SETTING.match(line.text))
            if is_other and is_whole:
                lines = lines[:index]
                break
        text = running_text(lines)
        if SETTING.match(text) and not text[0].islower():
            return lines
        if not (lines[0].gap and self.lines) or headings.is_other_matter(text) or headings.begins_text(text):
            return []
        if self._is_closed and self.settings[-1].endswith(":"):
            return lines
        is_short = len(lines) == 1 or len(lines[0].text) > shapes.SHORT_LINE
        is_part = opens_with_capitals(text) and not re.match(r"\W*(A|IN|NEL\w*|OGGI)\b", text) and "," in text
        is_more = headings.is_chorus(text) or text.endswith(":") or len(text) > _LONGEST_SETTING
        # Where every part has a paragraph, only the last can be a setting.
        is_last = self._is_apart(lines[0]) or not self._is_part(self.end + len(lines))
        return (
            lines if PLACE_OR_TIME.match(text) and is_short and is_last and not (is_part or is_more) else []
        )

    def _is_part(self, index: int) -> bool:
        line = self._pages.get(index)
        return bool(line and shapes.is_list(self._pages, index) and not PLACE_OR_TIME.match(line.text))

    def _ends(self, line: PrintedLine, below: PrintedLine | None) -> bool:
        text, is_apart, pages = line.text, self._is_apart(line), self._pages
        if text[0].islower() and self.lines and not is_apart:
            return False
        if headings.begins_text(text):
            may_speak = text.lower().startswith(("prologo", "epilogo")) and not (is_apart or line.is_heading)
            return not (may_speak and (bool(self.lines) or not (below and below.gap)))
        if headings.opens_cast(text) or _FOOTNOTE.match(line.raw):
            return True
        if headings.is_other_matter(text) and (is_apart or not headings.is_allegory(text)):
            return True
        may_be_prose = line.gap and self.lines and (is_apart or not opens_with_capitals(text))
        if (may_be_prose and shapes.is_prose(pages, self.end)) or shapes.is_sentence(text):
            if self.lines and shapes.is_list(pages, self.end + len(pages.paragraph(self.end))):
                self.doubts.append((line.where, "the cast is taken to end here, though a list follows"))
            return True
        if is_apart and shapes.is_bare(pages, self.end) and not headings.is_chorus(text):
            is_section = line.gap >= _NEW_SECTION or shapes.is_prose(pages, self.end + 1)
            is_over_list = shapes.is_list(pages, self.end + 1) and len(pages.paragraph(self.end + 1)) > 1
            return is_section or (line.is_heading and not is_over_list)
        return False

    def _heads_group(self, line: PrintedLine, below: PrintedLine) -> bool:
        text, pages = line.text, self._pages
        if not shapes.is_list(pages, self.end + 1):
            return False
        if headings.is_chorus(text) and " " not in text:
            return text.endswith(":") or bool(re.match(r"(?i)\W*d[i'’]\b", below.text)) or line.is_heading
        is_described = below.text[0].islower() or SINGER.match(below.text)
        if line.is_heading or (text.endswith(":") and not is_described):
            return True
        if headings.is_group(text) and not text.endswith(","):
            return True
        following = pages.paragraph(self.end + 1)
        is_over_list = len(following) > 1 and not any(SINGER.match(each.text) for each in following[:2])
        is_apart = self._is_apart(line) or not self.lines
        if is_apart and is_over_list and shapes.is_bare(pages, self.end) and not UNNAMED.match(text):
            self.doubts.append(
                (line.where, f"{shown(text)} is taken to head a group, and to be no character")
            )
            return True
        return False
