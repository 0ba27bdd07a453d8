package dev.ringdown.estimate.fit;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.numeric.Line;
import dev.ringdown.estimate.numeric.Sinusoid;
import dev.ringdown.estimate.numeric.Trace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One term of a {@link Model}: exp(−decay·τ)·(cosine·cos ατ + sine·sin ατ), with τ = t − origin in steps. A bend lets
 * its damping and frequency change along the decay.
 */
@Internal
public record Component(
        double origin,
        double cosine,
        double sine,
        double decay,
        double alpha,
        @Nullable Backbone backbone) {
    public static final int STRAIGHT_PARAMETERS = 4;

    /** The envelope has fallen to 5% after this many time constants, and little more can be seen. */
    private static final double VISIBLE_TIME_CONSTANTS = 3;

    /** Beyond this share of the first amplitude a term is taken as zero, before slow denormal numbers are reached. */
    static final double VANISHED = 1e-8;

    /** Within this angle a series of five terms turns the phasor to a part in 10⁹. */
    private static final double SMALL_TURN = 0.05;

    private static final double[] INVERSES = {0, 1, 1.0 / 2, 1.0 / 3, 1.0 / 4, 1.0 / 5};

    /** Points enough to follow any bend. */
    static final int BEND_POINTS = 96;

    public static Component of(double origin, Sinusoid inSteps) {
        return new Component(
                origin,
                inSteps.amplitude() * Math.sin(inSteps.phaseRad()),
                inSteps.amplitude() * Math.cos(inSteps.phaseRad()),
                inSteps.decayPerSample(),
                inSteps.radiansPerSample(),
                null);
    }

    /** The straight part, in steps from the origin. */
    public Sinusoid oscillation() {
        return new Sinusoid(Math.hypot(cosine, sine), decay, alpha, Math.atan2(cosine, sine));
    }

    /** The same term, counted from another time. A bent one keeps its origin, which its bend is tied to. */
    public Component from(double time) {
        return backbone != null || time == origin
                ? this
                : of(time, oscillation().from(time - origin));
    }

    /** The same samples described by a frequency between 0 and half the sample rate. */
    Component folded(boolean evenlySampled) {
        double folded = evenlySampled && backbone == null ? Math.IEEEremainder(alpha, 2 * Math.PI) : alpha;
        return backbone != null
                ? this
                : new Component(origin, cosine, folded < 0 ? -sine : sine, decay, Math.abs(folded), null);
    }

    Component undecimated(int stride) {
        double gain = alpha == 0 ? 1 : Math.sin(alpha / 2) / (stride * Math.sin(alpha / 2 / stride));
        Backbone slower = backbone == null ? null : backbone.slowed(stride);
        return new Component(origin * stride, cosine / gain, sine / gain, decay / stride, alpha / stride, slower);
    }

    public Component negated() {
        return new Component(origin, -cosine, -sine, decay, alpha, backbone);
    }

    public Component bent(double span) {
        return new Component(origin, cosine, sine, decay, alpha, Backbone.flat(decay, span));
    }

    public double period() {
        return 2 * Math.PI / Math.abs(alpha);
    }

    public double visibleSpan(double span) {
        return Math.min(span, VISIBLE_TIME_CONSTANTS / Math.abs(decay));
    }

    public double visibleCycles(double span) {
        return visibleSpan(span) / period();
    }

    private double logShape(double time) {
        return -decay * (time - origin) + (backbone == null ? 0 : backbone.logAmplitude(time - origin));
    }

    private double angle(double time) {
        return alpha * (time - origin) + (backbone == null ? 0 : backbone.phase(time - origin));
    }

    public double envelope(double time) {
        return Math.sqrt(cosine * cosine + sine * sine) * Math.exp(logShape(time));
    }

    public double at(double time) {
        double angle = angle(time);
        return Math.exp(logShape(time)) * (cosine * Math.cos(angle) + sine * Math.sin(angle));
    }

    /** When the envelope first falls under a level, or infinity if it does not by {@code end}. */
    public double fadesAt(double start, double end, double level) {
        for (int point = 1; point <= BEND_POINTS; point++) {
            double time = start + (end - start) * point / BEND_POINTS;
            if (envelope(time) < level) {
                return time;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The most that the envelope turns against its own trend, as a ratio, while it is above {@code floor}. */
    public double reversal(double start, double end, double floor) {
        boolean grows = envelope(end) > envelope(start);
        double least = Double.POSITIVE_INFINITY;
        double reversal = 1;
        for (int point = 0; point <= BEND_POINTS; point++) {
            double share = (double) (grows ? BEND_POINTS - point : point) / BEND_POINTS;
            double envelope = Math.max(floor, envelope(start + (end - start) * share));
            least = Math.min(least, envelope);
            reversal = Math.max(reversal, envelope / least);
        }
        return reversal;
    }

    /** The straight term nearest to this one while it can be seen, weighing each moment by its energy. */
    public Component straightened(double start, double end) {
        if (backbone == null) {
            return from(start);
        }
        double seen = Math.min(end, fadesAt(start, end, Math.exp(-VISIBLE_TIME_CONSTANTS) * envelope(start))) - start;
        double[] times = new double[BEND_POINTS];
        double[] logs = new double[BEND_POINTS];
        double[] angles = new double[BEND_POINTS];
        double loudest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < BEND_POINTS; i++) {
            times[i] = seen * (i + 0.5) / BEND_POINTS;
            logs[i] = logShape(start + times[i]);
            angles[i] = angle(start + times[i]);
            loudest = Math.max(loudest, logs[i]);
        }
        double[] weights = new double[BEND_POINTS];
        for (int i = 0; i < BEND_POINTS; i++) {
            weights[i] = Math.exp(2 * (logs[i] - loudest));
        }
        Line shape = Line.through(times, logs, weights);
        Line turn = Line.through(times, angles, weights);
        Sinusoid straight = oscillation();
        Sinusoid nearest = new Sinusoid(
                straight.amplitude() * Math.exp(shape.intercept()),
                -shape.slope(),
                turn.slope(),
                straight.phaseRad() + turn.intercept());
        return of(start, nearest).folded(false);
    }

    /** The straight terms nearest to the first and the second half of what can be seen of this one. */
    public List<Sinusoid> halves(double start, double end) {
        double half = straightened(start, end).visibleSpan(end - start) / 2;
        return List.of(
                straightened(start, start + half).oscillation(),
                straightened(start + half, start + 2 * half).oscillation().from(-half));
    }

    int parameterCount() {
        return STRAIGHT_PARAMETERS + (backbone == null ? 0 : 2 * Backbone.TERMS);
    }

    void copyParameters(double[] into, int at) {
        into[at] = cosine;
        into[at + 1] = sine;
        into[at + 2] = decay;
        into[at + 3] = alpha;
        if (backbone != null) {
            backbone.copyParameters(into, at + STRAIGHT_PARAMETERS);
        }
    }

    Component withParameters(double[] from, int at) {
        Backbone moved = backbone == null ? null : backbone.withParameters(from, at + STRAIGHT_PARAMETERS);
        return new Component(origin, from[at], from[at + 1], from[at + 2], from[at + 3], moved);
    }

    /** Adds the term's value at each of the trace's times. */
    public void addTo(Trace trace, double[] values) {
        if (trace.isEven()) {
            Pieces pieces = Pieces.of(trace).along(List.of(this), BEND_POINTS);
            new Phasor(this, new Weights(pieces, origin, backbone)).subtract(-cosine, -sine, values);
            return;
        }
        double[] real = new double[trace.size()];
        double[] imaginary = new double[trace.size()];
        for (int i = phasor(trace, real, imaginary) - 1; i >= 0; i--) {
            values[i] += cosine * real[i] + sine * imaginary[i];
        }
    }

    /** Fills in the unit phasor, envelope × (cos, sin), at each of the trace's times. Returns how many it filled. */
    public int phasor(Trace trace, double[] real, double[] imaginary) {
        if (backbone == null) {
            double vanishes = Math.max(origin, trace.start()) - Math.log(VANISHED) / decay;
            int count = decay > 0 ? trace.indexAt(vanishes) : trace.size();
            turn(trace, 0, count, decay, alpha, real, imaginary);
            return count;
        }
        // A bend is so gentle that short straight pieces follow it.
        for (int from = 0, until; from < trace.size(); from = until) {
            double start = trace.time(from);
            double piece = Math.max(1, backbone.evenStretch(start - origin, trace.size()) / BEND_POINTS);
            until = (int) Math.min(trace.size(), from + piece);
            double span = Math.max(1, trace.time(until - 1) - start);
            double localDecay = (logShape(start) - logShape(start + span)) / span;
            double localAlpha = (angle(start + span) - angle(start)) / span;
            turn(trace, from, until, localDecay, localAlpha, real, imaginary);
        }
        return trace.size();
    }

    /** Where a sample is about a step after the last, a multiplication replaces exp, sin and cos. */
    private void turn(Trace trace, int from, int until, double rate, double speed, double[] real, double[] imaginary) {
        double shrink = Math.exp(-rate);
        double stepReal = shrink * Math.cos(speed);
        double stepImaginary = shrink * Math.sin(speed);
        double latest = SMALL_TURN / (Math.abs(speed) + Math.abs(rate));
        double re = 0;
        double im = 0;
        for (int i = from; i < until; i++) {
            double late = i == from ? Double.NaN : trace.time(i) - trace.time(i - 1) - 1;
            if (Math.abs(late) < latest) {
                double nextRe = re * stepReal - im * stepImaginary;
                double nextIm = re * stepImaginary + im * stepReal;
                re = nextRe;
                im = nextIm;
                for (int order = late == 0 ? 0 : 5; order > 0; order--) {
                    // Horner's rule for next × exp((−rate + i·speed)·late).
                    double share = late * INVERSES[order];
                    double turnedRe = nextRe + share * (-rate * re - speed * im);
                    im = nextIm + share * (speed * re - rate * im);
                    re = turnedRe;
                }
            } else {
                double size = Math.exp(logShape(trace.time(i)));
                double angle = angle(trace.time(i));
                re = size * Math.cos(angle);
                im = size * Math.sin(angle);
            }
            real[i] = re;
            imaginary[i] = im;
        }
    }
}
