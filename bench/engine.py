"""The second half of bench/engine: times curve_fit and `analyze`, and prints them beside JMH's result."""

import json
import subprocess
import sys
import tempfile
import time
import wave
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import curve_fit

RATE_HZ, SAMPLES, REST, EVENTS = 2000, 1024, 24, 20_000
TIMES = np.arange(SAMPLES) / RATE_HZ
RANDOM = np.random.default_rng(1)


class Ring(NamedTuple):
    hz: float
    decay: float
    noise: float


# The file holds an equal run of each. JMH times the fit on the first.
RINGS = [Ring(80, 12, 0.01), Ring(37, 10, 0.03), Ring(210, 25, 0.003), Ring(130, 15, 0.02), Ring(55, 20, 0.005)]
EACH = EVENTS // len(RINGS)


def curve(t: np.ndarray, offset: float, amplitude: float, decay: float, alpha: float, phase: float) -> np.ndarray:
    return offset + amplitude * np.exp(-decay * t) * np.sin(alpha * t + phase)


def curve_fit_micros(ring: Ring, fits: int = 100) -> float:
    alpha = 2 * np.pi * ring.hz
    records = curve(TIMES, 0, 1, ring.decay, alpha, 0) + ring.noise * RANDOM.standard_normal((fits, SAMPLES))
    began = time.perf_counter()
    for record in records:
        curve_fit(curve, TIMES, record, [0, 0.9, 0.9 * ring.decay, 0.995 * alpha, 0.1])
    return (time.perf_counter() - began) / fits * 1e6


def write_strikes(path: Path) -> None:
    runs = [RINGS[0].noise * RANDOM.standard_normal(SAMPLES)]
    for ring in RINGS:
        event = np.r_[np.zeros(REST), curve(TIMES[:-REST], 0, 1, ring.decay, 2 * np.pi * ring.hz, 0)]
        runs.append(np.tile(event, EACH) + ring.noise * RANDOM.standard_normal(EACH * SAMPLES))
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, RATE_HZ, 0, "NONE", ""))
        file.writeframes(np.round(np.concatenate(runs) * 25_000).astype("<i2").tobytes())


def is_right(estimate: dict[str, Any]) -> bool:
    ring = RINGS[min(len(RINGS) - 1, int(estimate["start_s"] * RATE_HZ / SAMPLES - 0.5) // EACH)]
    return (
        estimate["kind"] == "ringdown"
        and abs(estimate["frequency_hz"] / ring.hz - 1) < 0.01
        and abs(estimate["decay_rate_per_s"] / ring.decay - 1) < 0.05
    )


def analyze_micros(path: Path) -> float:
    output = path.with_suffix(".jsonl")
    with output.open("wb") as file:
        began = time.perf_counter()
        subprocess.run(["./ringdown", "analyze", path, "--json"], stdout=file, stderr=subprocess.DEVNULL, check=True)
        seconds = time.perf_counter() - began
    found = [json.loads(line) for line in output.read_bytes().splitlines()]
    right = sum(map(is_right, found))
    print(f"analyze: {seconds:.2f} s, {len(found)} estimates, {right} of {EVENTS} right", file=sys.stderr)
    if right < 0.999 * EVENTS:
        sys.exit("too many estimates are wrong")
    return seconds / EVENTS * 1e6


def spread(runs: list[float], digits: int = 0) -> str:
    return f"{np.median(runs):.{digits}f} ({min(runs):.{digits}f} to {max(runs):.{digits}f})"


def main() -> None:
    fit = json.loads(Path(sys.argv[1]).read_text())[0]["primaryMetric"]["rawData"][0]
    curve_fit_micros(RINGS[0])
    first = [curve_fit_micros(RINGS[0]) for _ in range(5)]
    peer, whole = [], []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "strikes.wav")
        write_strikes(path)
        # They take turns, so that a slow spell of the machine falls on both sides of a ratio.
        for _ in range(5):
            peer.append(float(np.mean([curve_fit_micros(ring) for ring in RINGS])))
            whole.append(analyze_micros(path))
    print("| Measure | µs a ring-down | `curve_fit` | Times as fast |\n|---|---|---|---|")
    for name, ours, theirs in (("Crossing and refined fit", fit, first), ("`analyze --json`", whole, peer)):
        ratios = [other / own for own, other in zip(ours, theirs)]
        print(f"| {name} | {spread(ours)} | {spread(theirs)} | {spread(ratios, 1)} |")


if __name__ == "__main__":
    main()
