"""Stanza, loaded on first use and fed words that are already cut."""

import warnings
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from corago_nlp.errors import InputError
from corago_nlp.nlp.model import BUNDLED_MODEL, ParserModel

Parse = list[tuple[str, int, str]]  # for each word: its tag, its head (from 1; 0 for the root), its label

_NO_RESOURCES = BUNDLED_MODEL.with_name("resources.json")


class Parser:
    def __init__(self, model: ParserModel) -> None:
        self.model = model

    @cached_property
    def _pipeline(self) -> Any:
        import stanza
        import torch

        torch.set_num_threads(1)  # most of the time is Python's, so --jobs adds processes instead
        options: dict[str, Any] = {"processors": "tokenize,pos,lemma,depparse"}
        if not self.model.is_stock:
            options = {
                "processors": "tokenize,pos,depparse",
                "package": None,
                "resources_filepath": str(_NO_RESOURCES),
                "pos_model_path": str(self.model.files[0]),
                "depparse_model_path": str(self.model.files[1]),
                "depparse_pretagged": True,  # lemmas come from the lexicon
                "pos_batch_size": 1000,
                "depparse_batch_size": 2500,
            }
        try:
            with warnings.catch_warnings(action="ignore"):
                return stanza.Pipeline(
                    "it",
                    dir=str(self.model.folder),
                    tokenize_pretokenized=True,
                    download_method=None,
                    use_gpu=False,
                    logging_level="CRITICAL",
                    **options,
                )
        except Exception as error:  # torch and Stanza raise all kinds for a damaged file
            cause = str(error).partition("\n")[0][:120] or type(error).__name__
            raise InputError(
                f"--model {self.model.folder}: Stanza cannot load it ({cause}); train or fetch it again"
            ) from None

    def parse(self, sentences: Sequence[Sequence[str]]) -> list[Parse]:
        if not sentences:
            return []
        document = self._pipeline([list(words) for words in sentences])
        return [[(word.upos, word.head, word.deprel) for word in each.words] for each in document.sentences]
