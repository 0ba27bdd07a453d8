package dev.ringdown.estimate.background;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Explanation;
import dev.ringdown.estimate.Level;
import dev.ringdown.estimate.Mode;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.estimate.numeric.Whiteness;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The running spectrum of what a sensor does between events, and the tones, resonances and levels that it gives. Samples
 * come in runs. A gap or an event ends a run, and the spectrum carries on with the next.
 */
@Internal
public final class LastingMotion {
    /** The last follows a tone of 200,000 samples a period. */
    private static final int MOST_STAGES = 6;

    private static final double WINDOW_SECONDS = 1;

    /** A greater change of the step is another rate, whose spectrum has nothing to do with the last. */
    private static final double RATE_CHANGE = 0.05;

    /** A run this long is a record in its own right, and no mere burst. */
    private static final int WHOLE_RECORD = 16 * Periodogram.LONGEST;

    /** A sensor may rest for years. Once its spectrum has been flat for this long, only its level is kept up. */
    private static final int FLAT_SEGMENTS_TO_IDLE = 32;

    /** After so many idle windows its spectrum is taken afresh for a few segments, so that what is shown stays true. */
    private static final int IDLE_WINDOWS = 30;

    private static final int SEGMENTS_AWAKE = 6;

    private final EstimatorSettings settings;
    private final BiPredicate<Mode, Timestamp> isTail;
    private final BooleanSupplier isAtRest;
    private final List<Stage> stages = new ArrayList<>();
    private final Clock clock = new Clock();
    private final RawLevel raw = new RawLevel();
    private FineSpectrum fine = new FineSpectrum();
    private LevelMeter meter = new LevelMeter();

    /** The run's first value, which the stages count from. */
    private double level;

    private double variance;
    /** Whether nothing has come before this run that more could add to. */
    private boolean firstRun = true;

    private boolean outOfBand;

    /** While it idles, this goes on to count the windows. */
    private int flatSegments;

    private boolean idle;

    /** {@code isTail} tells whether a mode, from a time on, is only the last ring-down's. */
    public LastingMotion(EstimatorSettings settings, BiPredicate<Mode, Timestamp> isTail, BooleanSupplier isAtRest) {
        this.isAtRest = isAtRest;
        this.settings = settings;
        this.isTail = isTail;
    }

    /** Takes evenly spaced values that go on with the run, or begin one. */
    public void add(
            Timestamp start,
            double stepSeconds,
            double[] values,
            int from,
            int until,
            SensorTracker.Listener listener) {
        if (stages.isEmpty() || Math.abs(stepSeconds / clock.stepSeconds() - 1) > RATE_CHANGE) {
            endRun(listener);
            forget();
            stages.add(new Stage(0));
            clock.begin(start, stepSeconds);
        }
        if (flatSegments >= FLAT_SEGMENTS_TO_IDLE + IDLE_WINDOWS) {
            endRun(listener);
            stages.clear();
            stages.add(new Stage(0));
            idle = false;
            flatSegments = FLAT_SEGMENTS_TO_IDLE - SEGMENTS_AWAKE;
        }
        boolean idles = isAtRest.getAsBoolean() && flatSegments >= FLAT_SEGMENTS_TO_IDLE;
        if (idles != idle) {
            endRun(listener);
            idle = idles;
            // The slower stages would show what they last held, such as a tone that ended minutes ago.
            stages.subList(idles ? 1 : stages.size(), stages.size()).clear();
            flatSegments = idles ? flatSegments : 0;
        }
        level = clock.samples() == 0 ? values[from] : level;
        double first = clock.seconds(start);
        clock.add(first, first + (until - from - 1) * stepSeconds, until - from);
        if (idle) {
            meter.addWhite(Series.of(values, from, until), first);
            if (meter.samples() * clock.stepSeconds() >= WINDOW_SECONDS && meter.samples() >= Periodogram.LONGEST / 2) {
                giveLevel(listener);
            }
        } else {
            feed(stages.get(0), values, from, until, level, listener);
        }
    }

