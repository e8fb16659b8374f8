import subprocess
import sys

from integration import fuzz_notation

RUNS = 150_000


def test_the_parsers_only_answer_or_refuse(tmp_path):
    for number, seed in enumerate(fuzz_notation.READERS):
        (tmp_path / str(number)).write_bytes(bytes([number]) + seed.encode())
    options = [f"-runs={RUNS}", "-seed=1", "-max_len=256", "-timeout=10"]
    command = [sys.executable, fuzz_notation.__file__, tmp_path, *options]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", errors="replace")
    assert done.returncode == 0, done.stdout + done.stderr[-3000:]
    assert f"Done {RUNS} runs" in done.stderr
    assert len(list(tmp_path.iterdir())) > 5 * len(fuzz_notation.READERS)  # coverage did guide it
