package dev.ringdown.health.oscillation;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Description;
import dev.ringdown.diagnosis.Mains;
import dev.ringdown.diagnosis.Orders;
import dev.ringdown.diagnosis.Resonance;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Level;
import dev.ringdown.estimate.Mode;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.BaselineView;
import dev.ringdown.health.Circumstances;
import dev.ringdown.health.HeldBack;
import dev.ringdown.health.LearntState;
import dev.ringdown.health.Observation;
import dev.ringdown.health.OscillationLimits;
import dev.ringdown.health.Wording;
import dev.ringdown.health.episode.Episode;
import dev.ringdown.health.trend.Measure;
import dev.ringdown.health.trend.Trends;
import dev.ringdown.signal.FormatVersion;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Every rule on how one sensor vibrates, with what it has learnt. Not thread-safe. */
@Internal
public final class OscillationHealth {
    /** Format 1 has one set of baselines, with no level, temperature or wander. The levels of format 2 lack trains of impacts. Format 4 adds the shape of the spectrum. */
    private static final int FORMAT_VERSION = 4;

    /** Among a ring-down's modes, one that loses less than this share meanwhile is a tone. */
    private static final double TONE_FALL = 0.05;

    /** One that was fitted as losing this many nepers is no tone, however wide a poor fit makes its errors. */
    private static final double CLEAR_FALL = 1;

    /** After {@link #keep}, this many levels and ring-downs are accepted: enough to learn each. */
    private static final int READINGS_TO_KEEP = 3 * BaselineRegression.READINGS_TO_LEARN;

    /** Windows overlap, so one may end a little before the first that was heard. */
    private static final double SET_BACK_SECONDS = 60;

    @Internal
    public static final int READINGS_TO_LEARN = BaselineRegression.READINGS_TO_LEARN;

    private Regimes regimes = new Regimes();
    private final ChangeRule changes = new ChangeRule();
    private final ToneRules tones = new ToneRules();
    private final GrowingOscillationRule growing = new GrowingOscillationRule();
    private @Nullable Timestamp firstHeard;
    private Timestamp lastHeard = Timestamp.ZERO;
    private int readingsToKeep;
    private Wording wording = Wording.UNDESCRIBED;
    private Mains mains = Mains.ANY_MACHINE;
    private OscillationLimits limits = OscillationLimits.DEFAULTS;

    public void observe(
            Observation observation,
            Circumstances circumstances,
            OscillationLimits theirLimits,
            Consumer<Anomaly> out) {
        limits = theirLimits;
        wording = wording.running(changes.isOpen(AnomalyType.LEVEL_RISE)
                || regimes.present().filter(OperatingRegime::isOnlyStruck).isEmpty());
        if (circumstances.changing() && !(observation instanceof Observation.Progress)) {
            // A run-up or a run-down is neither state.
            tones.skipWindow();
        } else if (observation instanceof Observation.Estimated estimated) {
            Occasion occasion =
                    occasion(estimated.estimate().start(), estimated.estimate().end(), circumstances);
            if (!occasion.accepting() || estimated.estimate().kind() != Kind.GROWING) {
                growing.observe(observation, wording, out);
            }
            see(observation.sensor(), estimated.estimate(), occasion, out);
        } else if (observation instanceof Observation.Measured measured) {
            see(
                    observation.sensor(),
                    measured.level(),
                    occasion(measured.level().start(), measured.level().end(), circumstances),
                    out);
        } else if (observation instanceof Observation.Progress progress) {
            firstHeard = firstHeard == null ? progress.time() : firstHeard;
            lastHeard = progress.time();
            growing.observe(observation, wording, out);
        }
    }

    private Occasion occasion(Timestamp start, Timestamp end, Circumstances circumstances) {
        if (firstHeard != null && firstHeard.secondsSince(end) > SET_BACK_SECONDS) {
            // The clock was set back while nothing remembered it. That must not open the time of learning again.
            firstHeard = start.plusSeconds(-lastHeard.secondsSince(firstHeard));
        }
        firstHeard = firstHeard == null ? start : firstHeard;
        lastHeard = end;
        return new Occasion(
                start,
                circumstances,
                limits,
                wording,
                mains,
                readingsToKeep > 0 || start.secondsSince(firstHeard) < limits.learnForSeconds());
    }

    private void see(Sensor sensor, Level level, Occasion occasion, Consumer<Anomaly> out) {
        regimes.present()
                .filter(regime -> regime.serves(occasion.circumstances()))
                .ifPresentOrElse(regime -> tones.closeWindow(sensor, regime, occasion, out), tones::skipWindow);
        // A sensor that is stuck has no level, and says nothing of its machine.
        if (level.rms() > 0) {
            OperatingRegime regime = regimes.choose(occasion, each -> each.level.strangeness(level, occasion));
            // A new tone must not be learnt as the level of its band.
            if (!tones.sustained.isOpen() || regime.level.overall.baseline().isLearnt()) {
                regime.level.see(level, occasion);
            }
            tones.openWindow(level);
            readingsToKeep = Math.max(0, readingsToKeep - 1);
        }
        changes.judge(sensor, evidence(level.end()), out);
    }

