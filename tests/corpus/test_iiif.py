import json

import pytest

from corago_nlp.corpus.model import Work

PAGE = "Ciro, drama per musica da rappresentarsi in Reggio l'anno 1716"
V2 = {"@context": "http://iiif.io/api/presentation/2/context.json", "@type": "sc:Manifest"}
V3 = {"@context": "http://iiif.io/api/presentation/3/context.json", "type": "Manifest"}


@pytest.mark.parametrize(
    "manifest",
    [
        V2 | {"label": PAGE},
        V2 | {"label": [{"@value": "Cyrus " * 20, "@language": "en"}, {"@value": PAGE, "@language": "it"}]},
        V2 | {"label": "Lo.123", "metadata": [None, {"label": "Title", "value": f"<p>{PAGE}</p>"}]},
        V3 | {"label": {"en": ["Cyrus"], "none": [PAGE]}},
        V3
        | {
            "label": {"it": [PAGE * 2]},
            "metadata": [{"label": {"it": ["Frontespizio"]}, "value": {"it": [PAGE]}}],
        },
    ],
)
@pytest.mark.parametrize("name", ["ciro.json", "ciro/manifest.json"])
def test_the_title_page_of_a_manifest(manifest, name, read):
    assert read(json.dumps(manifest, indent=1), name).works == [Work("ciro", title_page=PAGE)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (json.dumps(V3 | {"label": {"it": [None]}, "metadata": 3}), "no label"),
        (json.dumps(V3 | {"type": "Collection"}), "not fetched"),
        (json.dumps(V2 | {"label": PAGE})[:-9], "not valid JSON"),
    ],
)
def test_a_manifest_that_cannot_be_read(text, cause, save, refusal):
    assert cause in refusal(save(text, "ciro.json"))
