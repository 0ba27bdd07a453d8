package dev.ringdown.health.oscillation;

import dev.ringdown.health.OscillationLimits;
import dev.ringdown.health.Wording;
import dev.ringdown.health.episode.Episode;
import dev.ringdown.signal.DoubleArrays;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * Watches how a sensor's vibration is shared among its bands, whatever its loudness. The reference is an exponentially
 * weighted mean, which follows the slow drift of a run-in, so only a step is a change.
 */
final class SpectrumShape {
    private static final int READINGS_IN_REFERENCE = 32;

    /** With the least change of level, this bound is nearly three times the largest step of a healthy measured machine. */
    private static final double SIGMAS = 8;

    /** A passing trolley or a drill next door is over sooner. */
    private static final int READINGS_TO_FIRE = 5;

    private static final double SECONDS_TO_FIRE = 60;

    private static final int READINGS_TO_END = 10;
    private static final double BACK_SHARE = 0.6;
    private static final int MOST_NAMED = 3;

    /** The logarithm of each band's RMS, and the variance of its part in the shape. */
    private double[] means = {};

    private double[] variances = {};

    /** Each band's latest distance from its mean, less what all the bands have in common. */
    private double[] departures = {};

    private int count;
    private int away;
    private int back;
    private boolean firing;
    private Timestamp since = Timestamp.ZERO;

    void see(double[] logLevels, Occasion occasion) {
        if (logLevels.length != means.length || count == 0) {
            means = logLevels.clone();
            variances = new double[means.length];
            departures = new double[means.length];
            count = 0;
            standDown();
        }
        double[] changes = new double[means.length];
        Arrays.setAll(changes, band -> logLevels[band] - means[band]);
        double gain = new Median().evaluate(changes);
        Arrays.setAll(departures, band -> changes[band] - gain);
        boolean judged = count >= BaselineRegression.READINGS_TO_LEARN && !occasion.accepting();
        double farthest = judged
                ? IntStream.range(0, means.length)
                        .mapToDouble(band -> size(band, occasion.limits()))
                        .max()
                        .orElse(0)
                : 0;
        if (firing) {
            back = farthest < BACK_SHARE ? back + 1 : 0;
            if (back == READINGS_TO_END) {
                standDown();
            }
        } else if (farthest >= 1) {
            since = away == 0 ? occasion.start() : since;
            away = Math.min(away + 1, READINGS_TO_FIRE);
            firing = away == READINGS_TO_FIRE && Math.abs(occasion.start().secondsSince(since)) >= SECONDS_TO_FIRE;
        } else {
            away = 0;
            count = Math.min(count + 1, READINGS_IN_REFERENCE);
            for (int band = 0; band < means.length; band++) {
                means[band] += changes[band] / count;
                variances[band] += (departures[band] * departures[band] - variances[band]) / count;
            }
        }
    }

    /** As a share of the least change that counts. */
    private double size(int band, OscillationLimits limits) {
        return Math.abs(departures[band])
                / Math.max(Quantity.LEVEL.leastChange(limits), SIGMAS * Math.sqrt(variances[band]));
    }

    boolean isFiring() {
        return firing;
    }

    /** Whether the latest reading still showed the change. */
    boolean isPresent() {
        return firing && back == 0;
    }

    Timestamp since() {
        return since;
    }

    /** Names the bands that have moved, the farthest first. */
    Episode.Finding finding(Timestamp at, double topHz, OscillationLimits limits, Wording wording) {
        List<Integer> moved = IntStream.range(0, means.length)
                .boxed()
                .filter(band -> size(band, limits) >= BACK_SHARE)
                .sorted(Comparator.comparingDouble(band -> -Math.abs(departures[band])))
                .limit(MOST_NAMED)
                .toList();
        String named = moved.stream()
                .map(band -> String.format(
                        Locale.ROOT,
                        "%s to %s Hz has %s by a factor of %.1f",
                        Change.digits(band == 0 ? 0 : centreHz(band - 0.5, topHz)),
                        Change.digits(Math.min(topHz, centreHz(band + 0.5, topHz))),
                        departures[band] > 0 ? "risen" : "fallen",
                        Math.exp(Math.abs(departures[band]))))
                .collect(Collectors.joining("; "));
        int first = moved.get(0);
        return new Episode.Finding(
                at,
                Math.exp(means[first] + departures[first]),
                Math.exp(means[first]),
                "The spectrum has changed its shape: against the other bands, " + named + ". "
                        + wording.advice(Wording.Symptom.RESHAPED));
    }

    private double centreHz(double band, double topHz) {
        return topHz * Math.pow(2, (band + 1 - means.length) / 2);
    }

    /** Adds to every logarithm, because the sensor's scale has changed. */
    void shift(double shift) {
        Arrays.setAll(means, band -> means[band] + shift);
    }

    /** Learns the shape afresh. */
    void forget() {
        count = 0;
        standDown();
    }

    private void standDown() {
        firing = false;
        away = 0;
        back = 0;
    }

    void writeTo(DataOutput out) throws IOException {
        for (double[] values : List.of(means, variances, departures)) {
            DoubleArrays.write(out, values, values.length);
        }
        out.writeByte(count);
        out.writeByte(away);
        out.writeByte(back);
        out.writeBoolean(firing);
        since.writeTo(out);
    }

    void readFrom(DataInput in) throws IOException {
        means = DoubleArrays.read(in);
        variances = DoubleArrays.read(in);
        departures = DoubleArrays.read(in);
        count = in.readByte();
        away = in.readByte();
        back = in.readByte();
        firing = in.readBoolean();
        since = Timestamp.readFrom(in);
    }
}
