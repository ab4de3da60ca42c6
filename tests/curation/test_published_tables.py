import json
import shutil

import pytest

from corago_nlp.corpus.readers import read_export
from corago_nlp.curation.publishing.publish import publish
from corago_nlp.findings.registry import KINDS
from corago_nlp.output.staging import LockedFolder, in_use
from corago_nlp.support.errors import InputError


def points(archive):
    return json.loads((archive.out / "published.geojson").read_text("utf-8"))["features"]


def test_the_tables_and_the_map_hold_the_validated_facts(archive):
    archive.annotate(delimiter=";")
    archive.sheet().edit("MOMO", object="ORONTE", note="private").edit("TIRSI", decision="no").save()
    archive.sheet("places").edit("Tebe", dbpedia="dbr:Thebes,_Egypt").save()
    archive.sheet("periods").add(title="Oronte", text="La scena", start="-48", end="-47").save()
    archive.review(curator="=Anna")
    publish(archive.out)
    (tie,), (place,), (period,), features, *_ = (archive.sheet(f"published-{name}").rows for name in KINDS)
    assert (tie["object"], tie["review"], tie["curator"]) == ("ORONTE", "corrected", "'=Anna")
    assert tie["source_text"].startswith("'=1+1") and "private" not in tie.values()
    assert (place["lat"], period["start"], period["review"], period["rule"]) == ("25,72", "-48", "added", "")
    assert features == []
    (point,) = points(archive)
    assert point["geometry"]["coordinates"] == [32.61, 25.72]
    assert (point["properties"]["curator"], point["properties"]["date"]) == ("=Anna", place["date"])


def test_no_file_keeps_what_is_no_longer_published(archive):
    publish(archive.out, include_unreviewed=True)
    assert {each["properties"]["review"] for each in points(archive)} == {"unreviewed"}
    publish(archive.out)
    assert points(archive) == archive.sheet("published-relations").rows == []


def test_a_locked_table_stops_every_file(archive, monkeypatch):
    before = {path: path.read_bytes() for path in publish(archive.out).files}

    def check(_, name):
        if name == "published-features.csv":
            raise in_use(archive.out / name)

    monkeypatch.setattr(LockedFolder, "check_writable", check)
    with pytest.raises(InputError, match="open in another program"):
        publish(archive.out, include_unreviewed=True)
    assert before == {path: path.read_bytes() for path in before}


def test_they_pass_neither_for_a_sheet_nor_for_an_export(archive):
    before = read_export([archive.folder]).works
    files = publish(archive.out, include_unreviewed=True).files
    assert archive.review().outcome.notices == []
    for path in (each for each in files if each.suffix != ".ttl"):
        shutil.copy(path, archive.folder)
        with pytest.raises(InputError, match="no header row"):
            archive.review(path)
        with pytest.raises(InputError):
            read_export([path])
    export = read_export([archive.folder])
    assert (export.works, export.problems) == (before, [])
