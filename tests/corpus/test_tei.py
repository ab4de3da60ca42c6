import pytest

from tests.corpus.samples import as_tei, lines_in

ADA = "<castList><castItem><role>ADA</role> <roleDesc>{}</roleDesc></castItem></castList>"


def test_work(read):
    header = (
        '<titleStmt><title type="sub">Dramma</title><title type="main">Ada</title></titleStmt>'
        '<event type="written" when="1730"/><event type="print" when="1740"/>'
        '<event type="premiere" when="1733-11-04"/>'
    )
    front = ADA.format("regina") + "<set><head>Scena</head><p>In\n  Roma.</p><p>Anno 62.</p></set>"
    (work,) = read(as_tei(front, header), "rossi-ada.xml").works
    assert (work.work_id, work.title, work.year) == ("rossi-ada", "Ada", "1733")
    assert (work.setting, work.cast[0].character_id) == ("In Roma. Anno 62.", "rossi-ada.1")


@pytest.mark.parametrize(
    ("items", "lines"),
    [
        ("<castItem>ADA, figlia di Ugo</castItem>", [("ADA", "figlia di Ugo")]),
        ("<castItem>ADA <roleDesc>serva</roleDesc></castItem><castItem/>", [("ADA", "serva")]),
        ("<castItem>Il <role>Conte</role>, zio d'<hi>Ada</hi></castItem>", [("Il Conte", "zio d'Ada")]),
        (
            "<castItem><role>ADA</role> e <role>IDA</role><roleDesc>serve</roleDesc></castItem>",
            [("ADA", "serve"), ("IDA", "serve")],
        ),
        (
            "<castItem><role>UGO</role> padre di <role>ADA</role></castItem>",
            [("UGO", "padre di"), ("ADA", "")],
        ),
        (
            "<castGroup><castItem><role>ADA</role> ninfa</castItem><castItem><role>IDA</role></castItem>"
            "<roleDesc>figlie di Ugo</roleDesc></castGroup>",
            [("ADA", "ninfa, figlie di Ugo"), ("IDA", "figlie di Ugo")],
        ),
        (
            "<castItem><role>ADA</role><note>1</note> ser<lb break='no'/>va<!-- ? --> "
            "<actor>Sig.ra Tesi</actor></castItem>",
            [("ADA", "serva")],
        ),
    ],
)
def test_odd_cast_lists(items, lines, read):
    export = read(as_tei(f"<castList><head>Personaggi</head>{items}</castList>"))
    assert (lines_in(export), export.problems) == (lines, [])


@pytest.mark.parametrize("end", ["<castItem>{}</castItem></castList>", "</castList><p>{}</p>"])
@pytest.mark.parametrize("setting", ["La scena si finge in Roma.", "L’azione è in Tebe"])
def test_setting_printed_with_the_cast(end, setting, read):
    export = read(as_tei("<castList><castItem>LA SCENA</castItem>" + end.format(setting)))
    assert (lines_in(export), export.works[0].setting) == ([("LA SCENA", "")], setting)


@pytest.mark.parametrize(
    "front",
    [
        "<div><p>{0}</p><p>{1}</p></div>{2}",
        "<p>{0}</p><p>{1}</p>{2}<p>La musica è del Sig. Neri.</p>",
        "<stage>{0}</stage>{2}<p>{1}</p>",
        "<div><p>Fu già un re.</p><p>{0}</p><p>{1}</p></div><div>{2}</div>",
        "<div>{2}<p>Coro di ninfe.</p><p>{0}</p><p>{1}</p></div>",
    ],
)
def test_setting_above_the_cast_or_in_several_paragraphs(front, read):
    lines = ("La scena si finge in Argo.", "Epoca: il secolo XV.")
    assert read(as_tei(front.format(*lines, ADA.format("")))).works[0].setting == " ".join(lines)


@pytest.mark.parametrize(
    "word", ["fi-<lb/>glia", "fi-\n  <lb break='no'/>\n  glia", "fi¬\n glia", "fi\xad<pb/>glia"]
)
def test_broken_word(word, read):
    assert lines_in(read(as_tei(ADA.format(f"{word} di Ugo")))) == [("ADA", "figlia di Ugo")]


def test_scene_of_a_prologue_is_no_setting(read):
    prologue = "<div><stage>La scena è in cielo.</stage><sp><l>Io son Amore.</l></sp></div>"
    assert read(as_tei(ADA.format("") + prologue)).works[0].setting == ""


def test_play_with_no_cast(read):
    export = read(as_tei("<set>Roma</set>"))
    assert (export.works[0].cast, export.problems) == ((), [])
    assert "no cast list" in export.notices[0]


@pytest.mark.parametrize("encoding", ["utf-16", "iso-8859-1", "iso-8859-15", "utf-8-sig"])
def test_encodings(encoding, read):
    text = as_tei(ADA.format("podestà")).replace("UTF-8", encoding.removesuffix("-sig"))
    assert lines_in(read(text.encode(encoding))) == [("ADA", "podestà")]


def test_entities_are_not_expanded(save, refusal):
    for value in ('"serva"', f'SYSTEM "{save("serva", "caption.txt").as_uri()}"'):
        play = save(as_tei(ADA.format("&x;"), doctype=f"<!DOCTYPE TEI [<!ENTITY x {value}>]>"))
        assert "the entity &x; is not expanded" in refusal(play)


def test_dtd_is_not_fetched(read, save, serve):  # noqa: F811
    server = serve(lambda request: (200, {}, ""))
    for address in (f"{server.url}/tei.dtd", save("not a DTD <", "tei.dtd").as_uri()):
        export = read(as_tei(ADA.format("serva"), doctype=f'<!DOCTYPE TEI SYSTEM "{address}">'))
        assert lines_in(export) == [("ADA", "serva")]
    assert server.requests == []
