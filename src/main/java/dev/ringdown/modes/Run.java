package dev.ringdown.modes;

import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** One channel's samples between two gaps, each with its time in seconds from a common origin. */
final class Run {
    /** A frame's stamp may be off by this share of its length, up to {@link #MOST_JITTER_SECONDS}, and still follow on. */
    private static final double JITTER_SHARE = 0.05;

    private static final double MOST_JITTER_SECONDS = 0.01;

    /** So many missing samples in a row are filled by a straight line. More are a gap. */
    private static final int MOST_FILLED = 3;

    private static final double SAME_RATE = 0.01;

    /** A time this close to a sample's, in samples, is that sample's. */
    private static final double SAME_INSTANT = 1e-3;

    /** Of the Lanczos kernel. Eight keep a sinusoid within 1% up to 0.4 of the rate. */
    private static final int LOBES = 8;

    final double stepSeconds;

    /** Whether its frames stated their rate, so that its own samples can serve as the common clock. */
    final boolean even;

    private double[] times = new double[256];
    private double[] values = new double[256];
    private int size;

    private Run(double stepSeconds, boolean even) {
        this.stepSeconds = stepSeconds;
        this.even = even;
    }

    /** Puts frames in order, leaves out repeats, and cuts at each gap and each change of rate. */
    static List<Run> of(List<Frame> frames, Timestamp origin) {
        List<Frame> ordered =
                frames.stream().sorted(Comparator.comparing(Frame::start)).toList();
        double usualStep = usualStep(ordered, origin);
        List<Run> runs = new ArrayList<>();
        Run run = null;
        for (Frame frame : ordered) {
            double step = frame.isEven() ? 1 / frame.rateHz() : usualStep;
            double jitter = frame.isEven() ? Math.min(MOST_JITTER_SECONDS, JITTER_SHARE * frame.size() * step) : 0;
            double start = frame.start().secondsSince(origin);
            boolean repeats = run != null && start < run.last() - jitter + SAME_INSTANT * step;
            for (int i = 0; i < frame.size(); i++) {
                double time = start + frame.offsetSeconds(i);
                if (!Double.isFinite(frame.value(i)) || (run != null && repeats && time < run.last() + step / 2)) {
                    continue;
                }
                double missing = run == null ? 0 : (time - run.last() - (i == 0 ? jitter : 0)) / step - 1;
                if (run == null || missing > MOST_FILLED + 0.5 || Math.abs(step / run.stepSeconds - 1) > SAME_RATE) {
                    run = new Run(step, frame.isEven());
                    runs.add(run);
                } else if (missing > 0.5) {
                    run.fillUpTo(time, frame.value(i));
                }
                run.add(time, frame.value(i));
            }
        }
        runs.removeIf(each -> each.size < 2 || !(each.stepSeconds > 0));
        return runs;
    }

    /** The median step of the samples that have their own times. */
    private static double usualStep(List<Frame> frames, Timestamp origin) {
        double[] times = frames.stream()
                .filter(frame -> !frame.isEven())
                .flatMapToDouble(frame -> IntStream.range(0, frame.size())
                        .mapToDouble(i -> frame.time(i).secondsSince(origin)))
                .toArray();
        double[] steps = IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        return steps.length == 0 ? Double.NaN : steps[steps.length / 2];
    }

    double first() {
        return times[0];
    }

    double last() {
        return times[size - 1];
    }

    /** The instants at which all channels are to be read, if this is the slowest. */
    double[] instants(double from, double until) {
        double slack = SAME_INSTANT * stepSeconds;
        return even
                ? Arrays.stream(times, 0, size)
                        .filter(time -> time >= from - slack && time <= until + slack)
                        .toArray()
                : IntStream.rangeClosed(0, (int) ((until - from + slack) / stepSeconds))
                        .mapToDouble(i -> from + i * stepSeconds)
                        .toArray();
    }

    /** The values at rising instants that lie this far apart, by Lanczos interpolation where they fall between samples. */
    double[] at(double[] instants, double apartSeconds) {
        double stretch = apartSeconds > stepSeconds * (1 + SAME_RATE) ? apartSeconds / stepSeconds : 1;
        double[] read = new double[instants.length];
        int at = 0;
        for (int i = 0; i < read.length; i++) {
            double time = instants[i];
            // Shared stamps may step back a little where two frames meet, so the very next sample is tried first.
            if (at + 1 < size && Math.abs(times[at + 1] - time) <= SAME_INSTANT * stepSeconds) {
                at++;
            } else {
                while (at + 1 < size && times[at + 1] <= time + SAME_INSTANT * stepSeconds) {
                    at++;
                }
            }
            double fraction =
                    at + 1 < size && times[at + 1] > times[at] ? (time - times[at]) / (times[at + 1] - times[at]) : 0;
            read[i] = stretch == 1 && Math.abs(fraction) <= SAME_INSTANT
                    ? values[at]
                    : interpolated(at + Math.max(0, fraction), stretch);
        }
        return read;
    }

    /** A kernel that is stretched also keeps out what the slower clock could not hold. */
    private double interpolated(double position, double stretch) {
        double sum = 0;
        double weights = 0;
        for (int i = Math.max(0, (int) Math.ceil(position - LOBES * stretch));
                i < size && i < position + LOBES * stretch;
                i++) {
            double x = Math.PI * (i - position) / stretch;
            double weight = x == 0 ? 1 : LOBES * Math.sin(x) * Math.sin(x / LOBES) / (x * x);
            sum += weight * values[i];
            weights += weight;
        }
        return sum / weights;
    }

    private void fillUpTo(double time, double value) {
        double from = last();
        double before = values[size - 1];
        int steps = (int) Math.round((time - from) / stepSeconds);
        for (int i = 1; i < steps; i++) {
            add(from + (time - from) * i / steps, before + (value - before) * i / steps);
        }
    }

    private void add(double time, double value) {
        if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        times[size] = time;
        values[size++] = value;
    }
}