    private void feed(Stage stage, double[] values, int from, int until, double less, SensorTracker.Listener listener) {
        for (int next = from; next < until; ) {
            next += stage.fill(values, next, until, less);
            if (stage.isFull()) {
                double[] slower = stage.decimated();
                take(stage);
                if (stage.index == 0 && meter.samples() * clock.stepSeconds() >= WINDOW_SECONDS) {
                    closeWindow(false, listener);
                }
                if (stage.resonances.isDue(stage.average, clock.stepSeconds() * stage.stride(), false)) {
                    measure(stage, false, false, List.of(), listener);
                }
                stage.advance();
                passDown(stage, slower, listener);
            }
        }
    }

    private void passDown(Stage stage, double[] slower, SensorTracker.Listener listener) {
        if (stage.index + 1 < MOST_STAGES && slower.length > 0) {
            if (stage.index + 1 == stages.size()) {
                stages.add(new Stage(stages.size()));
            }
            feed(stages.get(stage.index + 1), slower, 0, slower.length, 0, listener);
        }
    }

    /** Takes the samples that a stage holds as a segment. */
    private void take(Stage stage) {
        Periodogram spectrum = new Periodogram(stage.samples(), stage.size());
        int fresh = stage.fresh();
        double step = clock.stepSeconds() * stage.stride();
        double start = clock.seconds(stage.position(0));
        if (stage.index == 0) {
            meter.add(stage.samples(), spectrum, fresh, start + (spectrum.length - fresh) * step);
            variance = spectrum.sum(1, spectrum.power.length);
            fine.add(stage.samples(), stage.size() - fresh, stage.size(), start + (stage.size() - 1) * step, step);
        }
        stage.tones.add(
                spectrum,
                stage.top(),
                firstRun && stage.index == 0,
                variance,
                start + spectrum.length * step / 2,
                step);
        flatSegments = isFlat() ? Math.min(FLAT_SEGMENTS_TO_IDLE, flatSegments + (stage.index == 0 ? 1 : 0)) : 0;
        int bins = (int) Math.min(spectrum.power.length, 1.25 * stage.top() * spectrum.power.length);
        stage.average.add(spectrum, bins, fresh, start, start + (spectrum.length - 1) * step);
        for (ToneTrack track : stage.tones.tracks) {
            if (track.isTone() || track.retracts()) {
                // The window's skirts fall with the sixth power of the distance.
                double reach = Math.max(track.width, Math.cbrt(Math.sqrt(track.timesFloor())) / spectrum.length);
                for (int i = stage.index; i < stages.size(); i++) {
                    Stage slower = stages.get(i);
                    double ratio = (double) slower.stride() / stage.stride();
                    double half = slower.equals(stage) ? reach : Math.max(reach, ratio * track.width / 2);
                    slower.average.mask(track.cycles * ratio - half, track.cycles * ratio + half, track.isTone());
                }
            }
        }
    }

    private boolean isFlat() {
        boolean flat = isAtRest.getAsBoolean();
        for (int i = 0; flat && i < stages.size(); i++) {
            flat = !stages.get(i).resonances.hasMeasured()
                    && !stages.get(i).tones.hasRecurring();
        }
        return flat;
    }

    private void closeWindow(boolean last, SensorTracker.Listener listener) {
        double total = meter.samples() > 0 ? meter.variance() : variance;
        giveLevel(listener);
        fine.beginWindow();
        if (total > 0 && !flickers()) {
            ToneReport report = new ToneReport(stages, fine, clock, total, settings);
            report.give(level, last, isTail, listener);
            outOfBand |= report.isOutOfBand();
            if (last && listener.wantsExplanations()) {
                explain(clock.seconds(0), clock.seconds(clock.samples() - 1.0), report.refused(stages), listener);
            }
        }
    }

    private void giveLevel(SensorTracker.Listener listener) {
        Level measured = meter.close(clock);
        flatSegments += idle && measured != null ? 1 : 0;
        if (measured != null && !raw.replaces(measured)) {
            listener.measured(measured);
        }
    }

    private boolean flickers() {
        return Whiteness.flickers(stages.get(0).held());
    }

    /** Returns the peaks that it refused. */
    private List<Explanation.Refused> measure(
            Stage stage,
            boolean runEnded,
            boolean alone,
            List<Explanation.Refused> missed,
            SensorTracker.Listener listener) {
        if (flickers()) {
            return List.of();
        }
        ResonanceReport report = new ResonanceReport(stages, stage, clock, settings.band(), alone, missed);
        report.give(level + stages.get(0).held().mean(), variance, isTail, listener);
        outOfBand |= report.isOutOfBand();
        // An average that goes on may yet give them.
        if (listener.wantsExplanations() && (runEnded || !report.modes().isEmpty())) {
            explain(stage.average.startSeconds(), stage.average.endSeconds(), report.refused(), listener);
        }
        if (!alone || !report.modes().isEmpty()) {
            stage.resonances.measured(stage.average, report.modes());
        }
        return report.refused();
    }

