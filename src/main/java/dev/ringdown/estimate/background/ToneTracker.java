package dev.ringdown.estimate.background;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** Follows the strongest peaks of one stage's periodograms. */
final class ToneTracker {
    private static final int MOST_TRACKS = 16;

    /** Noise reaches this multiple of its floor in about one segment of a hundred. */
    private static final double TIMES_FLOOR = 14;

    /** With fewer cycles in a segment, a line runs into the drift of the level. */
    private static final int FEWEST_CYCLES = 5;

    private static final double FEWEST_CYCLES_ALONE = 3;

    /** From one segment to the next, a tone may move by two bins and this share of its frequency. */
    private static final double MOST_WANDER = 0.015;

    /** Below this share of the variance lie the filter's aliases and the rounding of the samples. */
    private static final double LEAST_SHARE = 1e-6;

    final List<ToneTrack> tracks = new ArrayList<>();

    /** Looks at the bins up to {@code top}, as a share of all. The whole signal has the given variance. */
    void add(
            Periodogram spectrum,
            double top,
            boolean alone,
            double variance,
            double middleSeconds,
            double stepSeconds) {
        double[] power = spectrum.power;
        double cycles = alone && spectrum.length < Periodogram.LONGEST ? FEWEST_CYCLES_ALONE : FEWEST_CYCLES;
        int from = (int) Math.ceil(cycles * spectrum.padding());
        int until = Math.min((int) (top * power.length), power.length - 2);
        double seconds = spectrum.length * stepSeconds;
        boolean finest = spectrum.length > Periodogram.LONGEST;
        boolean[] taken = new boolean[power.length];
        for (Iterator<ToneTrack> each = tracks.iterator(); each.hasNext(); ) {
            ToneTrack track = each.next();
            double centre = track.cycles * spectrum.size();
            double reach = 2 * spectrum.padding() + MOST_WANDER * centre;
            int bin = strongest(
                    power, taken, Math.max(from, (int) (centre - reach)), Math.min(until, (int) (centre + reach) + 2));
            if (bin >= 0) {
                track.add(take(spectrum, bin, taken), middleSeconds, seconds, finest);
            }
            if (bin < 0 || track.isLost()) {
                each.remove();
            }
        }
        for (int bin : newSummits(spectrum, taken, from, until, variance)) {
            boolean admitted = tracks.size() < MOST_TRACKS || power[bin] > tracks.get(MOST_TRACKS - 1).power;
            if (!taken[bin] && admitted) {
                ToneTrack track = new ToneTrack();
                track.add(take(spectrum, bin, taken), middleSeconds, seconds, finest);
                tracks.add(track);
            }
        }
        tracks.sort((one, other) -> Double.compare(other.power, one.power));
        while (tracks.size() > MOST_TRACKS) {
            tracks.remove(tracks.size() - 1);
        }
    }

    /** The loudest first. */
    private static List<Integer> newSummits(
            Periodogram spectrum, boolean[] taken, int from, int until, double variance) {
        double[] power = spectrum.power;
        List<Integer> summits = new ArrayList<>();
        for (int first = from, end; first < until; first = end) {
            end = Math.min(until, (first / Periodogram.FLOOR_BINS + 1) * Periodogram.FLOOR_BINS);
            double least = Math.max(LEAST_SHARE * variance, TIMES_FLOOR * spectrum.floor(first));
            for (int bin = firstAbove(least, power, first, end);
                    bin < end;
                    bin = firstAbove(least, power, bin + 1, end)) {
                if (!taken[bin] && isSummit(power, bin)) {
                    summits.add(bin);
                }
            }
        }
        summits.sort((one, other) -> Double.compare(power[other], power[one]));
        return summits;
    }

    private static int firstAbove(double least, double[] power, int from, int until) {
        int bin = from;
        while (bin < until && !(power[bin] > least)) {
            bin++;
        }
        return bin;
    }

    private static Peak take(Periodogram spectrum, int bin, boolean[] taken) {
        Peak peak = Peak.at(spectrum, bin);
        int from = (int) Math.round(peak.low() * spectrum.size());
        Arrays.fill(taken, from, (int) Math.round(peak.high() * spectrum.size()) + 1, true);
        return peak;
    }

    private static boolean isSummit(double[] power, int bin) {
        return power[bin] > power[bin - 1] && power[bin] >= power[bin + 1];
    }

    private static int strongest(double[] power, boolean[] taken, int from, int until) {
        int strongest = -1;
        for (int bin = from; bin < until; bin++) {
            if ((strongest < 0 || power[bin] > power[strongest]) && !taken[bin] && isSummit(power, bin)) {
                strongest = bin;
            }
        }
        return strongest;
    }

    void endRun() {
        for (ToneTrack track : tracks) {
            track.trend.pause();
            track.window.close();
        }
    }

    int bytes() {
        return tracks.size() * 512;
    }

    boolean hasRecurring() {
        for (ToneTrack track : tracks) {
            if (track.recurs()) {
                return true;
            }
        }
        return false;
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeByte(tracks.size());
        for (ToneTrack track : tracks) {
            track.writeTo(out);
        }
    }

    void readFrom(DataInput in) throws IOException {
        for (int left = in.readByte(); left > 0; left--) {
            tracks.add(ToneTrack.readFrom(in));
        }
    }
}