    private void see(Sensor sensor, Estimate estimate, Occasion occasion, Consumer<Anomaly> out) {
        Kind kind = estimate.kind();
        if (kind == Kind.GROWING || kind == Kind.APERIODIC) {
            return;
        }
        double seconds = estimate.end().secondsSince(estimate.start());
        List<Mode> steady = new ArrayList<>();
        List<Mode> resonances = new ArrayList<>();
        for (Mode mode : estimate.modes()) {
            boolean lasts = kind == Kind.RINGDOWN && !mode.equals(estimate.mainMode()) && lasts(mode, seconds);
            (kind == Kind.STEADY || lasts ? steady : resonances).add(mode);
        }
        // A noise-driven mode is too uncertain, and spans too long, to tell one regime from another.
        OperatingRegime regime = regimes.choose(
                occasion, each -> kind == Kind.AMBIENT ? OptionalDouble.empty() : each.strangeness(estimate, occasion));
        if (!resonances.isEmpty()) {
            for (Mode mode : regime.modes.see(kind, resonances, estimate, occasion)) {
                regime.modes.adopt(kind, mode, estimate, occasion);
            }
        }
        if (kind != Kind.AMBIENT) {
            regime.modes.takeRinging(steady, estimate, occasion);
            tones.see(sensor, regime, steady, estimate, occasion, out);
        }
        readingsToKeep = Math.max(0, readingsToKeep - (kind == Kind.RINGDOWN ? 1 : 0));
        changes.judge(sensor, evidence(estimate.end()), out);
    }

    private Evidence evidence(Timestamp at) {
        return new Evidence(regimes, at, limits, wording, mains);
    }

    @Internal
    public List<HeldBack> heldBack() {
        return evidence(lastHeard).heldBack();
    }

    private static boolean lasts(Mode mode, double seconds) {
        double nepers = mode.oscillation().decayPerSecond() * seconds;
        return nepers - 3 * mode.errors().decayPerSecond() * seconds < TONE_FALL && nepers < CLEAR_FALL;
    }

    /** Adds an observation from a backlog to the trends. A copy judges it, so that nothing here changes. */
    public void fillIn(Observation late, Circumstances circumstances, OscillationLimits theirLimits, Trends trends) {
        OscillationHealth copy = new OscillationHealth();
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            writeTo(new DataOutputStream(bytes));
            copy.readFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        copy.observe(late, circumstances, theirLimits, anomaly -> {});
        copy.feed(trends::fillIn);
    }

    /** Judges with the speed that the machine was last found to run at, which may be NaN. */
    @Internal
    public void describe(Description machine, double shaftHz) {
        double hz = Double.isNaN(shaftHz) && machine.speedRpm() != null ? machine.speedRpm() / 60 : shaftHz;
        wording = new Wording(machine.kind(), machine.measuredIn(), false, new Orders(shaftHz, machine.bearings()));
        mains = new Mains(hz);
    }

    /** The structure's modes, in whatever way of running they were seen. */
    @Internal
    public List<Resonance> resonances() {
        return regimes.all().stream()
                .flatMap(regime -> regime.modes.all().stream())
                .flatMap(mode -> mode.resonance().stream())
                .toList();
    }

    /** How many readings it has, while those are too few to judge it by. */
    @Internal
    public OptionalInt learning() {
        return regimes.present().map(OperatingRegime::learning).orElse(OptionalInt.of(0));
    }

    @Internal
    public boolean isCriticallyLoud() {
        return changes.isCritical(AnomalyType.LEVEL_RISE);
    }

    /** The RMS of the latest level, or NaN before there is one. */
    public double lastLevel() {
        return regimes.present()
                .filter(regime -> regime.level.count() > 0)
                .map(regime -> regime.level.overall.value())
                .orElse(Double.NaN);
    }

    /** Multiplies every amplitude that has been learnt, because the sensor's scale or unit has changed. */
    public void scale(double factor, Trends trends) {
        double shift = Math.log(factor);
        for (OperatingRegime regime : regimes.all()) {
            regime.level.cusums().forEach(cusum -> cusum.shift(shift, 0));
            regime.level.shape.shift(shift);
            regime.modes.of(Kind.STEADY).forEach(tone -> tone.strength.shift(shift, 0));
            // A ring-down's frequency and damping are learnt against its amplitude.
            regime.modes.of(Kind.RINGDOWN).forEach(mode -> mode.cusums().forEach(cusum -> cusum.shift(0, shift)));
        }
        tones.skipWindow();
        growing.scale(factor);
        trends.scale(Measure.LEVEL, factor);
        trends.scale(Measure.TONE_AMPLITUDE, factor);
    }

    /** The times to come are on a clock that was set by so many seconds. */
    public void shiftTimes(double seconds) {
        firstHeard = firstHeard == null ? null : firstHeard.plusSeconds(seconds);
        lastHeard = lastHeard.plusSeconds(seconds);
    }

