"""docs/maintainers.md, followed from top to bottom."""

import re
import shlex
import shutil
from pathlib import Path

ROOT = Path(__file__).parents[2]
BLOCK = re.compile(r"([^\n]*)\n\n```(\w+)\n(.*?)```", re.DOTALL)


def test_the_guide_leads_from_a_miss_to_a_passing_test(cli, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    printed, commands = "", 0
    for lead, kind, body in BLOCK.findall((ROOT / "docs/maintainers.md").read_text("utf-8")):
        if kind == "sh":
            for line in body.splitlines():
                result = cli(*shlex.split(line)[1:], cwd=tmp_path)
                assert (result.returncode, result.stderr) == (0, ""), line
                printed, commands = result.stdout, commands + 1
        elif kind == "text":
            assert body.strip() in printed
        elif (path := tmp_path / re.findall("`(.+?)`", lead)[-1]).stem == "by-proxy":
            assert path.read_text("utf-8") == body
        else:
            path.write_text(body, "utf-8")
    assert commands == 9
