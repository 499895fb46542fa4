"""What a translator is told beside a message: what it labels, and what fills each placeholder."""

import ast
import re
from collections.abc import Mapping

from drivefit_wording.messages import render
from tests.translating.po_files import placeholders

_MOST_LABEL_WORDS = 4
_LONGEST_TERM = 50


def keys_in(tree: ast.AST) -> dict[tuple[int, int], str]:
    """The key of each value in a literal table, by the value's line and column."""
    return {
        (value.lineno, value.col_offset): key.value
        for node in ast.walk(tree)
        if isinstance(node, ast.Dict)
        for key, value in zip(node.keys, node.values, strict=True)
        if isinstance(key, ast.Constant) and isinstance(key.value, str)
    }


def comments_on(text: str, key: str | None, terms: Mapping[str, str]) -> list[str]:
    """`terms` has the code that gives each argument."""
    comments = []
    is_label = len(text.split()) <= _MOST_LABEL_WORDS
    if key and is_label and key != re.sub(r"\W+", "_", text.lower()):
        comments.append(f"names {key}")
    for name, spec in sorted(placeholders(text)):
        if spec:
            placeholder = f"{{{name}:{spec}}}"
            comments.append(f"{placeholder} is like {render(placeholder, {name: 25})}")
        elif terms.get(name, name) != name:
            comments.append(f"{{{name}}} is {terms[name][:_LONGEST_TERM]}")
    return comments
