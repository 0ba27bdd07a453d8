package dev.ringdown.estimate;

import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** The usual kinds of signal, and the dearest that have been found. */
final class TrialSignals {
    private static final double RATE_HZ = 2000;
    /** Long enough for a dear signal to have spent what its allowance of work begins with. */
    private static final double SECONDS = 600;

    private TrialSignals() {}

    static Map<String, List<Frame>> all() {
        Map<String, List<Frame>> all = new LinkedHashMap<>();
        all.put("At rest, in white noise", frames(blank().noise(0.01, 1)));
        all.put("One mode every 4 s, in white noise", frames(struck(4, 1).noise(0.01, 1)));
        all.put("Two modes every 4 s, in coloured noise", frames(coloured(struck(4, 2))));
        all.put("A hum with a harmonic", frames(coloured(blank().tone(0.3, 37).tone(0.1, 74))));

        all.put("Twelve modes every 2 s", frames(coloured(struck(2, 12))));
        all.put("Twelve modes every 0.3 s, at uneven times", jittered(coloured(struck(0.3, 12))));
        all.put("Twelve modes every 2 s, at uneven times", jittered(coloured(struck(2, 12))));
        all.put(
                "Twelve modes every 0.3 s, clipped",
                frames(coloured(struck(0.3, 12)).map(x -> Math.max(-0.5, Math.min(0.5, x)))));

        all.put("A random walk", frames(blank().colouredNoise(0.01, 1, 1)));
        all.put(
                "A random walk in bursts of 40",
                blank().colouredNoise(0.01, 1, 1).bursts(40, 2));

        all.put("A hum in bursts of 40", coloured(blank().tone(0.3, 237)).bursts(40, 2));
        all.put("Twelve modes in bursts of 200", coloured(struck(0.1, 12)).bursts(200, 2));
        all.put("Steps every 0.1 s", frames(coloured(blank().plus(t -> Math.sin(Math.pow(Math.floor(10 * t), 2))))));
        return all;
    }

    private static Signal blank() {
        return new Signal(RATE_HZ, SECONDS);
    }

    private static Signal coloured(Signal signal) {
        return signal.colouredNoise(0.002, 0.9, 1);
    }

    /** Each strike is spent by the middle of its turn, or in a second. */
    private static Signal struck(double everySeconds, int modes) {
        Signal signal = blank();
        for (int i = 0; i < modes; i++) {
            double decay = Math.max(7, 10 / everySeconds) * (1 + 0.05 * i);
            double hz = Math.max(37, 2 * decay) + 62 * i;
            Oscillation mode = new Oscillation(1 / (1 + 0.2 * i), decay, 2 * Math.PI * hz, 0);
            signal.plus(t -> mode.at((t + 0.9 * everySeconds) % everySeconds));
        }
        return signal;
    }

    private static List<Frame> frames(Signal signal) {
        return signal.frames(Timestamp.ZERO, FleetInService.FRAME_SAMPLES);
    }

    private static List<Frame> jittered(Signal signal) {
        Random random = new Random(1);
        List<Frame> frames = new ArrayList<>();
        for (Frame even : frames(signal)) {
            double[] offsets = new double[even.size()];
            Arrays.setAll(offsets, i -> i == 0 ? 0 : (i + 0.02 * random.nextDouble()) / RATE_HZ);
            frames.add(Frame.uneven(even.start(), offsets, even.values()));
        }
        return frames;
    }
}
