#!/usr/bin/env python3
"""Runs a page of the guide, or the gallery, from top to bottom on a made-up host.

To run one page with the programs of a build, and to draw its pictures as well:

    cmake --build build/dev --target manual
    tests/manual/run_page.py build/dev docs/guide/stats.md --pictures

The host starts as the package leaves it: the daemon and the stats run on the shipped files.
These parts of a page are carried out:

```ini FILE              Is added to FILE: lcdmuxd.conf, stats.conf, mqtt.conf or LCDd.conf. The
                         file must then pass --check. The page has to reload the service itself.
```ini                   Must start with [Service]. The page's "systemctl edit" types it in.
```sh                    Is run by bash. Every command must succeed. Variables last for the page.
<!-- replace -->         The next block replaces its file.
<!-- not run: REASON --> The next block is left out.
<!-- given: COMMAND -->  Is run like a block of sh. The folders of the paths in it are made first.
<!-- shows: TEXT -->     Waits until the first display has TEXT. Blanks and the ends of rows all
                         count as one blank. Large digits are not text, so name their caption.
                         A notification that has been shown is ended before the next commands.
![...](.../NAME.png)     With --pictures, is drawn while the last "shows" holds, if NAME starts
                         with "guide-" or "gallery-". If NAME ends in "-" and a display's name,
                         it is drawn from that display.

host.py says what stands in for paths, addresses, hardware and programs.
"""
import argparse
import re
import sys
import tempfile
import time
from pathlib import Path

sys.dont_write_bytecode = True
from host import Failure, Host  # noqa: E402

PART = re.compile(
    r"^(?P<indent> *)```(?P<language>[^\n]*)\n(?P<block>.*?)^ *```$"
    r"|<!-- *(?P<word>replace|not run|given|shows):?(?P<argument>.*?)-->"
    r"|!\[[^\]]*\]\((?P<picture>[^)]*/(?:guide|gallery)-[^)/]*\.png)\)", re.M | re.S)


def squeeze(text):
    return " ".join(text.split())


def has_text(rows, text):
    return squeeze(text) in squeeze(" ".join(rows))


def await_text(host, text):
    start = time.monotonic()
    seen = {}
    while not has_text(rows := host.glass(), text):
        seen["\n".join(f"|{row}|" for row in rows)] = True
        if time.monotonic() - start > host.timeout:
            raise Failure(f'the display never showed "{text}". It showed:\n'
                          + "\n\n".join(list(seen)[-12:]))
        host.pause()


def draw(host, text, path):
    names = [display["name"] for display in host.status()["displays"]]
    display = next((name for name in names if path.stem.endswith("-" + name)), names[0])

    def drawn_in_time():
        await_text(host, text)
        if not host.has_settled(display):
            return False
        host.ctl("--display", display, "screenshot", str(path))
        return has_text(host.glass(), text)

    host.wait(drawn_in_time, "the screen never stayed for its picture")


def parts(page):
    """Yields the line, the kind and the text of each part to carry out."""
    text = page.read_text()
    before = None
    for match in PART.finditer(text):
        line = text.count("\n", 0, match.start()) + 1
        if match["picture"]:
            yield line, "picture", match["picture"]
        elif match["word"] in ("given", "shows"):
            yield line, match["word"], match["argument"].strip()
        elif match["block"] and before != "not run":
            kind = squeeze(match["language"])
            block = re.sub("(?m)^" + match["indent"], "", match["block"])
            if kind == "sh" or kind.split(" ")[0] == "ini":
                yield line + 1, "replace " * (before == "replace") + kind, block
        before = match["word"]


def is_override(kind, text):
    return kind.endswith("ini") and text.startswith("[Service]")


def run(host, page, pictures):
    steps = list(parts(page))
    host.overrides = [text for _, kind, text in steps if is_override(kind, text)]
    line, shown = 1, None
    try:
        if not any(kind == "shows" for _, kind, _ in steps):
            raise Failure('the page has no "shows"')
        host.boot(with_broker=any("mqtt" in kind + text or "mosquitto" in text
                                  for _, kind, text in steps))
        for line, kind, text in steps:
            if kind in ("sh", "given"):
                if shown:
                    host.end_notification()
                shown = None
                host.shell(text, line, make_folders=kind == "given")
            elif kind == "shows":
                await_text(host, shown := text)
            elif kind == "picture":
                if not shown:
                    raise Failure('the picture needs a "shows" before it')
                if pictures:
                    draw(host, shown, (page.parent / text).resolve())
            elif not is_override(kind, text):
                host.configure(kind.split()[-1], text, replace=kind.startswith("replace"))
        if host.overrides:
            raise Failure('a [Service] block has no "systemctl edit"')
        host.stop_units()
    except Failure as failure:
        print(f"{host.logs()}\n{page}:{failure.line or line}: {failure}")
        return False
    return True


def main():
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("build", type=Path)
    parser.add_argument("page", type=Path)
    parser.add_argument("--pictures", action="store_true", help="draw the page's pictures")
    parser.add_argument("--timeout", type=float, default=20, help="seconds for each wait")
    parser.add_argument("--services", type=Path, help="where mosquitto is unpacked")
    parser.add_argument("--skip", metavar="REASON", help="only report the page as skipped")
    options = parser.parse_args()

    # These lines are in cmocka's form, so that count_cases.awk counts the page.
    print("[ RUN      ]", options.page.stem, flush=True)
    if options.skip:
        print(f"{options.skip}\n[  SKIPPED ]", options.page.stem)
        return 0
    with tempfile.TemporaryDirectory(prefix="lcdmux-") as folder:
        with Host(Path(folder), options.build, options.services, options.timeout) as host:
            passed = run(host, options.page, options.pictures)
    print("[       OK ]" if passed else "[  FAILED  ]", options.page.stem)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
