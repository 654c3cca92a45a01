"""Functions and libraries as decoders."""

import ctypes
import os
import pathlib
import shutil
import subprocess
import sys

import numba
import numpy
import pytest

import bfmax

ROOT = pathlib.Path(__file__).parents[2]
POINT = dict(r=211, v=9, t=4, trials=300, quiet=True)
pytestmark = pytest.mark.filterwarnings("error")


def counters_of(key, syndrome):
    return numpy.concatenate([sum(numpy.roll(syndrome, -h) for h in block) for block in key])


def by_threshold(threshold):
    return lambda key, syndrome: counters_of(key, syndrome) >= threshold


def build(folder, *flags):
    path = folder / "flip.so"
    subprocess.run(["cc", "-O2", "-shared", "-fPIC", f"-I{ROOT / 'include'}", *flags, "-o", path],
                   check=True)
    return path


def test_a_plain_function_counts_as_our_decoder_does_and_says_that_it_is_slow():
    def in_place(estimate, syndrome, key):
        estimate[:] = counters_of(key, syndrome) >= 6
        return 3

    ours = bfmax.simulate(decoder="bf", thresholds=6, **POINT)
    assert bfmax.simulate(decoder=by_threshold(6), **POINT).failures == ours.failures > 0
    with pytest.warns(bfmax.Caution, match="slow"):
        mine = bfmax.simulate(decoder=in_place, **dict(POINT, quiet=False, threads=2))
    assert (mine.failures, mine.mean_iterations) == (ours.failures, 3)


def test_a_journal_resumes_with_the_same_function_alone(tmp_path):
    runs = [bfmax.simulate(decoder=by_threshold(threshold), journal=tmp_path / "j", **POINT)
            for threshold in (6, 7, 6)]
    assert runs[0].plugin == runs[2].plugin != runs[1].plugin
    assert len((tmp_path / "j").read_text().splitlines()) == 3


THRESHOLD = 6


def test_a_journal_does_not_resume_with_what_numba_froze_or_the_loader_kept(tmp_path):
    global THRESHOLD

    def flip(key, syndrome, estimate, r):
        for bit in range(estimate.size):
            counter = 0
            for h in key[bit // r]:
                counter += syndrome[(h + bit) % r]
            estimate[bit] = counter >= THRESHOLD
        return 1

    frozen = numba.njit(flip)
    before = bfmax.simulate(decoder=frozen, **POINT).failures
    THRESHOLD = 7
    assert bfmax.simulate(decoder=frozen, journal=tmp_path / "j", **POINT).failures == before
    after = bfmax.simulate(decoder=numba.njit(flip), journal=tmp_path / "j", **POINT).failures
    assert after == bfmax.simulate(decoder="bf", thresholds=7, **POINT).failures != before

    def returning(iterations):
        (tmp_path / "c.c").write_text(f"int bfmax_decode(void) {{ return {iterations}; }}")
        return build(tmp_path, tmp_path / "c.c")

    old = ctypes.CDLL(os.fspath(returning(4)))
    new = ctypes.CDLL(shutil.copy(returning(5), tmp_path / "new.so"))
    assert [bfmax.simulate(decoder=one.bfmax_decode, journal=tmp_path / "j", **POINT)
            .mean_iterations for one in (old, new)] == [4, 5]


def test_the_digest_sees_the_names_of_parameters_and_not_the_order_of_a_set():
    one, other = (bfmax.simulate(decoder=function, **POINT).plugin for function in (
        lambda syndrome, estimate, r: r, lambda syndrome, estimate, v: v))
    assert one != other
    program = f"""import bfmax
words = set("abcdefgh")
print(bfmax.simulate(decoder=lambda syndrome, estimate: len(words), **{POINT}).plugin)"""
    digests = {subprocess.check_output([sys.executable, "-c", program],
                                       env=dict(os.environ, PYTHONHASHSEED=seed)) for seed in "12"}
    assert len(digests) == 1


def test_decoders_are_compared_from_a_list_or_a_dict():
    point = dict(POINT, r=[211, 227], method="plain")
    ours = dict(decoder="bf", thresholds=6)
    result = bfmax.compare(decoders={"mine, a=b": by_threshold(6), "ours": ours}, **point)
    assert result.label == ["mine, a=b", "ours"] * 2
    assert result.failures[::2] == result.failures[1::2] != [0, 0]
    assert result._repr_html_().count("<img") == 2
    listed = bfmax.compare(decoders=["bf:thresholds=6", dict(ours, lookup=True), "bgf"], **point)
    assert listed.label[:3] == ["bf:thresholds=6", "bf:thresholds=6:lookup", "bgf"]
    assert listed.failures[0] == result.failures[0]


def test_a_library_is_loaded_again_once_it_is_rebuilt(tmp_path):
    for iterations in (4, 5):
        (tmp_path / "c.c").write_text(f"int bfmax_decode(void) {{ return {iterations}; }}")
        path = build(tmp_path, tmp_path / "c.c")
        assert bfmax.simulate(decoder=path, **POINT).mean_iterations == iterations
        held = ctypes.CDLL(os.fspath(path))
    first, second = (bfmax.simulate(decoder=held.bfmax_decode, **POINT) for _ in range(2))
    assert (first.failures, first.plugin) == (300, second.plugin)


def raises(key, syndrome):
    raise KeyError("my bug")


@numba.cfunc("i4(i4, i4, i4, i4, voidptr, voidptr, voidptr, u8, voidptr)")
def raises_in_numba(n0, r, v, t, key, syndrome, estimate, seed, state):
    if seed % 50 == 0:
        raise ValueError("my bug")
    return 1


@ctypes.CFUNCTYPE(ctypes.c_int32, *[ctypes.c_int32] * 4, *[ctypes.c_void_p] * 5)
def raises_in_ctypes(*arguments):
    raise OSError("my bug")


@pytest.mark.parametrize("decoder, message", [
    (raises, "KeyError: 'my bug'"), (raises_in_numba, "ValueError: my bug"),
    (raises_in_ctypes, "OSError: my bug"), (lambda key, syndrome: syndrome, "422 zeros and ones"),
    (lambda key, syndrome, estimate: None, "number of its iterations"),
    (lambda key, syndrome, estimate: -1, "returned -1")])
def test_no_exception_is_swallowed(decoder, message):
    with pytest.raises(bfmax.Failure, match=message):
        bfmax.simulate(decoder=decoder, **POINT)


def test_a_call_with_a_python_decoder_can_be_ended():
    def stop(progress):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        bfmax.simulate(decoder=by_threshold(6), **dict(POINT, trials=10**9, progress=stop))


def test_what_is_no_decoder_is_refused():
    with pytest.raises(bfmax.BadInput, match="allowed are key and syndrome"):
        bfmax.simulate(decoder=lambda matrix: 0, **POINT)
    with pytest.raises(bfmax.BadInput, match="only where that is measured"):
        bfmax.dfr(r=211, v=9, t=4, decoder=raises, quiet=True)