    /** Adds what the last observation showed, so it is called after each. */
    public void feed(Trends trends) {
        feed(trends::add);
    }

    private void feed(TrendFeed.Sink trends) {
        regimes.present().ifPresent(new TrendFeed(trends, lastHeard.secondsSince(Timestamp.ZERO), limits)::take);
        for (OperatingRegime regime : regimes.all()) {
            regime.level.overall.fresh = null;
            for (ModeBaseline mode : regime.modes.all()) {
                mode.frequency.fresh = null;
                mode.strength.fresh = null;
            }
        }
    }

    /** The present regime comes first. */
    public List<LearntState> learnt() {
        return regimes.all().stream()
                .map(OperatingRegime::learnt)
                .filter(state -> !state.isEmpty())
                .toList();
    }

    /** Ends every episode and forgets the baselines. What the sensor does next is its new normal. */
    public void relearn(Sensor sensor, Timestamp at, Consumer<Anomaly> out) {
        endAll(sensor, new Episode.Finding(at, 0, 0, "An operator had the sensor learn its baseline again."), out);
        regimes = new Regimes();
        firstHeard = null;
        readingsToKeep = 0;
        tones.toneFreeRingdowns = 0;
    }

    /** Ends every episode, and adds what the sensor does next to what is normal. */
    public void keep(Sensor sensor, Timestamp at, Consumer<Anomaly> out) {
        endAll(sensor, new Episode.Finding(at, 0, 0, "An operator added this behaviour to what is normal."), out);
        regimes.all().forEach(OperatingRegime::standDown);
        readingsToKeep = READINGS_TO_KEEP;
    }

    /** Resolves every open episode, because nothing more will be heard of the sensor. */
    public void abandon(Sensor sensor, Consumer<Anomaly> out) {
        endAll(
                sensor,
                new Episode.Finding(lastHeard, 0, 0, "The sensor stopped sending long ago, and is no longer watched."),
                out);
    }

    private void endAll(Sensor sensor, Episode.Finding finding, Consumer<Anomaly> out) {
        changes.resolveAll(sensor, finding, out);
        tones.sustained.end(sensor, finding, out);
        tones.skipWindow();
        growing.end(sensor, finding, out);
    }

    /** Of the present regime, with the last limits. A mode seen once or twice may be chance, and is left out. */
    public List<BaselineView> baselines() {
        return regimes.present().stream()
                .flatMap(regime -> regime.modes.all().stream())
                .map(mode -> mode.view(limits))
                .filter(view -> view.count() > 2)
                .toList();
    }

    public void writeTo(DataOutput out) throws IOException {
        out.writeByte(FORMAT_VERSION);
        regimes.writeTo(out);
        changes.writeTo(out);
        tones.sustained.writeTo(out);
        growing.writeTo(out);
        out.writeBoolean(firstHeard != null);
        (firstHeard == null ? Timestamp.ZERO : firstHeard).writeTo(out);
        lastHeard.writeTo(out);
        out.writeByte(tones.toneFreeRingdowns);
        out.writeByte(readingsToKeep);
        tones.writeTo(out);
        for (double value : new double[] {
            limits.dampingShare(),
            limits.frequencyShare(),
            limits.amplitudeShare(),
            limits.levelShare(),
            limits.learnForSeconds()
        }) {
            out.writeDouble(value);
        }
    }

    /** Fills a blank one with what {@link #writeTo} wrote. */
    public void readFrom(DataInput in) throws IOException {
        int version = FormatVersion.read(in, FORMAT_VERSION, "the state of the baselines");
        regimes.readFrom(in, version);
        changes.readFrom(in);
        tones.sustained.readFrom(in);
        growing.readFrom(in);
        boolean heard = in.readBoolean();
        Timestamp first = Timestamp.readFrom(in);
        firstHeard = heard ? first : null;
        lastHeard = Timestamp.readFrom(in);
        if (version == 1) {
            readRestOfFormatOne(in);
            return;
        }
        tones.toneFreeRingdowns = in.readByte();
        readingsToKeep = in.readByte();
        tones.readFrom(in);
        limits = new OscillationLimits(
                in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble());
    }

    /** That format told a stopped hum by the time since its last estimate, and not in the hum's own baseline. */
    private void readRestOfFormatOne(DataInput in) throws IOException {
        Timestamp lastTone = Timestamp.readFrom(in);
        tones.toneFreeRingdowns = in.readByte();
        boolean silent = in.readInt() == 0;
        OscillationLimits usual = OscillationLimits.DEFAULTS;
        limits = new OscillationLimits(
                in.readDouble(), in.readDouble(), in.readDouble(), usual.levelShare(), usual.learnForSeconds());
        if (silent && changes.isOpen(AnomalyType.AMPLITUDE_CHANGE)) {
            regimes.all().get(0).modes.of(Kind.STEADY).forEach(tone -> tone.strength.fireAsGone(lastTone, limits));
        }
    }
}
