package dev.ringdown.report;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Explanation;
import dev.ringdown.estimate.Method;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** An estimate, and its hold on the samples that it was made from. */
final class Event {
    /** Eight times what the tracker holds; a longer event is read at every n-th sample. */
    private static final int MOST_SAMPLES = 1 << 18;

    /** Rounding must not lose the sample at either end. */
    private static final double SLACK_SHARE = 1e-7;

    /** Rising times from the event's start. Each sample stands for {@code stride} of the sensor's. */
    @SuppressWarnings("ArrayRecordComponent")
    record Samples(double[] seconds, double[] values, int stride) {}

    private final long index;
    private final long rank;
    private final Estimate estimate;
    private final double startSeconds;
    private List<SampleStore.Chunk> chunks = List.of();
    private boolean drawn;
    private @Nullable DoubleUnaryOperator fitted;

    Event(long index, long rank, Estimate estimate, double startSeconds) {
        this.index = index;
        this.rank = rank;
        this.estimate = estimate;
        this.startSeconds = startSeconds;
    }

    /** Its place among its channel's events, from 0. */
    long index() {
        return index;
    }

    /** Its place among its channel's windows of lasting motion, or among the other events, from 0. */
    long rank() {
        return rank;
    }

    Estimate estimate() {
        return estimate;
    }

    /** From the channel's first sample. */
    double startSeconds() {
        return startSeconds;
    }

    double durationSeconds() {
        return estimate.end().secondsSince(estimate.start());
    }

    /** Takes the estimator's own curve, if the explanation is of this very fit. */
    void takeCurveOf(Explanation explanation) {

        if (estimate.method() == Method.REFINED && explanation.end().equals(estimate.end())) {
            fitted = explanation.fitted();
        }
    }

    /** The whole fitted curve, by the seconds since the start. */
    DoubleUnaryOperator curve() {
        return fitted != null ? fitted : seconds -> Curves.level(estimate, seconds) + Curves.motion(estimate, seconds);
    }

    boolean isDrawn() {
        return drawn;
    }

    boolean overlaps(double fromSeconds, double untilSeconds) {
        double slack = SLACK_SHARE * durationSeconds();
        return untilSeconds >= startSeconds - slack && fromSeconds <= startSeconds + durationSeconds() + slack;
    }

    void keep(List<SampleStore.Chunk> itsChunks) {
        chunks = itsChunks;
        chunks.forEach(SampleStore.Chunk::pin);
        drawn = true;
    }

    void release() {
        chunks.forEach(SampleStore.Chunk::unpin);
        chunks = List.of();
        drawn = false;
    }

    Samples samples() throws IOException {
        int most = chunks.stream().mapToInt(chunk -> chunk.size).sum();
        int stride = 1 + most / MOST_SAMPLES;
        double[] seconds = new double[most / stride + 1];
        double[] values = new double[seconds.length];
        int seen = 0;
        int size = 0;
        boolean rising = true;
        for (SampleStore.Chunk chunk : chunks) {
            double[] pairs = chunk.read();
            for (int i = 0; i < pairs.length; i += 2) {
                if (overlaps(pairs[i], pairs[i]) && seen++ % stride == 0) {
                    seconds[size] = pairs[i] - startSeconds;
                    rising &= size == 0 || seconds[size] > seconds[size - 1];
                    values[size++] = pairs[i + 1];
                }
            }
        }
        Samples samples = new Samples(Arrays.copyOf(seconds, size), Arrays.copyOf(values, size), stride);
        return rising ? samples : inOrder(samples);
    }

    /** Messages may come out of order, or twice. */
    private static Samples inOrder(Samples samples) {
        TreeMap<Double, Double> sorted = new TreeMap<>();
        for (int i = 0; i < samples.seconds().length; i++) {
            sorted.putIfAbsent(samples.seconds()[i], samples.values()[i]);
        }
        return new Samples(
                sorted.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                sorted.values().stream().mapToDouble(Double::doubleValue).toArray(),
                samples.stride());
    }
}
