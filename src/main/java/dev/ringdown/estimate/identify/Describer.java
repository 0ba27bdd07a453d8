package dev.ringdown.estimate.identify;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.AmplitudeDependence;
import dev.ringdown.estimate.AperiodicResponse;
import dev.ringdown.estimate.CrossingEstimate;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Explanation;
import dev.ringdown.estimate.FitQuality;
import dev.ringdown.estimate.Flag;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Method;
import dev.ringdown.estimate.Mode;
import dev.ringdown.estimate.StandardErrors;
import dev.ringdown.estimate.crossing.CrossingMethod;
import dev.ringdown.estimate.fit.Component;
import dev.ringdown.estimate.fit.Fit;
import dev.ringdown.estimate.fit.Model;
import dev.ringdown.estimate.modal.AperiodicFit;
import dev.ringdown.estimate.modal.FittedMode;
import dev.ringdown.estimate.modal.ModalLimits;
import dev.ringdown.estimate.modal.Motion;
import dev.ringdown.estimate.modal.RefusedTerm;
import dev.ringdown.estimate.modal.Segment;
import dev.ringdown.estimate.numeric.Recorded;
import dev.ringdown.estimate.numeric.Sinusoid;
import dev.ringdown.estimate.numeric.SinusoidErrors;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns what was fitted in a trace's units into estimates in the sensor's, by the chosen method. */
@Internal
public final class Describer {
    /** Less change than this between the loud and the faint part is not worth a flag. */
    private static final double NOTABLE_DAMPING_CHANGE = 0.08;

    private static final double NOTABLE_FREQUENCY_CHANGE = 0.002;

    private static final double POOR_MISFIT = 0.1;
    private static final double NOISY_SHARE = 0.5;

    private final EstimatorSettings settings;
    private final Recorded recorded;
    private final Timestamp origin;
    private final double[] spikeSeconds;

    public Describer(EstimatorSettings settings, Recorded recorded, Timestamp origin, double[] spikeSeconds) {
        this.settings = settings;
        this.recorded = recorded;
        this.origin = origin;
        this.spikeSeconds = spikeSeconds;
    }

    public Recorded recorded() {
        return recorded;
    }

    /** The time on the sensor's clock, to a ten-thousandth of a step: further digits are only rounding. */
    public Timestamp time(double steps) {
        int digits = (int) Math.ceil(3.9 - Math.log10(recorded.stepSeconds() / recorded.stride()));
        return origin.plusSeconds(recorded.seconds(steps)).rounded(digits);
    }

    Mode inSensorUnits(FittedMode mode) {
        return inSensorUnits(mode.oscillation(), mode.errors());
    }

    Mode inSensorUnits(Sinusoid oscillation, SinusoidErrors errors) {
        double step = recorded.stepSeconds();
        return new Mode(
                recorded.inSensorUnits(oscillation),
                new StandardErrors(
                        errors.periodSamples() * step,
                        errors.cyclesPerSample() / step,
                        errors.decayPerSample() / step,
                        errors.amplitude() * recorded.scale(),
                        errors.phaseRad(),
                        errors.dampingRatio()));
    }

    /** What a segment was taken for, with the terms of its fit that were refused. */
    public Explanation explain(Segment segment, Verdict verdict, List<RefusedTerm> refused, double margin) {
        List<Explanation.Refused> terms = new ArrayList<>();
        for (RefusedTerm term : refused) {
            Oscillation line = recorded.inSensorUnits(term.oscillation());
            terms.add(new Explanation.Refused(
                    line.frequencyHz(),
                    line.decayPerSecond(),
                    line.amplitude(),
                    term.reason().clause()));
        }
        double last = segment.trace().time(Math.max(0, segment.until() - 1));
        double until = verdict instanceof Verdict.Settled settled ? Math.min(last, settled.until()) : last;
        double from = segment.size() == 0
                ? last
                : verdict instanceof Verdict.Settled settled ? settled.from() : segment.start();
        return new Explanation(
                time(from),
                time(until),
                segment.struck(),
                verdict.reason().takenFor(),
                verdict.reason().clause(),
                margin,
                terms,
                verdict instanceof Verdict.Ringdown ringdown ? curveOf(ringdown.motion()) : null);
    }

    /** It holds on to no samples. */
    private DoubleUnaryOperator curveOf(Motion motion) {
        Model model = motion.fit().model();
        double start = motion.start();
        double level = recorded.level();
        double scale = recorded.scale();
        double step = recorded.stepSeconds();
        return seconds -> level + scale * model.at(start + seconds / step);
    }

