package dev.ringdown.estimate.track;

import dev.ringdown.estimate.AmplitudeDependence;
import dev.ringdown.estimate.CrossingEstimate;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.EstimateLayout;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.FitQuality;
import dev.ringdown.estimate.Flag;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Method;
import dev.ringdown.estimate.Mode;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.estimate.StandardErrors;
import dev.ringdown.estimate.identify.Describer;
import dev.ringdown.estimate.identify.Ringdowns;
import dev.ringdown.estimate.modal.FittedMode;
import dev.ringdown.estimate.modal.ModalLimits;
import dev.ringdown.estimate.modal.Motion;
import dev.ringdown.estimate.modal.MotionFitter;
import dev.ringdown.estimate.modal.Prior;
import dev.ringdown.estimate.modal.Segment;
import dev.ringdown.estimate.modal.Survey;
import dev.ringdown.estimate.numeric.Recorded;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A decay that outlasts the buffer. Its main mode is followed as a {@link ComplexEnvelope}, and fitted over its whole
 * length once it is over. The faster modes, and the paper's own estimate, come from the buffer that it began in.
 */
final class LongDecay {
    /** Anything slighter is the drift of a tone, unless one straight mode explains it to the noise. */
    private static final double LEAST_FALL_NEPERS = 0.7;

    private static final double LEAST_EXACT_FALL_NEPERS = 0.03;

    /** A mode of the head that is this near, in widths of the envelope's band, is in the envelope too. */
    private static final double NEAR_SHARE = 0.5;

    private final Estimate head;
    private final int stride;
    private final ComplexEnvelope envelope;

    /** Each sample is the mean of {@code stride} of the sensor's. */
    LongDecay(Estimate head, int stride) {
        this.head = head;
        this.stride = stride;
        envelope = new ComplexEnvelope(
                head.mainMode().oscillation().angularFrequency(), head.quality().offset());
    }

    Timestamp start() {
        return head.start();
    }

    /** Takes samples of a buffer whose times count from {@code origin}. */
    void add(SampleBuffer buffer, int from, int until, Timestamp origin) {
        double start = head.start().secondsSince(origin);
        for (int i = from; i < until; i++) {
            envelope.add(buffer.time(i) - start, buffer.value(i));
        }
    }

    /** Whether it is spent, or falls no longer. */
    boolean isOver() {
        return envelope.amplitude(0.75, 1) >= envelope.amplitude(0.5, 0.75)
                || envelope.amplitude(0.95, 1)
                        < Math.exp(-FittedMode.SPENT_TIME_CONSTANTS) * envelope.amplitude(0, 0.02);
    }

    /** Gives the estimate, and returns it. The buffer's samples were {@code stepSeconds} apart. */
    Estimate report(double stepSeconds, SensorTracker.Listener listener) {
        Recorded shifted = envelope.shifted();
        Estimate whole = shifted == null ? head : fit(shifted, stepSeconds);
        listener.estimated(
                whole, () -> envelope.extremes(head.start(), whole.start().secondsSince(head.start())));
        return whole;
    }

    private Estimate fit(Recorded shifted, double stepSeconds) {
        Trace trace = shifted.trace();
        Segment segment = new Segment(trace, 0, 0, trace.size(), false, Segment.Ending.CUT);
        Motion motion = MotionFitter.search(segment, new Survey(trace), Prior.NONE);
        if (motion == null || motion.isEmpty()) {
            return head;
        }
        FittedMode main = motion.modes().get(0);
        boolean exact = motion.fit().isComplete() && !motion.fit().model().isBent();
        boolean decays = main.decayNepers()
                > (exact || head.kind() == Kind.RINGDOWN ? LEAST_EXACT_FALL_NEPERS : LEAST_FALL_NEPERS);
        Estimate low = new Describer(EstimatorSettings.defaults(), shifted, head.start(), new double[0])
                .describe(
                        decays ? Kind.RINGDOWN : Kind.STEADY,
                        motion,
                        motion.modes(),
                        decays && Ringdowns.isTruncated(motion, main));
        return shiftedBack(low, Math.PI / 2 / shifted.stepSeconds(), stepSeconds);
    }

    private Estimate shiftedBack(Estimate low, double bandRadiansPerSecond, double stepSeconds) {
        double late = low.start().secondsSince(head.start());
        double carrier = head.mainMode().oscillation().angularFrequency();
        double gain = Math.sin(carrier * stepSeconds / 2) / (stride * Math.sin(carrier * stepSeconds / 2 / stride));
        List<Mode> modes = new ArrayList<>();
        low.modes().forEach(mode -> modes.add(shiftedBack(mode, late, gain)));
        for (Mode mode : head.modes()) {
            boolean apart =
                    Math.abs(mode.oscillation().angularFrequency() - carrier) > NEAR_SHARE * bandRadiansPerSecond;
            if (apart && modes.size() < ModalLimits.MOST_MODES) {
                modes.add(new Mode(mode.oscillation().from(late), mode.errors()));
            }
        }
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        head.flags().stream()
                .filter(flag -> flag != Flag.TRUNCATED && flag != Flag.AMPLITUDE_DEPENDENT)
                .forEach(flags::add);
        flags.addAll(low.flags());
        CrossingEstimate crossing = head.crossing();
        AmplitudeDependence bend = low.amplitudeDependence();
        return new Estimate(
                low.kind(),
                Method.REFINED,
                low.start(),
                low.end(),
                modes,
                crossing == null
                        ? null
                        : new CrossingEstimate(crossing.oscillation().from(late), crossing.k(), crossing.crossings()),
                null,
                bend == null
                        ? null
                        : new AmplitudeDependence(
                                shiftedBack(bend.high(), late, gain), shiftedBack(bend.low(), late, gain)),
                quality(low.quality()),
                flags);
    }

    /** The envelope has averaged the noise away, so the head's is added to what the envelope's fit leaves. */
    private FitQuality quality(FitQuality low) {
        double noise = head.quality().noiseRms();
        double left = Math.hypot(noise, low.noiseRms());
        double motion = low.noiseRms() * low.noiseRms() / Math.max(Math.ulp(1.0), 1 - low.r2());
        return new FitQuality(head.quality().offset(), 0, left, 1 - left * left / (motion + noise * noise));
    }

    private Mode shiftedBack(Mode low, double late, double gain) {
        Oscillation high = shiftedBack(low.oscillation(), late, gain);
        StandardErrors errors = low.errors();
        return new Mode(
                high,
                new StandardErrors(
                        errors.frequencyHz() * high.periodSeconds() * high.periodSeconds(),
                        errors.frequencyHz(),
                        errors.decayPerSecond(),
                        errors.amplitude(),
                        errors.phaseRad(),
                        errors.decayPerSecond() / high.angularFrequency()));
    }

    private Oscillation shiftedBack(Oscillation low, double late, double gain) {
        double shift = envelope.shiftRadiansPerSecond();
        return new Oscillation(
                low.amplitude() / gain,
                low.decayPerSecond(),
                low.angularFrequency() + shift,
                low.phaseRad() + shift * late);
    }

    int bytes() {
        return envelope.bytes();
    }

    void writeTo(DataOutput out) throws IOException {
        EstimateLayout.write(head, out);
        out.writeInt(stride);
        envelope.writeTo(out);
    }

    static LongDecay readFrom(DataInput in) throws IOException {
        LongDecay decay = new LongDecay(EstimateLayout.read(in), in.readInt());
        decay.envelope.readFrom(in);
        return decay;
    }
}
