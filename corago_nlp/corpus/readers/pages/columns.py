"""The columns of a printed line, and the ditto marks in them."""

import re

from corago_nlp.corpus.readers.cast_lines import split_line
from corago_nlp.corpus.readers.pages.printed import without_marks
from corago_nlp.corpus.readers.performers import SINGER, voice_in

_MARK = r"""(?:["»”„〃]|''|,,|(?i:idem\b\.?|id\.))"""
DITTO = re.compile(rf"((?:{_MARK}\s*)+)([^\"»”]*)")
_DITTO_AFTER_NAME = re.compile(rf"^([^\t\"«“]*?[^\s,\"»”.]),? (?={_MARK}(?:\s|$))")
_DITTO_FOR_YEARS = re.compile(rf"(?<=\d)\s+{_MARK}(?!\S)")
_GAP = re.compile(r"[\t|]|\s{2,}|(?:\s?[.·…]){3,}|…")
_PERSON = re.compile(r"(?:(?:[A-ZÀ-Ý][^\s,]*+|d[ae]'?|dell[ae]|del) ?){1,4}")


def is_person(cell: str, may_be_surname: bool) -> bool:
    is_name = bool(_PERSON.fullmatch(cell)) and not cell[0].islower() and not voice_in(cell)
    return bool(SINGER.match(cell)) or (is_name and (may_be_surname or " " in cell))


def cells_of(raw: str) -> list[str]:
    raw = _DITTO_FOR_YEARS.sub(" anni", raw.replace("\xa0", " ").strip())
    # Two spaces between small letters are a typist's habit, or those of a justified line.
    raw = re.sub(r"(?<=[.,;a-zà-ù]) {2}(?=[a-zà-ù])(?!id)", " ", _DITTO_AFTER_NAME.sub("\\1\t", raw))
    cells: list[str] = []
    for cell in (without_marks(each).lstrip(". ") for each in _GAP.split(raw)):
        if cells and _leads_into(cells[-1], cell, is_name=len(cells) == 1):
            cells[-1] += f" {cell}"
        elif cell.strip("—–- ") and (cells or not re.fullmatch(r"\d{1,2}[.)]?|•", cell)):
            cells.append(cell)
    return cells


def _leads_into(cell: str, following: str, is_name: bool) -> bool:
    """`Sig.`, `anni` and their ditto marks often stand in a column of their own."""
    if not following or voice_in(following) or SINGER.match(following):
        return False
    is_ditto = bool(ditto := DITTO.fullmatch(cell)) and not (ditto and ditto[2])
    return is_ditto or (
        not is_name
        and (bool(SINGER.fullmatch(f"{cell} X")) or cell.endswith("anni") and following[0].isdigit())
    )


def spelt_out(cells: list[str], above: list[str]) -> list[str]:
    """The cells, with the words for which their ditto marks stand."""
    models = [each for each in (split_line(above[0])[1], *above[1:]) if each]
    done: list[str] = []
    for place, cell in enumerate(cells):
        if not (ditto := DITTO.fullmatch(cell)) or (place and not models):
            done.append(cell)
            continue
        marks, rest = len(re.findall(_MARK, ditto[1])), ditto[2].strip(" .,")
        # Columns are counted from the right, since a name may or may not have its caption beside it.
        column = max(0, len(models) - (len(cells) - place))
        if not place:
            done.append(_completed(above[0], marks, rest))
        elif is_person(rest, True) and SINGER.match(models[-1]):
            done += [*models[:-1][max(0, len(models) - marks) :], _completed(models[-1], 1, rest)]
        elif is_person(rest, False) and is_person(models[-1], False):
            done += [*models[:-1][-marks:], rest]
        elif not rest and (voice_in(models[column]) or SINGER.match(models[column])):
            done += models[max(0, column + 1 - marks) : column + 1]
        elif SINGER.match(models[column]) or (rest and voice_in(models[column])):
            done.append(_completed(models[0], marks, rest))
        else:
            done.append(_completed(models[column], marks, rest))
    return done


def _completed(model: str, marks: int, rest: str) -> str:
    words = model.split()
    if not rest:
        return model
    if title := SINGER.match(model):
        marks = max(1, len(title[0].split()) - 1)
    elif (following := rest.split()[0]) in words[1:]:
        marks = words.index(following, 1)
    elif rest[0].isdigit() and any(map(str.isdigit, model)):
        return re.sub(r"\d+\D*$", rest, model, count=1) if marks > 1 else f"anni {rest}"
    return " ".join((*words[:marks], rest))
