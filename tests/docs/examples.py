"""Finds the examples of a Markdown page, and compares what they print with what the page shows."""

import re
from dataclasses import dataclass

FENCE = re.compile(
    r"^(?P<exempt> *<!-- not run -->\n)?(?P<indent> *)```(?P<language>\S*)\n(?P<code>.*?)^ *```$", re.M | re.S
)


@dataclass
class Block:
    language: str
    code: str
    line: int
    output: str | None = None


def blocks_of(page):
    """The fenced blocks. A `text` block straight after another is its output."""
    blocks, end = [], None
    for match in FENCE.finditer(page):
        code = re.sub(f"(?m)^{match['indent']}", "", match["code"])
        if match["language"] == "text" and end is not None and not page[end : match.start()].strip():
            blocks[-1].output = code
        else:
            language = "" if match["exempt"] else match["language"]
            blocks.append(Block(language, code, page.count("\n", 0, match.start("code"))))
        end = match.end()
    return blocks


def commands_of(session):
    """Each command of a console block, with the output shown under it."""
    lines = session.splitlines(keepends=True)
    assert lines[0].startswith("$ "), "a console block starts with a command"
    while lines:
        command, shown = lines.pop(0)[2:], ""
        while command.endswith("\\\n"):
            command += lines.pop(0)
        if here_document := re.search(r"<< *['\"]?(\w+)", command):
            while not command.endswith(f"\n{here_document[1]}\n"):
                command += lines.pop(0)
        while lines and not lines[0].startswith("$ "):
            shown += lines.pop(0)
        yield command, shown


def matches(shown, printed):
    """`...` stands for any text, and blanks within a line do not count by their number."""

    def tidy(text):
        return "\n".join(" ".join(line.split()) for line in text.strip().splitlines())

    parts = re.split(r"\s*\.\.\.\s*", tidy(shown))
    return re.fullmatch(".*".join(map(re.escape, parts)), tidy(printed), re.S) is not None
