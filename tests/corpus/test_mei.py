import pytest

CAST = """<castList>
<castItem><role>Ugo</role><roleDesc>re di Argo</roleDesc><perfRes>Bass</perfRes><annot>Vedi</annot></castItem>
<castItem><perfRes>soprano</perfRes>
  <role><name xml:lang="de">Adelheid</name><name xml:lang="it">Ada</name></role></castItem>
<castGrp><castItem><role>Ida</role></castItem><castItem>Lia</castItem><roleDesc>ninfe</roleDesc></castGrp>
</castList>"""
CREATION = '<creation><date isodate="1733-05"/></creation>'


def as_mei(head):
    return f'<mei xmlns="http://www.music-encoding.org/ns/mei"><meiHead>{head}</meiHead><music/></mei>'


@pytest.mark.parametrize(
    "head",
    [
        "<fileDesc><titleStmt><title>Edizione</title></titleStmt></fileDesc><workList><work>"
        "<title>Ada<titlePart type='subordinate'>dramma</titlePart></title>"
        f"<composer><persName>Pio Neri</persName></composer>{CREATION}<perfMedium>{CAST}</perfMedium>"
        f"<expressionList><expression><perfMedium>{CAST}</perfMedium></expression></expressionList>"
        "</work></workList>",
        "<fileDesc><titleStmt><title>Ada</title><respStmt><persName role='editor'>Eva Bini</persName>"
        "<persName role='composer'>Pio Neri</persName></respStmt></titleStmt></fileDesc>"
        f"<workDesc><work>{CREATION}<perfMedium>{CAST}</perfMedium></work></workDesc>",
    ],
    ids=["version 5", "version 3"],
)
def test_work(head, read):
    (work,) = read(as_mei(head), "ada.mei").works
    assert (work.work_id, work.title, work.composer, work.year) == ("ada", "Ada", "Pio Neri", "1733")
    assert [(each.name, each.caption, each.voice) for each in work.cast] == [
        ("Ugo", "re di Argo", "Bass"),
        ("Ada", "", "soprano"),
        ("Ida", "ninfe", ""),
        ("Lia", "ninfe", ""),
    ]


def test_several_works(save, refusal):
    assert "several works" in refusal(save(as_mei(f"<workList>{f'<work>{CAST}</work>' * 2}</workList>")))
