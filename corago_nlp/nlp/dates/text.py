"""A setting in the simple letters that the patterns read, with the way back to its printed words."""

import re

from corago_nlp.support.spelling import plain

Stretch = tuple[int, int]  # of the simple text

_REACH = 200  # how far back a context is read, so that the time stays in step with the length
# The stop of an initial or of a title ends no sentence.
_SENTENCE_END = re.compile(r"(?<!\b\w)(?<!\b(?:cav|sig|tip))(?<!\b(?:comp|comm|dott|prof))\.(?= |$)|[;!?]")


class Text:
    def __init__(self, setting: str) -> None:
        letters: list[str] = []
        self._setting = setting
        self._offsets: list[int] = []
        for offset, character in enumerate(setting):
            for letter in " " if character.isspace() else plain(character):
                if letter != " " or letters[-1:] != [" "]:
                    letters.append(letter)
                    self._offsets.append(offset)
        self.simple = "".join(letters)  # lower case, no accents, single spaces
        self.printed = "".join(setting[offset] for offset in self._offsets)  # letter for letter

    def cut(self, start: int, end: int) -> str:
        words = self._setting[self._offsets[start] : self._offsets[end - 1] + 1]
        return words.removesuffix(")") if words.count(")") > words.count("(") else words

    def before(self, position: int) -> str:
        return self.simple[max(0, position - _REACH) : position]

    def sentence_before(self, position: int) -> str:
        return _SENTENCE_END.split(self.before(position))[-1]

    def sentence_after(self, position: int) -> str:
        return _SENTENCE_END.split(self.simple[position : position + _REACH])[0]
