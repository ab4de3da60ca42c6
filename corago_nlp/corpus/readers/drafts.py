"""What one source says, before sources are joined and missing ids are derived."""

from dataclasses import dataclass, field

from corago_nlp.support import limits
from corago_nlp.support.errors import InputError


class NotAnExport(InputError):
    """A readable file of another kind, which a folder may well hold. `reason` says which."""

    def __init__(self, message: str, reason: str) -> None:
        super().__init__(message)
        self.reason = reason


@dataclass(slots=True)
class Role:
    where: str  # file and row, for messages
    name: str
    caption: str = ""
    character_id: str = ""
    position: int | None = None
    iri: str = ""

    def fault(self) -> str:
        """Why this cannot be a member of a cast, if it cannot."""
        if not self.name:
            return "no name; fill it in, or delete the entry"
        if len(self.name) + len(self.caption) > limits.CAST_LINE_CHARACTERS:
            return f"name and caption are over the limit of {limits.CAST_LINE_CHARACTERS:,} characters"
        return ""


@dataclass(slots=True)
class Draft:
    where: str
    work_id: str
    facts: dict[str, str] = field(default_factory=dict)  # title, year, setting, place, composer; none empty
    roles: list[Role] = field(default_factory=list)
    is_id_derived: bool = False
    iri: str = ""


@dataclass(slots=True)
class Part:
    drafts: list[Draft] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    lacks_content: str = ""  # the error to give if no other source has a name or a setting either

    def admit(self, role: Role, draft: Draft) -> None:
        if fault := role.fault():
            self.problems.append(f"{role.where}: {fault}")
        else:
            draft.roles.append(role)

    def extend(self, other: "Part") -> None:
        self.drafts += other.drafts
        self.problems += other.problems
        self.notices += other.notices
        self.lacks_content = self.lacks_content or other.lacks_content
