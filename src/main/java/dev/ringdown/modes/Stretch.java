package dev.ringdown.modes;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Timestamp;
import java.util.Arrays;

/** Samples of several channels on one even clock, with none missing. */
@Internal
public final class Stretch {
    private final Timestamp start;
    private final double rateHz;
    private final double[][] channels;

    /** Keeps the arrays, which are [channel][sample]. */
    public Stretch(Timestamp start, double rateHz, double[][] channels) {
        this.start = start;
        this.rateHz = rateHz;
        this.channels = channels;
    }

    public Timestamp start() {
        return start;
    }

    /** The time of the last sample. */
    public Timestamp end() {
        return start.plusSeconds((size() - 1) / rateHz);
    }

    public double rateHz() {
        return rateHz;
    }

    public int size() {
        return channels[0].length;
    }

    public int channelCount() {
        return channels.length;
    }

    /** The channel's own array, not a copy. */
    public double[] channel(int index) {
        return channels[index];
    }

    public Stretch slice(int from, int until) {
        double[][] part = new double[channels.length][];
        Arrays.setAll(part, i -> Arrays.copyOfRange(channels[i], from, until));
        return new Stretch(start.plusSeconds(from / rateHz), rateHz, part);
    }
}
