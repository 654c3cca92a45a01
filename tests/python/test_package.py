import csv
import inspect
import io
import os
import pickle
import re
import signal
import subprocess
import sys
import threading
import time
import typing
from fractions import Fraction
from pathlib import Path

import numpy
import pandas
import pytest
import scipy.sparse

import bfmax

POINT = dict(r=307, v=9, t=12)
ENDLESS = dict(r=12323, v=71, t=134, trials=10**12)
KEY = [[0, 7, 19, 42, 68], [3, 14, 47, 76, 89]]
COMMANDS = [name for name in bfmax.__all__ if name.islower()]


def command(words):
    program = os.environ["BFMAX_COMMAND"]
    return subprocess.run([program, *words.split()], capture_output=True, text=True)


@pytest.mark.parametrize("name", COMMANDS)
def test_the_keywords_are_the_flags(name):
    flags = set(re.findall(r"^  --([a-z0-9-]+)", command(f"help {name}").stdout, re.M))
    parameters = inspect.signature(getattr(bfmax, name)).parameters
    keywords = {word.rstrip("_").replace("_", "-") for word in parameters}
    operands = {"spec", "journals", "report"}
    assert keywords - operands - {"progress"} == flags - {"format", "no-mpi", "verbose"}


@pytest.mark.parametrize("name", COMMANDS)
def test_the_choices_are_those_of_the_flags(name):
    hints = typing.get_type_hints(getattr(bfmax, name))
    listed = dict(re.findall(r"^  --([a-z-]+) (\S+\|\S+)", command(f"help {name}").stdout, re.M))
    del listed["format"]
    for flag, choices in listed.items():
        literal, *_ = typing.get_args(hints[flag.replace("-", "_")])
        assert set(typing.get_args(literal)) - {"bf"} == set(choices.split("|")) - {"bf"}


def test_every_command_has_a_function():
    listed = command("help").stdout.partition("Subcommands:")[2].partition("Example")[0]
    assert sorted(re.findall(r"^  (\w+)", listed, re.M)) == COMMANDS


@pytest.mark.parametrize("name, keywords, words", [
    ("dfr", dict(POINT, iterations="t+2"), "--iterations t+2"),
    ("security", POINT, ""),
    ("compare", dict(POINT, simulate=True, trials=300), "--simulate --trials 300"),
    ("check", dict(POINT, lambda_=20), "--lambda 20"),
    ("simulate", dict(POINT, decoder="bgf", lookup=True), "--decoder bgf --lookup"),
    ("simulate", dict(POINT, iterations="t+4", passes=4, closing=True, cycle_filter=20),
     "--iterations t+4 --passes 4 --closing --cycle-filter 20"),
    ("design", dict(POINT, r=None, lambda_=9, attack_bits=9, no_validate=True),
     "--lambda 9 --attack-bits 9 --no-validate"),
])
def test_the_rows_are_those_of_the_command(name, keywords, words):
    point = "--v 9 --t 12" + (" --r 307" if keywords["r"] else "")
    printed = command(f"{name} {point} {words} --format csv")
    result = getattr(bfmax, name)(**keywords, quiet=True)
    assert result.ok == (printed.returncode == 0)
    for row, cells in zip(result, csv.DictReader(io.StringIO(printed.stdout)), strict=True):
        assert list(row.to_dict()) == list(cells)
        for column, text in cells.items():
            value = getattr(row, column)
            if value is None or isinstance(value, bool):
                assert text == {None: "", True: "yes", False: "no"}[value]
            else:
                assert value == (text if isinstance(value, str) else float(text))


class SageVector:
    def __len__(self):
        return 2

    def __getitem__(self, index):
        return (307, 317)[index]


def test_numbers_of_every_kind_are_taken():
    wanted = bfmax.dfr(r="307,317", v=9, t=12, quiet=True).log2_dfr
    for sizes in ([307, 317], range(307, 318, 10), numpy.array([307, 317]), (307.0, Fraction(317)),
                  pandas.Series([307, 317]), iter([307, 317]), SageVector()):
        result = bfmax.dfr(r=sizes, v=numpy.int8(9), t=numpy.array(12))
        assert (result.log2_dfr, result.warnings) == (wanted, [])
    table = pandas.DataFrame({"r": [307, 317], "v": 9, "t": 12, "remark": [None, 0.5]})
    for points in (table, [(307, 9, 12), (317, 9, 12)], bfmax.dfr(r=[307, 317], v=9, t=12)):
        assert bfmax.dfr(points=points, quiet=True).log2_dfr == wanted


