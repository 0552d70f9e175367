#!/usr/bin/env python3
"""Checks the links of README.md and docs/.

Each link must lead to a file, and to a heading if it names one. Each page must be reachable from
the README, and each picture must be on a page. Links to other sites are not followed.
"""
import re
import sys
from pathlib import Path
from urllib.parse import unquote

SOURCE = Path(__file__).resolve().parents[2]
README = SOURCE / "README.md"
LINK = re.compile(r'\]\(([^)\s]*)[^)]*\)|^\[[^\]\n]+\]: +(\S+)|\b(?:src|href)="([^"]*)"', re.M)


def blank(match):
    return "\n" * match[0].count("\n")


def prose(page):
    """Returns the page without its blocks and comments. Each line keeps its number."""
    return re.sub(r"(?ms)^ *```.*?^ *```$|<!--.*?-->", blank, page.read_text())


def anchors(page):
    """Returns the anchors that GitHub gives to the page's headings."""
    found = set()
    for heading in re.findall(r"(?m)^#+ +(.*\S)", prose(page)):
        heading = re.sub(r"\]\([^)]*\)", "", heading)
        anchor = first = re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
        repeats = 0
        while anchor in found:
            repeats += 1
            anchor = f"{first}-{repeats}"
        found.add(anchor)
    return found


def links(page):
    """Yields the line, the text, the file and the anchor of each link within the project."""
    text = re.sub(r"`[^`\n]*`", "", prose(page))
    for match in LINK.finditer(text):
        link = match[match.lastindex]
        if not re.match(r"[a-z]+:", link):
            path, _, anchor = unquote(link).partition("#")
            target = (page.parent / path).resolve() if path else page
            yield text.count("\n", 0, match.start()) + 1, link, target, anchor


def problems():
    pages = [README, *sorted(SOURCE.glob("docs/**/*.md"))]
    for page in pages:
        for line, link, target, anchor in links(page):
            place = f"{page.relative_to(SOURCE)}:{line}: {link}"
            if not target.exists() or SOURCE not in (target, *target.parents):
                yield f"{place}: the project has no such file"
            elif anchor and (target.suffix != ".md" or anchor not in anchors(target)):
                yield f"{place}: the page has no such heading"

    reached = [README]
    for page in reached:
        if page in pages:
            reached.extend({target for _, _, target, _ in links(page)} - set(reached))
    for path in pages + sorted(SOURCE.glob("docs/pictures/*")):
        if path not in reached:
            yield f"{path.relative_to(SOURCE)}: no chain of links leads here from the README"


def main():
    # The lines in brackets are in cmocka's form, so that count_cases.awk counts this test.
    found = list(problems())
    print("[ RUN      ] links", *found, "[  FAILED  ] links" if found else "[       OK ] links",
          sep="\n")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
