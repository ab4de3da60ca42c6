"""A maintainer's folder: what it may hold, and what is refused."""

import socket

import pytest

from corago_nlp import InputError, annotate
from corago_nlp.curation.publishing.publish import publish
from corago_nlp.curation.review import review
from corago_nlp.engine import time_limit
from corago_nlp.engine.retired import retired
from corago_nlp.engine.rulebook import read_rulebook
from corago_nlp.findings.registry import KINDS
from corago_nlp.pipeline.extraction import Extractor, Setup
from corago_nlp.workbench.new_rule.files import Request, write_rule
from corago_nlp.workbench.typed_lines import typed_work

EXAMPLE = '- cast: ["A | figlio di B", "B"]\n  relations: []\n'
LODGER = "lemma;gender;relation;predicate\npigionale;mf;lodger_of;http://example.net/lodgerOf\n"


def ties(result):
    return {" ".join(row) for row in result.relations[["subject", "relation", "object"]].to_numpy()}


def rule(where):
    return f"# A rule.\nCONSTRUCT {{ ?term cn:pointsTo ?word }}\nWHERE {{\n  {where}\n}}\n"


def test_a_new_relation_is_one_row_and_reaches_review_and_the_graph(export, folder_of, tmp_path):
    out = tmp_path / "out"
    result = annotate(export, rules=folder_of(words_csv=LODGER), out=out)
    assert ties(result) - ties(annotate(export)) == {"TADDEO lodger_of BORTOLO", "MOMO lodger_of LUCIA"}
    sheet = out / "relations.csv"
    sheet.write_bytes(sheet.read_bytes().replace(b"LUCIA,child_of", b"LUCIA,lodger_of"))
    assert review(out, curator="first").counts == {"corrected": 1}
    publish(out)
    assert "<http://example.net/lodgerOf>" in (out / "published.ttl").read_text("utf-8")


def test_a_rule_can_be_switched_off_or_replaced(export, folder_of):
    assert "LUCIA child_of BORTOLO" in ties(annotate(export))
    folder = folder_of(complement_rq=rule('?term ud:nmod ?word ; ud:lemma "servo" .'))
    assert ties(annotate(export, rules=folder)) == {"NINO serves BORTOLO"}
    assert not ties(annotate(export, rules=folder_of(rulebook_yaml="off: [complement]")))


def test_a_retired_name_gets_a_notice_that_names_its_successor(export, folder_of):
    folder = folder_of(
        rulebook_yaml="off: [possessive, by-near-name]", retinue_rq=rule("?term cn:then ?word .")
    )
    rulebook = read_rulebook(KINDS, [folder])
    assert [each.name for each in rulebook.switched_off] == ["by-near-name"]
    for words in (
        "possessive is retired, and complement does",
        "runs beside owner",
        "no rule makes cn:then now",
    ):
        assert any(words in notice for notice in rulebook.notices)
    assert "LUCIA child_of BORTOLO" in ties(annotate(export, rules=folder))


def test_every_retired_rule_has_a_successor():
    names = {each.name for each in read_rulebook(KINDS).rules}
    assert names.isdisjoint(retired("rules")) and names.issuperset(retired("rules").values())


@pytest.mark.parametrize(
    "template",
    ["?speaker famtree:isSonOf ?member", "?own famtree:isSonOf ?name"],
    ids=["characters", "words"],
)
def test_a_plain_triple_gives_a_row(export, folder_of, template):
    where = """?own ud:appos ?term ; cn:lineOf ?speaker .
               ?term ud:lemma "pigionale" ; ud:nmod ?name . ?name cn:names ?member"""
    folder = folder_of(own_rq=f"CONSTRUCT {{ {template} }} WHERE {{ {where} }}", own_yaml=EXAMPLE)
    rows = annotate(export, rules=folder).relations.query("rule.str.contains('own')")
    assert rows[["subject", "relation", "object", "predicate"]].to_numpy().tolist() == [
        ["TADDEO", "child_of", "BORTOLO", "famtree:isSonOf"],
        ["MOMO", "child_of", "LUCIA", "famtree:isSonOf"],
    ]
    assert rows.evidence.iloc[0] == "TADDEO pigionale di Bortolo"


