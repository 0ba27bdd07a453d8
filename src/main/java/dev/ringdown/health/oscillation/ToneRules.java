package dev.ringdown.health.oscillation;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Level;
import dev.ringdown.estimate.Mode;
import dev.ringdown.health.Anomaly;
import dev.ringdown.signal.Sensor;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Follows a sensor's tones: gives its own to their baselines, notices those that go missing, and those that are new. */
final class ToneRules {
    /** A tone is new if its RMS is this many times what its band has held until now. */
    private static final double TIMES_BAND = 1.5;

    /** Before a band is known, a tone after this many ring-downs without it has not always been there. */
    private static final int FIRST_RINGDOWNS = 3;

    /** A missing tone is known to be fainter once its band could hold no more than this share of it. */
    private static final double MISSING_SHARE = 0.6;

    private static final double FAINTEST_SHARE = 1e-3;

    final SustainedOscillationRule sustained = new SustainedOscillationRule();
    private final Headroom headroom = new Headroom();
    int toneFreeRingdowns;

    /** Those that the last window's estimate had, as bits in the order of the regime's tones. */
    private int heard;

    private boolean foreignHeard;
    private double foreignHz;
    private double foreignAmplitude;

    /** A new window begins, and the last one's tones have all been heard. */
    void closeWindow(Sensor sensor, OperatingRegime regime, Occasion occasion, Consumer<Anomaly> out) {
        List<ModeBaseline> tones = regime.modes.of(Kind.STEADY);
        for (int i = 0; i < tones.size(); i++) {
            Cusum amplitude = tones.get(i).strength;
            double hz = tones.get(i).lastHz();
            if ((heard & (1 << i)) == 0
                    && amplitude.baseline().isLearnt()
                    && headroom.rulesOut(hz, MISSING_SHARE * amplitude.usual())) {
                double bound = Math.max(headroom.amplitudeAt(hz).orElseThrow(), FAINTEST_SHARE * amplitude.usual());
                amplitude.see(Reading.atSpeed(bound, 0, occasion.circumstances()), occasion);
            }
        }
        // An episode from format 1 does not know its tone, and ends unless that is heard again.
        if (!foreignHeard && (foreignHz == 0 || headroom.rulesOut(foreignHz, MISSING_SHARE * foreignAmplitude))) {
            sustained.notHeard(sensor, occasion.start(), out);
        }
        skipWindow();
    }

    void openWindow(Level level) {
        headroom.open(level);
    }

    void skipWindow() {
        headroom.close();
        heard = 0;
        foreignHeard = false;
    }

    void see(
            Sensor sensor,
            OperatingRegime regime,
            List<Mode> tones,
            Estimate estimate,
            Occasion occasion,
            Consumer<Anomaly> out) {
        if (tones.isEmpty()) {
            toneFreeRingdowns = Math.min(toneFreeRingdowns + 1, FIRST_RINGDOWNS);
            sustained.notHeard(sensor, estimate.end(), out);
            return;
        }
        double loudest =
                Math.max(regime.modes.humAmplitude(), tones.get(0).oscillation().amplitude());
        Mode foreign = null;
        // The tones of a fault must not become normal, or its repair would be the next alarm.
        boolean louder = regime.level.cusums().stream().anyMatch(Cusum::isFiring);
        if (louder) {
            regime.modes.all().removeIf(mode -> mode.kind() == Kind.STEADY && !mode.isLearnt());
        }
        for (Mode tone : regime.modes.see(Kind.STEADY, tones, estimate, occasion)) {
            if (!occasion.accepting()
                    && !occasion.mains().hums(tone.oscillation().frequencyHz())
                    && isNew(tone, regime, estimate)) {
                foreign = foreign == null ? tone : foreign;
            } else if (tone.oscillation().amplitude() > Evidence.FAINT_TONE * loudest
                    && !sustained.isOpen()
                    && !louder) {
                regime.modes.adopt(Kind.STEADY, tone, estimate, occasion);
            }
        }
        List<ModeBaseline> known = regime.modes.of(Kind.STEADY);
        for (int i = 0; i < known.size(); i++) {
            heard |= known.get(i).missed() == 0 ? 1 << i : 0;
        }
        if (estimate.kind() == Kind.STEADY) {
            tones.forEach(headroom::heard);
        }
        if (foreign == null) {
            sustained.notHeard(sensor, estimate.end(), out);
        } else {
            foreignHeard = true;
            foreignHz = foreign.oscillation().frequencyHz();
            foreignAmplitude = foreign.oscillation().amplitude();
            sustained.heard(sensor, foreign.oscillation(), estimate, occasion.wording(), out);
        }
    }

    /** A tone that has only now been told from the rest of its band was there all along. */
    private boolean isNew(Mode tone, OperatingRegime regime, Estimate estimate) {
        double amplitude = tone.oscillation().amplitude();
        OptionalDouble band = regime.level.usualAt(tone.oscillation().frequencyHz());
        // A hum that grows brings its harmonics up with it.
        double hum = regime.modes.of(Kind.STEADY).stream()
                .filter(known -> known.isLearnt() && known.missed() == 0)
                .mapToDouble(known -> known.strength.value())
                .reduce(regime.modes.humAmplitude(), Math::max);
        boolean late = band.isPresent()
                ? amplitude / Math.sqrt(2) > TIMES_BAND * band.getAsDouble()
                : hum > 0 || toneFreeRingdowns == FIRST_RINGDOWNS;
        return (late || sustained.isOpen())
                && amplitude
                        > Math.max(
                                hum / (sustained.isOpen() ? 4 : 2),
                                TIMES_BAND * estimate.quality().noiseRms());
    }

    void writeTo(DataOutput out) throws IOException {
        headroom.writeTo(out);
        out.writeShort(heard);
        out.writeBoolean(foreignHeard);
        out.writeDouble(foreignHz);
        out.writeDouble(foreignAmplitude);
    }

    void readFrom(DataInput in) throws IOException {
        headroom.readFrom(in);
        heard = in.readShort();
        foreignHeard = in.readBoolean();
        foreignHz = in.readDouble();
        foreignAmplitude = in.readDouble();
    }
}