@pytest.mark.parametrize("r", [307.5, True, [], range(0), [[307]], object(), -1, float("nan")])
def test_other_values_are_refused(r):
    with pytest.raises(bfmax.BadInput, match=r"\br\b"):
        bfmax.dfr(r=r, v=9, t=12)


def test_errors_carry_the_messages_of_the_command(tmp_path):
    with pytest.raises(ValueError) as caught:
        bfmax.dfr(r=101, v=102, t=3)
    assert command("dfr --r 101 --v 102 --t 3").stderr == f"bfmax: {caught.value}\n"
    with pytest.raises(bfmax.NoSolution, match="widen"):
        bfmax.design(lambda_=16, r=range(3, 200), effort="none")
    (tmp_path / "file").touch()
    with pytest.raises(bfmax.Failure, match="cannot create"):
        bfmax.compare(**POINT, out=tmp_path / "file" / "out")


def test_a_run_that_has_not_converged_warns():
    with pytest.warns(bfmax.Caution, match="not converged"):
        run = bfmax.simulate(r=701, v=17, t=16, method="split", trials=20000)
    assert (run.status, run.log2_high, list(run.plots)) == ("not converged", 0, ["curve.svg"])
    assert repr(run).startswith("not converged")


def test_a_key_goes_in_as_lists(tmp_path):
    (tmp_path / "key").write_text("r = 101\n0 7 19 42 68\n3 14 47 76 89\n")
    key = numpy.array(KEY)
    run = bfmax.simulate(code=key, r=101, t=6, failures=3, save_failures=tmp_path / "f")
    assert run[0] == bfmax.simulate(code=tmp_path / "key", t=6, failures=3)[0]
    failures = list(csv.DictReader(Path(tmp_path / "f").read_text().splitlines()))
    assert len(failures) == 3
    for failure in failures:
        error = [int(bit) for bit in failure["error"].split()]
        decoding = bfmax.decode(code=KEY, r=101, error=error, tie_seed=int(failure["tie_seed"]))
        assert not decoding and decoding.estimate != error
    with pytest.raises(bfmax.BadInput, match="listed twice"):
        bfmax.decode(code=KEY, r=101, error=[5, 5])


def test_results_go_to_pandas_pickle_and_notebooks():
    result = bfmax.design(lambda_=[16, 20], effort="none")
    assert result.to_pandas()["lambda"].tolist() == result.lambda_ == [16, 20]
    assert pandas.DataFrame(result)["r"].tolist() == result.r
    assert list(pickle.loads(pickle.dumps(result))) == list(result)
    page = result._repr_html_()
    assert page.count("<tr>") == 3 and page.count("<img") == len(result.plots) > 0
    assert max(map(len, repr(result).splitlines())) <= 80
    with pytest.raises(AttributeError, match="log2_dfr"):
        result.log_dfr


def test_a_rate_keeps_its_digits_and_never_underflows():
    assert len(str(bfmax.dfr(**POINT, digits=40).dfr)) > 40
    rate = bfmax.dfr(r=10**7, v=301, t=20)
    assert rate.log2_dfr < -1100 and rate.dfr > 0