def test_a_plain_triple_that_no_lexicon_knows_gets_a_notice(folder_of):
    text = "CONSTRUCT { ?a relationship:neighborOf ?b } WHERE { ?a cn:previous ?b }"
    notices = read_rulebook(KINDS, [folder_of(own_rq=text, own_yaml=EXAMPLE)]).notices
    assert "neighborOf>, so it gives no row; add a lexicon row" in notices[0]


@pytest.mark.parametrize("stage", [40, 75, 100])
def test_a_rule_that_settles_a_pronoun_overrules_the_line_above(folder_of, stage):
    where = '?word cn:is "possessive" ; cn:lineOf/cn:previous/cn:previous ?member'
    text = f"# stage: {stage}\nCONSTRUCT {{ ?word cn:denotes ?member }} WHERE {{ {where} }}"
    extractor = Extractor(Setup(rules=(folder_of(own_rq=text, own_yaml=EXAMPLE),)))
    work = typed_work(["UGO | re", "ALDO | duca", "LIA | sua figlia"])
    rows = extractor.examine([work]).findings[work.work_id]["relations"]
    assert [(row.subject, row.object) for row in rows] == [("LIA", "UGO")]


@pytest.mark.parametrize("stage", [40, 65, 69])
def test_a_pronoun_that_a_rule_points_to_is_sought_above(folder_of, stage):
    where = '?term ud:nmod ?word . ?word cn:is "pronoun" ; ud:case/ud:lemma "con"'
    text = f"# stage: {stage}\nCONSTRUCT {{ ?term cn:pointsTo ?word }} WHERE {{ {where} }}"
    work = typed_work(["UGO | re", "ALDO | prigioniero con lui"])

    def found(*folders):
        rows = Extractor(Setup(rules=folders)).examine([work]).findings[work.work_id]["relations"]
        return [(row.subject, row.object) for row in rows]

    assert found() == []
    assert found(folder_of(own_rq=text, own_yaml=EXAMPLE)) == [("ALDO", "UGO")]


def test_a_stage_is_a_name_or_a_number(folder_of):
    folder = folder_of(own_rq="# stage: Persons\n" + rule("?term ud:nmod ?word ."), own_yaml=EXAMPLE)
    assert [each.stage for each in read_rulebook(KINDS, [folder]).rules if each.name == "own"] == [110]
    folder_of(own_rq="# stage: people\n" + rule("?term ud:nmod ?word ."))
    with pytest.raises(InputError, match="line 1: no stage 'people'; give a number, or one of phrases"):
        read_rulebook(KINDS, [folder])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (rule("?term ud:nmod ?word ?more ."), r"own.rq, line 4: syntax error"),
        ("SELECT * { ?s ?p ?o }", "own.rq, line 1: not a CONSTRUCT"),
        (rule("?term ud:nmd ?word ."), "line 4: unknown term ud:nmd; did you mean ud:nmod"),
        (
            rule('?term cn:entry/cn:class "rang" ; ud:nmod ?word .'),
            'line 4: .*class "rang"; did you mean rank',
        ),
        (rule('?term cn:is "servant" ; ud:nmod ?word .'), 'line 4: .*class "servant"'),
    ],
)
def test_a_faulty_rule_is_named(folder_of, text, message):
    with pytest.raises(InputError, match=message):
        read_rulebook(KINDS, [folder_of(own_rq=text, own_yaml=EXAMPLE)])


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"rulebook_yaml": "off: [by-nme]"}, "did you mean by-name"),
        ({"rulebook_yaml": "format: 2"}, "from a later corago-nlp"),
        ({"words_csv": "lemma,relation\noste,host_of\n"}, "row 2: unknown relation 'host_of'"),
        ({"words_csv": "lemma,forms,relation\n,babbone,parent_of\n"}, "row 2: no lemma"),
        ({"words_csv": "lemma,relazione\noste,serves\n"}, "unknown column 'relazione'; name it 'relation'"),
        (
            {"words_csv": "lemma,relation,predicate\noste,host_of,a b\n"},
            "row 2: predicate 'a b' is no property",
        ),
    ],
)
def test_a_faulty_table_or_setting_is_named(folder_of, files, message):
    with pytest.raises(InputError, match=message):
        read_rulebook(KINDS, [folder_of(**files)])


