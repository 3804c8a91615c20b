"""Runs the commands that the manual shows. Takes the program, a scratch folder, and perhaps some pages.

A command is a line of a code block that starts with one of STARTS. Each page gets a fresh copy of the project's data
with the files of stand-ins.sh, and its commands run there in order. A server stays up for the commands after it.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
SOURCE = HERE.parents[1]
STARTS = re.compile(r"(situate |scripts/run |curl |cp |source <|for .*; do situate |(echo|printf|cat) .*\| *situate )")
NOT_RUN = [line.split("\t")[0] for line in (HERE / "not-run.tsv").read_text().splitlines() if not line.startswith("#")]


def goes_on(command: str) -> bool:
    try:
        shlex.split(command, comments=True)
    except ValueError:  # An open quotation, or a backslash at the end.
        return True
    return command.endswith("|")


def commands_of(page: str) -> list[str]:
    commands: list[str] = []
    for line in re.findall(r"^    (?:\$ )?(.*)", page, re.MULTILINE):
        if commands and goes_on(commands[-1]):
            commands[-1] += "\n" + line
        elif STARTS.match(line):
            commands.append(line.replace("scripts/run ", "situate "))
    return commands


def unknown_options(command: str) -> list[str]:
    known = subprocess.run(["situate", command.split()[1], "--help"], capture_output=True, text=True).stdout
    flags = [
        command.split()[1],
        *re.findall(r"(?<![\w=-])--?[a-z][\w-]*", re.sub(r"'[^']*'|\"[^\"]*\"|#.*", "", command)),
    ]
    return [flag for flag in flags if not re.search(rf"(?<![\w-]){flag}(?![\w-])", known)]


def broken_links(page: Path) -> list[str]:
    broken = []
    for path, anchor in re.findall(
        r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", re.sub(r"`[^`\n]*`|\n    .*", "", page.read_text())
    ):
        target = page.parent / path if path else page
        headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE) if anchor and target.is_file() else []
        anchors = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
        if not target.exists() or (anchor and anchor not in anchors):
            broken.append(f"{path}#{anchor}")
    return broken


class Session:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.servers: list[subprocess.Popen[str]] = []
        self.address = ""

    def run(self, command: str) -> str:
        """What went wrong, or nothing."""
        if command.startswith("situate serve"):
            return self.serve(command)
        if command.startswith("curl") and not (self.address and "127.0.0.1:8000" in command):
            return "curl may only ask a server that the page has started"
        shell = ["bash", "-o", "pipefail", "-c", command.replace("127.0.0.1:8000", self.address)]
        done = subprocess.run(shell, cwd=self.folder, stdin=subprocess.DEVNULL, capture_output=True, text=True)
        return f"exit {done.returncode}: {done.stderr}" if done.returncode else ""

    def serve(self, command: str) -> str:
        arguments = [*shlex.split(command, comments=True), "--port", "0"]
        self.servers.append(subprocess.Popen(arguments, cwd=self.folder, stderr=subprocess.PIPE, text=True))
        said = ""
        for line in self.servers[-1].stderr or []:
            if found := re.search(r"127\.0\.0\.1:\d+", line):
                self.address = found[0]
                return ""
            said += line
        return said or "the server did not start"

    def close(self) -> None:
        for server in self.servers:
            server.terminate()
            server.communicate()
        shutil.rmtree(self.folder)


def main() -> int:
    program, work = Path(sys.argv[1]), Path(sys.argv[2])
    os.environ["PATH"] = f"{program.parent}:{os.environ['PATH']}"
    for name in ("data", "mappings", "ontologies", "pipelines"):
        shutil.copytree(SOURCE / name, work / "start" / name)
    subprocess.run(["bash", "-e", HERE / "stand-ins.sh"], cwd=work / "start", check=True, capture_output=True)

    readme = SOURCE / "README.md"
    pages = [Path(name) for name in sys.argv[3:]] or [readme, *sorted(SOURCE.glob("docs/*.md"))]
    faults = [
        f"README.md: no link to {page.name}"
        for page in SOURCE.glob("docs/*.md")
        if f"docs/{page.name}" not in readme.read_text()
    ]
    if (SOURCE / "tests/install/consumer/objects.cpp").read_text() not in (SOURCE / "docs/library.md").read_text():
        faults.append("library.md: the example is not the one that is tested")
    ran = skipped = 0
    for page in pages:
        faults += [f"{page.name}: broken link to {link}" for link in broken_links(page)]
        session = Session(shutil.copytree(work / "start", work / page.stem))
        try:
            for command in commands_of(page.read_text()):
                if any(re.search(pattern, command) for pattern in NOT_RUN):
                    skipped += 1
                    fault = " ".join(f"{flag} is unknown" for flag in unknown_options(command))
                else:
                    ran += 1
                    fault = session.run(command)
                if fault:
                    faults.append(f"{page.name}: {command}\n  {fault}")
        finally:
            session.close()
    print(
        *faults,
        f"manual: {ran} commands run and {skipped} only checked, on {len(pages)} pages; {len(faults)} faults",
        sep="\n",
    )
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
