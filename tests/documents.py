"""The examples in the docs, so that tests can run them."""

import re

from tooling import ROOT


def examples(page, language):
    text = (ROOT / page).read_text()
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