def test_rules_are_checked_before_any_model_loads(cli, export, folder_of, tmp_path):
    env = {"PYTHONPROFILEIMPORTTIME": "1", "CORAGO_NLP_CACHE": str(tmp_path / "cold")}
    folder = folder_of(own_rq=rule("?term ud:nmod ?word ."))
    result = cli("annotate", export, "--rules", folder, cwd=tmp_path, env=env)
    assert result.returncode == 2
    assert "rule own has no examples" in result.stderr
    assert "torch" not in result.stderr


def test_service_is_refused_without_a_connection(folder_of):
    with socket.create_server(("127.0.0.1", 0)) as server:
        service = f"SERVICE <http://127.0.0.1:{server.getsockname()[1]}/> {{ ?term ?p ?word }}"
        with pytest.raises(InputError, match="line 4: SERVICE would reach the network"):
            read_rulebook(KINDS, [folder_of(own_rq=rule(service), own_yaml=EXAMPLE)])
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


def test_a_column_of_the_maintainers_own_is_passed_over_with_a_warning(cli, folder_of):
    folder = folder_of(words_csv="lemma,relation,remarks\nbabbone,parent_of,seen in Siena\n")
    result = cli("explain", "Momo, babbone di Clori", "--before", "Clori", "--rules", folder)
    assert "Momo parent_of Clori" in result.stdout
    assert "column 'remarks' is not read" in result.stderr


def test_the_word_service_is_harmless_elsewhere(folder_of):
    text = rule('?term cn:is "service" ; ud:nmod ?word . # no SERVICE <here>')
    assert "own" in [
        each.name for each in read_rulebook(KINDS, [folder_of(own_rq=text, own_yaml=EXAMPLE)]).rules
    ]


@pytest.mark.parametrize("where", ["", "FILTER (STR(?a) = CONCAT(STR(?c), STR(?e), STR(?word), STR(?term)))"])
def test_a_rule_that_runs_away_is_stopped_and_named(cli, export, folder_of, tmp_path, where):
    text = rule(f"?term ?p ?word . ?a ?q ?b . ?c ?r ?d . ?e ?s ?f . {where}").replace("?word }", "[] }", 1)
    result = cli("annotate", export, "--rules", folder_of(own_rq=text, own_yaml=EXAMPLE), cwd=tmp_path)
    assert result.returncode == 2
    limit = f"after {time_limit.SECONDS} seconds" if where else "at 200,000 triples"
    assert f"rule own was stopped {limit}" in result.stderr
    assert not (tmp_path / "out/relations.csv").exists()


def test_a_failing_example_shows_expected_beside_found(cli, folder_of):
    wrong = '- cast: ["UGO | figlio di Odo", "ODO"]\n  relations: [UGO serves ODO]\n'
    result = cli(
        "rules", "test", "own", "--rules", folder_of(own_rq=rule("?term ud:nmod ?word ."), own_yaml=wrong)
    )
    assert result.returncode == 1
    lines = [" ".join(line.split()) for line in result.stdout.splitlines()]
    assert {"relations UGO serves ODO (nothing)", "relations (nothing) UGO child_of ODO"} <= set(lines)


@pytest.mark.parametrize(
    ("caption", "relation", "found"),
    [
        ("pigionale in casa di Lucia", None, "pigionale_of"),
        ("che tenne a battesimo Lucia", "godparent_of", "godparent_of"),
        ("che ha in moglie Lucia", None, "spouse_of"),
        ("che protegge Lucia", "guardian_of", "guardian_of"),
    ],
)
def test_a_drafted_rule_finds_its_tie_and_no_other(tmp_path, caption, relation, found):
    write_rule(Request("own", tmp_path / "rules", f"Taddeo, {caption}", relation=relation), Setup())
    work = typed_work([f"UGO | {caption.replace('Lucia', 'Rosaura')}", "ROSAURA", "ODO | zio di Rosaura"])
    rows = Extractor(Setup(rules=(tmp_path / "rules",))).examine([work]).findings[work.work_id]["relations"]
    assert [(row.subject, row.relation, row.object) for row in rows] == [
        ("UGO", found, "ROSAURA"),
        ("ODO", "uncle_or_aunt_of", "ROSAURA"),
    ]


def test_a_draft_overwrites_nothing(folder_of):
    with pytest.raises(InputError, match="exists already"):
        write_rule(Request("own", folder_of(own_rq="mine"), "Taddeo, pigionale di Lucia"), Setup())
