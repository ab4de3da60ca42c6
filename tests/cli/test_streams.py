"""Output that is piped in a legacy code page, as on Windows."""

import pytest


@pytest.mark.parametrize("code_page", ["cp1252", "cp850"])
def test_a_letter_that_the_code_page_lacks_is_printed_as_the_nearest(cli, code_page):
    result = cli(
        "explain", "--setting", "La scena a Breslavia e Přerov, 東", env={"PYTHONIOENCODING": code_page}
    )
    assert result.returncode == 0
    assert "Prerov, ?" in result.stdout
