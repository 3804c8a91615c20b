"""Runs Situate and Link Grammar in turn, and prints their rates and ratios.

    benchmark.py SITUATE DATA [ROUNDS]

DATA is the folder of outside data. Each rate is the best of so many rounds, by wall time, start-up included. With more
than one round, ten times the German text is run too.
"""

import hashlib
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

YARDSTICK = ["link-parser", "en", "-graphics=0", "-verbosity=0", "-timeout=5", "-spell=0"]


@dataclass(order=True)
class Run:
    seconds: float
    megabytes: float


def run(command: list[str], given: Path = Path(os.devnull)) -> Run:
    with given.open("rb") as source:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=source, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"benchmark: status {process.returncode} from {' '.join(command)}")
    return Run(time.perf_counter() - start, usage.ru_maxrss / 1024)


def digest(command: list[str]) -> str:
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout is not None
        summed = hashlib.sha1()
        while block := process.stdout.read(1 << 20):
            summed.update(block)
    if process.returncode != 0:
        sys.exit(f"benchmark: status {process.returncode} from {' '.join(command)}")
    return summed.hexdigest()


def words_in(file: Path) -> int:
    return len(file.read_bytes().split())


class Benchmark:
    def __init__(self, situate: str, data: Path, work: Path, rounds: int) -> None:
        self.situate, self.work, self.rounds = situate, work, rounds
        with (data / "treebanks/en/tune.conllu").open(encoding="utf-8") as tune:
            english = [line.removeprefix("# text = ") for line in tune if line.startswith("# text = ")]
        self.texts = {"de": data / "text/de-web-lines.txt", "en": self.file("tune", "".join(english))}
        self.short = self.file("short", "".join([line for line in english if len(line.split()) <= 30][:500]))

    def file(self, name: str, text: str) -> Path:
        path = self.work / f"{name}.txt"
        path.write_text(text, encoding="utf-8")
        return path

    def annotate(self, text: Path, language: str, *options: str, threads: int = 1) -> list[str]:
        return [self.situate, "annotate", str(text), "--lang", language, "--from", "lines", "-j", str(threads), *options]

    def rates(self) -> None:
        commands = {
            (pipeline, language): self.annotate(text, language, "--pipeline", pipeline)
            for pipeline in ("default", "shallow")
            for language, text in self.texts.items()
        }
        both = self.annotate(self.texts["de"], "de", threads=2)
        rounds = [
            (run(YARDSTICK, self.short), {key: run(command) for key, command in commands.items()}, run(both))
            for _ in range(self.rounds)
        ]
        yardstick = words_in(self.short) / min(one[0] for one in rounds).seconds
        print(f"Link Grammar: {yardstick:,.0f} words a second")
        best = {key: min(one[1][key] for one in rounds) for key in commands}
        for (pipeline, language), result in best.items():
            rate = words_in(self.texts[language]) / result.seconds
            print(f"{pipeline}, {language}: {rate:,.0f} words a second, {rate / yardstick:.1f} times Link Grammar, "
                  f"{result.megabytes:.0f} MB")
        two = min(one[2] for one in rounds)
        print(f"two threads, de: {best['default', 'de'].seconds / two.seconds:.2f} times one, {two.megabytes:.0f} MB")

    def same_bytes(self) -> None:
        if len({digest(self.annotate(self.texts["en"], "en", threads=threads)) for threads in (1, 2)}) > 1:
            sys.exit("benchmark: two threads write other bytes than one")
        print("two threads write the same bytes as one")

    def single_sentences(self) -> None:
        for language, text in self.texts.items():
            lines = text.read_text(encoding="utf-8").splitlines()
            one = self.annotate(self.file("one", lines[1]), language)
            print(f"one sentence, {language}: {min(run(one) for _ in range(5)).seconds:.3f} s as a process")
            words = " ".join(lines).split()
            hard = {
                "the longest sentence": max(lines, key=len),
                "120 words of one kind": " ".join([word for word in words if word.istitle() and word.isalpha()][:120]),
                "5,000 words without a mark": " ".join([word for word in words if word.isalpha()][:5000]),
                "10,000 exclamation marks": " ".join("!" * 10000),
            }
            for name, sentence in hard.items():
                print(f"{name}, {language}: {run(self.annotate(self.file('hard', sentence), language)).seconds:.2f} s")

    def scale(self) -> None:
        text = self.texts["de"]
        small = run(self.annotate(text, "de"))
        large = run(self.annotate(self.file("large", text.read_text(encoding="utf-8") * 10), "de"))
        print(f"ten times the text, de: {large.seconds / small.seconds:.1f} times as long, "
              f"{large.megabytes:.0f} MB after {small.megabytes:.0f} MB")


def main() -> None:
    rounds = int(sys.argv[3]) if len(sys.argv) > 3 else 3
    with tempfile.TemporaryDirectory() as work:
        benchmark = Benchmark(sys.argv[1], Path(sys.argv[2]), Path(work), rounds)
        benchmark.rates()
        benchmark.same_bytes()
        benchmark.single_sentences()
        if rounds > 1:
            benchmark.scale()


if __name__ == "__main__":
    main()