    private void explain(double from, double until, List<Explanation.Refused> peaks, SensorTracker.Listener listener) {
        if (!peaks.isEmpty()) {
            String reason = "its spectrum has peaks that are not given";
            listener.explained(new Explanation(
                    clock.time(from), clock.time(until), false, "background", reason, Double.NaN, peaks));
        }
    }

    /** Makes what it can of the run's last samples. */
    public void endRun(SensorTracker.Listener listener) {
        if (clock.samples() == 0) {
            return;
        } else if (idle) {
            giveLevel(listener);
            clock.endRun();
            return;
        }
        for (int i = 0; i < stages.size(); i++) {
            passDown(stages.get(i), stages.get(i).decimated(), listener);
            if (stages.get(i).hasRemnant()) {
                take(stages.get(i));
            }
        }
        if (firstRun) {
            // Low tones that crowd each other in the first stage lie apart in the second.
            stages.stream().limit(2).forEach(stage -> stage.tones.tracks.forEach(ToneTrack::judgeAlone));
        }
        closeWindow(true, listener);
        List<Explanation.Refused> missed = List.of();
        for (int i = stages.size() - 1; i >= 0; i--) {
            Stage stage = stages.get(i);
            boolean alone = firstRun || clock.samples() >= WHOLE_RECORD;
            boolean due = alone
                    ? stage.average.segments() > 0
                    : stage.resonances.isDue(stage.average, clock.stepSeconds() * stage.stride(), true);
            missed = due ? measure(stage, true, alone, missed, listener) : List.of();
        }
        stages.forEach(Stage::endRun);
        fine.endRun();
        clock.endRun();
        firstRun &= !hasPeaks() && !stages.get(0).average.isSettled();
    }

    public void forget() {
        stages.clear();
        clock.endRun();
        meter = new LevelMeter();
        fine = new FineSpectrum();
        flatSegments = 0;
        idle = false;
        firstRun = true;
    }

    /** The meter that is given every sample, before any is taken for a spike or an event. Its owner stores it. */
    public RawLevel rawLevel() {
        return raw;
    }

    /** Whether a tone or a resonance was left out because none lay in the band. */
    public boolean sawOutOfBand() {
        return outOfBand;
    }

    /** Whether any peak stands out, be it understood or not. */
    public boolean hasPeaks() {
        return stages.stream().flatMap(stage -> stage.tones.tracks.stream()).anyMatch(ToneTrack::standsOut);
    }

    /** Null before the first segment. */
    public @Nullable AveragedSpectrum spectrum() {
        List<Mode> tones = stages.isEmpty()
                ? List.of()
                : new ToneReport(stages, fine, clock, variance, settings).modes(clock.seconds(0));
        return JoinedSpectrum.of(stages, clock.stepSeconds(), tones);
    }

    public int bytes() {
        int bytes = fine.bytes();
        for (Stage stage : stages) {
            bytes += stage.bytes();
        }
        return bytes;
    }

    public void writeTo(DataOutput out) throws IOException {
        clock.writeTo(out);
        meter.writeTo(out);
        out.writeDouble(level);
        out.writeDouble(variance);
        out.writeBoolean(firstRun);
        out.writeBoolean(outOfBand);
        out.writeByte(flatSegments);
        out.writeBoolean(idle);
        out.writeByte(stages.size());
        for (Stage stage : stages) {
            stage.writeTo(out);
        }
        fine.writeTo(out);
    }

    public void readFrom(DataInput in, int version) throws IOException {
        clock.readFrom(in);
        meter.readFrom(in);
        level = in.readDouble();
        variance = in.readDouble();
        firstRun = in.readBoolean();
        outOfBand = in.readBoolean();
        flatSegments = in.readByte();
        idle = in.readBoolean();
        for (int left = in.readByte(); left > 0; left--) {
            stages.add(new Stage(stages.size()));
            stages.get(stages.size() - 1).readFrom(in);
        }
        if (version >= 6) {
            fine.readFrom(in);
        }
    }
}