def test_ctrl_c_ends_a_call_and_keeps_its_counts(tmp_path):
    def interrupt_once_there_are_counts(progress):
        if "trials" in progress.detail and not progress.detail.startswith("0 "):
            os.kill(os.getpid(), signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        bfmax.simulate(**ENDLESS, journal=tmp_path / "j", progress=interrupt_once_there_are_counts)
    assert bfmax.merge(tmp_path / "j").trials > 0


def test_other_threads_run_during_a_call_which_shows_progress(capsys):
    worker = threading.Thread(target=bfmax.simulate, kwargs=dict(ENDLESS, seconds=2, threads=1))
    worker.start()
    turns = 0
    while worker.is_alive():
        time.sleep(0.001)
        turns += 1
    assert turns > 100  # with the GIL held there would be one for each of the 40 looks
    assert "simulating" in capsys.readouterr().err


def test_a_row_that_fails_is_false():
    sets = bfmax.check(r=[701, 509], v=17, t=18, lambda_=7, quiet=True)
    assert [bool(row) for row in sets] == [True, False] and not all(sets) and any(sets)
    assert [bool(row) for row in pickle.loads(pickle.dumps(sets))] == [True, False]
    assert not all(bfmax.decode(code=KEY, r=101, error=range(0, 90, 3)))
    assert all(bfmax.dfr(**POINT))


def test_no_part_of_a_frame_that_names_n0_is_dropped():
    frame = pandas.DataFrame({"n0": [3], "r": [307], "v": [9], "t": [12]})
    for points in (frame.set_index("n0"), frame.set_index(["n0", "r"]),
                   frame.set_index("n0", drop=False), frame.itertuples(),
                   [frame[["r", "v", "t", "n0"]].iloc[0]],
                   frame[["t", "r", "n0", "v"]].to_records()):
        result = bfmax.dfr(points=points)
        assert (result.n0, result.r, result.v, result.t) == (3, 307, 9, 12)
    with pytest.raises(bfmax.BadInput, match="index has lost its name"):
        bfmax.dfr(points=frame.set_index("n0").itertuples())


@pytest.mark.parametrize("key, r", [(KEY, 101), ([[0, 3, 10], [2, 7, 11]], 13)])
def test_a_matrix_goes_in_from_numpy_scipy_and_their_files(key, r, tmp_path):
    dense = numpy.zeros((r, 2 * r), dtype=numpy.uint8)
    for block, positions in enumerate(key):
        for shift in range(r):
            dense[(numpy.array(positions) + shift) % r, block * r + shift] = 1
    sparse = scipy.sparse.csr_matrix(dense)
    codes = [dense, dense.astype(bool), dense.astype(float), dense.tolist(), sparse.todense(),
             pandas.DataFrame(dense), sparse, sparse.tolil(), sparse.astype(bool).tocsc()]
    for index, matrix in enumerate((sparse, sparse.astype(float).tocsc(), sparse.tocoo())):
        scipy.sparse.save_npz(tmp_path / f"{index}.npz", matrix, compressed=index != 1)
    numpy.save(tmp_path / "columns.npy", numpy.asfortranarray(dense).astype(">i4"))
    numpy.savez(tmp_path / "dense.npz", H=dense.astype(bool))
    numpy.savez(tmp_path / "key.npz", h=numpy.array(key), r=r)
    numpy.savez(tmp_path / "more.npz", H=dense, cube=numpy.zeros((2, 2, 2)), p=0.5, format="dense",
                notes=numpy.array([{}]), names=numpy.array([["a"], ["b"]]))
    numpy.savetxt(tmp_path / "saved.txt", dense)
    pandas.DataFrame(dense).to_csv(tmp_path / "frame.csv")
    wanted = bfmax.simulate(code=key, r=r, t=2, trials=50, quiet=True)[0]
    for code in codes + list(tmp_path.iterdir()):
        assert bfmax.simulate(code=code, t=2, trials=50, quiet=True)[0] == wanted
    for code in (2 * sparse, -dense.astype(int), 0.5 * dense):
        with pytest.raises(bfmax.BadInput):
            bfmax.simulate(code=code, t=2)
    numpy.save(tmp_path / "fields.npy", numpy.zeros((2, 9), [("<i4", "<i8")]))
    scipy.sparse.save_npz(tmp_path / "blocks.npz", sparse.tobsr())
    for name, cause in (("fields.npy", "structured"), ("blocks.npz", "tocsr")):
        with pytest.raises(bfmax.BadInput, match=cause):
            bfmax.simulate(code=tmp_path / name, t=2)


def run_python(program):
    words = [sys.executable, "-c", program]
    return subprocess.run(words, capture_output=True, text=True, timeout=120)


def test_the_interpreter_ends_in_peace_while_a_daemon_thread_is_in_a_call(tmp_path):
    ended = run_python(f"""
import bfmax, threading
counting = threading.Event()
def watch(progress):
    if "trials" in progress.detail:
        counting.set()
keywords = dict({ENDLESS}, progress=watch, journal={str(tmp_path / "j")!r})
threading.Thread(target=bfmax.simulate, kwargs=keywords, daemon=True).start()
counting.wait()
""")
    assert (ended.returncode, ended.stderr) == (0, "")
    assert bfmax.merge(tmp_path / "j").trials > 0


def test_a_forked_child_says_that_it_has_one_thread():
    ended = run_python(f"""
import bfmax, os, sys
print(bfmax.simulate(**{POINT}, trials=9000).failures, flush=True)
for threads in (1, None):
    if os.fork() == 0:
        print(bfmax.simulate(**{POINT}, trials=9000, threads=threads).failures)
        sys.exit()
    assert os.wait()[1] == 0
""")
    counts = ended.stdout.split()
    assert ended.returncode == 0 and counts == 3 * counts[:1]
    assert ended.stderr.count("runs on one thread") == 1
