package dev.ringdown.estimate.modal;

import dev.ringdown.estimate.fit.Component;
import dev.ringdown.estimate.numeric.Statistics;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.estimate.numeric.Whiteness;
import java.util.Arrays;

/** The amplitude at one frequency, block by block, with no model of how it should change. */
final class Envelope {
    /** Blocks are lengthened until noise is this small a share of the largest amplitude. */
    private static final double NOISE_SHARE = 0.025;

    private static final int FEWEST_BLOCKS = 6;
    private static final double NEAR_PEAK = 0.9;
    private static final double FALLING = 0.75;

    private final double start;
    private final double blockSpan;
    private final double[] amplitudes;
    private final int peak;

    private Envelope(double start, double blockSpan, double[] amplitudes) {
        this.start = start;
        this.blockSpan = blockSpan;
        this.amplitudes = amplitudes;
        int loudest = 0;
        for (int i = 1; i < amplitudes.length; i++) {
            loudest = amplitudes[i] > amplitudes[loudest] ? i : loudest;
        }
        peak = loudest;
    }

    static Envelope of(Trace trace, double alpha) {
        double[] grid = trace.onGrid();
        double period = 2 * Math.PI / alpha;
        double[] real = new double[grid.length];
        double[] imaginary = new double[grid.length];
        new Component(0, 1, 0, 0, alpha, null).phasor(Trace.even(grid), real, imaginary);
        double noise = Whiteness.noise(grid);
        // A dozen samples or more make a block close enough to whole periods.
        for (double span = period * Math.ceil(12 / period); ; span *= 2) {
            Envelope envelope = new Envelope(trace.start(), span, amplitudes(grid, real, imaginary, span));
            if (envelope.amplitudes.length < 2 * FEWEST_BLOCKS
                    || noise * Math.sqrt(2 / span) < NOISE_SHARE * envelope.amplitudes[envelope.peak]) {
                return envelope;
            }
        }
    }

    private static double[] amplitudes(double[] grid, double[] real, double[] imaginary, double span) {
        double[] amplitudes = new double[(int) (grid.length / span)];
        for (int block = 0; block < amplitudes.length; block++) {
            int from = (int) (block * span);
            double[] part = Statistics.centred(Arrays.copyOfRange(grid, from, (int) ((block + 1) * span)));
            double inPhase = Statistics.dot(part, 0, real, from, part.length);
            double across = Statistics.dot(part, 0, imaginary, from, part.length);
            amplitudes[block] = 2 * Math.sqrt(inPhase * inPhase + across * across) / part.length;
        }
        return amplitudes;
    }

    /**
     * A time at which a free decay is surely under way, past any rest, push or steady drive before it. It is the first
     * sample's if the amplitude falls from the outset, never falls, or has swelled and sunk before.
     */
    double decayStart() {
        if (amplitudes.length < 3) {
            return start;
        }
        int knee = lastAbove(NEAR_PEAK);
        int fallen = lastAbove(FALLING) + 1;
        boolean risesFirst = amplitudes[0] < FALLING * amplitudes[peak];
        if (fallen == amplitudes.length) {
            return start;
        }
        boolean heldFirst = knee > 1.5 * (fallen - knee) + 1;
        if (swelledBefore() || !(risesFirst || heldFirst)) {
            return start;
        }
        boolean lastBlockPartial = amplitudes[knee - 1] < FALLING * amplitudes[knee];
        return start + (heldFirst && !lastBlockPartial ? knee : knee + 0.5) * blockSpan;
    }

    private boolean swelledBefore() {
        double highest = 0;
        for (int i = 0; i < peak; i++) {
            highest = Math.max(highest, amplitudes[i]);
            if (highest > 0.4 * amplitudes[peak] && amplitudes[i] < highest / 2) {
                return true;
            }
        }
        return false;
    }

    private int lastAbove(double share) {
        int last = amplitudes.length - 1;
        while (amplitudes[last] < share * amplitudes[peak]) {
            last--;
        }
        return last;
    }
}
