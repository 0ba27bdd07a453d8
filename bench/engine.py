"""The second half of bench/engine: times curve_fit and `analyze`, and prints them beside JMH's result."""

import json
import subprocess
import sys
import tempfile
import time
import wave
from pathlib import Path

import numpy as np
from scipy.optimize import curve_fit

RATE_HZ, SAMPLES, REST, EVENTS = 2000, 1024, 24, 20_000
DECAY, ALPHA, NOISE = 12.0, 2 * np.pi * 80, 0.01
TIMES = np.arange(SAMPLES) / RATE_HZ
RANDOM = np.random.default_rng(1)


def ring(t: np.ndarray, offset: float, amplitude: float, decay: float, alpha: float, phase: float) -> np.ndarray:
    return offset + amplitude * np.exp(-decay * t) * np.sin(alpha * t + phase)


def curve_fit_micros(fits: int = 400) -> float:
    records = ring(TIMES, 0, 1, DECAY, ALPHA, 0) + NOISE * RANDOM.standard_normal((fits, SAMPLES))
    began = time.perf_counter()
    for record in records:
        curve_fit(ring, TIMES, record, [0, 0.9, 0.9 * DECAY, 0.995 * ALPHA, 0.1])
    return (time.perf_counter() - began) / fits * 1e6


def write_strikes(path: Path) -> None:
    event = np.r_[np.zeros(REST), ring(TIMES[:-REST], 0, 1, DECAY, ALPHA, 0)]
    values = np.r_[np.zeros(SAMPLES), np.tile(event, EVENTS)]
    values += NOISE * RANDOM.standard_normal(len(values))
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, RATE_HZ, 0, "NONE", ""))
        file.writeframes(np.round(values * 25_000).astype("<i2").tobytes())


def analyze_micros(path: Path) -> float:
    began = time.perf_counter()
    done = subprocess.run(["./ringdown", "analyze", path, "--json"], capture_output=True, check=True)
    seconds = time.perf_counter() - began
    found = [json.loads(line) for line in done.stdout.splitlines()]
    right = sum(e["kind"] == "ringdown" and abs(e["decay_rate_per_s"] / DECAY - 1) < 0.03 for e in found)
    print(f"analyze: {seconds:.2f} s, {len(found)} estimates, {right} of {EVENTS} right", file=sys.stderr)
    if right < 0.999 * EVENTS:
        sys.exit("too many estimates are wrong")
    return seconds / EVENTS * 1e6


def main() -> None:
    fit = json.loads(Path(sys.argv[1]).read_text())[0]["primaryMetric"]["rawData"][0]
    curve_fit_micros(50)
    peer = [curve_fit_micros() for _ in range(5)]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "strikes.wav")
        write_strikes(path)
        whole = [analyze_micros(path) for _ in range(3)]
    print("| Measure | µs a ring-down: median (range) | Times as fast as `curve_fit` |\n|---|---|---|")
    for name, runs in (("`curve_fit`", peer), ("Crossing and refined fit", fit), ("`analyze --json`", whole)):
        spread = f"{np.median(runs):.0f} ({min(runs):.0f} to {max(runs):.0f})"
        print(f"| {name} | {spread} | {np.median(peer) / np.median(runs):.1f} |")


if __name__ == "__main__":
    main()