    /** The estimate of a motion whose main mode is the first of {@code modes}. */
    public Estimate describe(Kind kind, Motion motion, List<FittedMode> modes, boolean truncated) {
        Trace samples = recorded.trace().between(motion.start(), motion.end());
        FittedMode main = modes.get(0);
        Fit fit = motion.fit();
        MethodChoice chosen = MethodChoice.of(settings, recorded, samples, motion, modes);
        CrossingMethod.Reading reading = chosen.reading();
        AmplitudeDependence dependence = kind == Kind.RINGDOWN ? dependence(main, motion) : null;

        Set<Flag> flags = flags(samples);
        addIf(flags, Flag.TRUNCATED, truncated);
        addIf(flags, Flag.AMPLITUDE_DEPENDENT, dependence != null);
        addIf(flags, Flag.CLIPPED, motion.rails().cut(fit, motion.segment().reach()));
        addIf(flags, Flag.MORE_MODES, modes.size() > ModalLimits.MOST_MODES);
        addIf(
                flags,
                Flag.NOISY,
                chosen.squares() > NOISY_SHARE * fit.trace().series().sumOfSquares());
        addIf(flags, Flag.POOR_FIT, motion.misfit(main) > POOR_MISFIT);
        addIf(
                flags,
                Flag.OUTLIERS,
                motion.rails().inside(samples).size() > fit.trace().size());

        List<Mode> reported = new ArrayList<>();
        modes.stream().limit(ModalLimits.MOST_MODES).forEach(mode -> reported.add(inSensorUnits(mode)));
        reported.set(0, inSensorUnits(chosen.oscillation(), chosen.errors()));
        return new Estimate(
                kind,
                chosen.method(),
                time(motion.start()),
                time(motion.end()),
                reported,
                reading == null ? null : crossingEstimate(reading),
                null,
                dependence,
                quality(chosen.level(), fit.model().drift(), chosen.squares(), fit.trace()),
                flags);
    }

    private CrossingEstimate crossingEstimate(CrossingMethod.Reading reading) {
        return new CrossingEstimate(
                recorded.inSensorUnits(reading.oscillation()),
                reading.k() * recorded.stride(),
                reading.crossings().count());
    }

    private @Nullable AmplitudeDependence dependence(FittedMode mode, Motion motion) {
        if (mode.fitted().backbone() == null) {
            return null;
        }
        double visible = Math.min(mode.duration(motion.start(), motion.noise()), 3 / mode.decay());
        double half = Math.min(mode.span(), visible) / 2;
        Sinusoid high = middleOf(mode.fitted(), motion.start(), half);
        Sinusoid low = middleOf(mode.fitted(), motion.start() + half, half);
        boolean notable = Math.abs(high.decayPerSample() - low.decayPerSample()) > NOTABLE_DAMPING_CHANGE * mode.decay()
                || Math.abs(high.radiansPerSample() - low.radiansPerSample()) > NOTABLE_FREQUENCY_CHANGE * mode.alpha();
        return notable ? new AmplitudeDependence(recorded.inSensorUnits(high), recorded.inSensorUnits(low)) : null;
    }

    private static Sinusoid middleOf(Component bent, double start, double span) {
        return bent.straightened(start, start + span).oscillation().from(span / 2);
    }

    private FitQuality quality(double level, double drift, double squares, Trace samples) {
        return new FitQuality(
                recorded.level() + level * recorded.scale(),
                drift * recorded.scale() / recorded.stepSeconds(),
                Math.sqrt(squares / samples.size()) * recorded.scale(),
                1 - squares / samples.series().sumOfSquares());
    }

    Estimate describe(AperiodicFit fit, AperiodicFit.Response inSteps, boolean truncated) {
        double step = recorded.stepSeconds();
        Trace samples = fit.trace();
        Set<Flag> flags = flags(samples);
        addIf(flags, Flag.TRUNCATED, truncated);
        return new Estimate(
                Kind.APERIODIC,
                Method.REFINED,
                time(samples.start()),
                time(samples.end()),
                List.of(),
                null,
                new AperiodicResponse(
                        inSteps.slowRatePerSample() / step,
                        inSteps.fastRatePerSample() / step,
                        inSteps.slowRateError() / step,
                        inSteps.fastRateError() / step,
                        inSteps.displacement() * recorded.scale(),
                        inSteps.velocityPerSample() * recorded.scale() / step),
                null,
                quality(fit.level(), 0, fit.squares(), samples),
                flags);
    }

    private Set<Flag> flags(Trace samples) {
        double start = recorded.seconds(samples.start());
        double end = recorded.seconds(samples.end());
        int spikes = 0;
        for (double time : spikeSeconds) {
            spikes += time > start && time < end ? 1 : 0;
        }
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        addIf(flags, Flag.OUTLIERS, spikes > 0);
        addIf(flags, Flag.GAPS, samples.missing() > spikes);
        return flags;
    }

    private static void addIf(Set<Flag> flags, Flag flag, boolean holds) {
        if (holds) {
            flags.add(flag);
        }
    }
}
