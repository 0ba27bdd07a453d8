package dev.ringdown.estimate.background;

import dev.ringdown.signal.DoubleArrays;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A peak followed from segment to segment. It is a tone if it is a pure line, or if its power holds steadier than that
 * of noise-driven motion, which is exponentially distributed, ever would. Frequencies are in cycles a sample.
 */
final class ToneTrack {
    /** The mean squared change of the logarithm of the power. A narrow resonance has 1 or more. */
    private static final double MOST_UNSTEADINESS = 0.4;

    /** The bins of a broader peak are several readings, whose sum holds steady too. */
    private static final double NARROW = 25;

    /** Among dense lines, neighbours fill a line's skirts. It may then be this broad, if it is this much steadier. */
    private static final double NARROW_IN_CROWD = 6;

    private static final double STEADIER_IN_CROWD = 2;

    private static final double LARGEST_SQUARED_CHANGE = 4;
    private static final double CHANCE = 1e-3;
    private static final int MEMORY = 32;

    /** A resonance has skirts. One whose summit is this many times higher rings for longer than ten segments. */
    private static final double PURE_AT_ONCE = 20_000;

    private static final double PURE = 2000;
    private static final double CYCLES_TO_TELL = 40;
    private static final double LARGEST_PURITY = 1e6;
    private static final int SEGMENTS_TO_AVERAGE = 3;

    /** A record of one segment offers no more than a line whose skirts are lost in the floor. */
    private static final double PURE_ALONE = 100;

    /** A summit under this multiple of the floor is not there. */
    private static final double PRESENT = 5;

    private static final int MOST_MISSES = 3;

    final Trend trend = new Trend();
    double cycles;
    double power;

    /** How far its peak reaches to either side. */
    double width;

    private double summit;
    private double skirt;

    /** The mean logarithm of its summit over its skirts, which one bad segment does not spoil. */
    private double purity;

    private double floor;
    private double unsteadiness;
    private double looks;
    private double flutter;
    private double lastStep;
    private int segments;
    private int misses;
    private boolean tone;
    private boolean retracts;

    /** What it did since it was last reported. */
    final ToneWindow window = new ToneWindow();

    /** Takes the peak of a segment, whose middle was at the given time. If it is the {@code finest}, no other parts it into lines. */
    void add(Peak peak, double seconds, double segmentSeconds, boolean finest) {
        misses = peak.summit() > PRESENT * peak.floor() ? 0 : misses + 1;
        double share = 1.0 / Math.min(MEMORY, ++segments);
        summit += share * (peak.summit() - summit);
        purity += share * (Math.log(peak.summit() / Math.max(peak.skirt(), peak.summit() / LARGEST_PURITY)) - purity);
        skirt += share * (peak.skirt() - skirt);
        floor += share * (peak.floor() - floor);
        if (peak.looks() > 1 || segments > 1) {
            double step = Math.log(peak.power() / power);
            // Growth at an even pace is as steady as no change.
            double surprise = step > 0 && lastStep > 0 ? Math.min(step, Math.abs(step - lastStep)) : step;
            double change = peak.looks() > 1 ? peak.flutter() : surprise * surprise;
            lastStep = segments > 1 ? step : 0;
            looks = Math.min(MEMORY, looks + Math.max(1, peak.looks() - 1));
            unsteadiness +=
                    (Math.min(LARGEST_SQUARED_CHANGE, change) - unsteadiness) * Math.max(1, peak.looks() - 1) / looks;
        }
        // In a segment of few cycles, a resonance of ordinary damping is narrower and steadier.
        double doubt = Math.max(1, CYCLES_TO_TELL / (peak.cycles() * Periodogram.LONGEST));
        boolean pure = peak.summit() > doubt * PURE_AT_ONCE * peak.skirt()
                || (segments >= SEGMENTS_TO_AVERAGE && isPurerThan(doubt * doubt * PURE));
        // Of n Gaussian changes, all are small with a chance of about (unsteadiness / most)^(n/2).
        boolean narrow = isPurerThan(NARROW) || peak.looks() > 1;
        boolean line = narrow || (finest && isPurerThan(NARROW_IN_CROWD));
        double variation = doubt * unsteadiness * (narrow ? 1 : STEADIER_IN_CROWD);
        boolean held = line && looks > 0 && variation < MOST_UNSTEADINESS * Math.pow(CHANCE, 2 / looks);
        boolean was = tone;
        tone = pure || held || (tone && line && variation < 1.5 * MOST_UNSTEADINESS);
        retracts = was && !tone && misses == 0 && isPurerThan(NARROW) && peak.looks() == 1;
        power = peak.power();
        flutter = peak.flutter();
        if (!tone && segments > SEGMENTS_TO_AVERAGE) {
            window.close();
        }
        if (misses == 0) {
            cycles = peak.cycles();
            width = Math.max(peak.cycles() - peak.low(), peak.high() - peak.cycles());
            window.add(peak, seconds, segmentSeconds);
            trend.add(seconds, Math.log(power) / 2, relativeError(), cycles);
        }
    }

    /** The noise in one segment's amplitude, as a share of it. */
    double relativeError() {
        return Math.max(1e-4, Math.sqrt(floor / summit));
    }

    private boolean isPurerThan(double ratio) {
        return purity > Math.log(ratio);
    }

    double timesFloor() {
        return summit / floor;
    }

    /** Whether it was taken for a tone until this segment, and has swelled and faded as noise-driven motion does. */
    boolean retracts() {
        return retracts;
    }

    /** Whether it has outlived a chance peak of the noise. */
    boolean recurs() {
        return segments > SEGMENTS_TO_AVERAGE && misses == 0;
    }

    boolean standsOut() {
        return summit > PURE_ALONE * floor;
    }

    boolean isTone() {
        return tone && misses == 0;
    }

    /** Of a track that is no tone. */
    PeakRejection rejection() {
        if (segments <= SEGMENTS_TO_AVERAGE) {
            return PeakRejection.TOO_BRIEF;
        }
        return isPurerThan(NARROW) ? PeakRejection.UNSTEADY : PeakRejection.BROAD;
    }

    /** Decides on what little a short record has shown. */
    void judgeAlone() {
        boolean line = isPurerThan(PURE_ALONE) && (skirt < PRESENT * floor || isPurerThan(PURE / 4));
        tone |= segments <= SEGMENTS_TO_AVERAGE && (line || flutter < MOST_UNSTEADINESS / 10);
    }

    boolean isLost() {
        return misses >= MOST_MISSES || (misses > 0 && segments <= 2);
    }

    void writeTo(DataOutput out) throws IOException {
        double[] values = {cycles, power, width, summit, skirt, floor, unsteadiness, looks, flutter, purity, lastStep};
        DoubleArrays.write(out, values, values.length);
        out.writeInt(segments);
        out.writeByte(misses);
        out.writeBoolean(tone);
        trend.writeTo(out);
        window.writeTo(out);
    }

    static ToneTrack readFrom(DataInput in) throws IOException {
        ToneTrack track = new ToneTrack();
        double[] values = DoubleArrays.read(in);
        track.cycles = values[0];
        track.power = values[1];
        track.width = values[2];
        track.summit = values[3];
        track.skirt = values[4];
        track.floor = values[5];
        track.unsteadiness = values[6];
        track.looks = values[7];
        track.flutter = values[8];
        track.purity = values[9];
        track.lastStep = values[10];
        track.segments = in.readInt();
        track.misses = in.readByte();
        track.tone = in.readBoolean();
        track.trend.readFrom(in);
        track.window.readFrom(in);
        return track;
    }
}
