package dev.ringdown.health.oscillation;

import dev.ringdown.estimate.Kind;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.OscillationLimits;
import dev.ringdown.health.Severity;
import dev.ringdown.health.Wording;
import dev.ringdown.health.episode.Episode;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Turns the baselines' alarms into episodes: one for each type, however many modes or bands show the change. */
final class ChangeRule {
    private static final List<AnomalyType> TYPES = List.of(
            AnomalyType.DAMPING_DROP,
            AnomalyType.DAMPING_RISE,
            AnomalyType.FREQUENCY_SHIFT,
            AnomalyType.AMPLITUDE_CHANGE,
            AnomalyType.LEVEL_RISE);

    /** As a share of the critical change. */
    private static final double NO_LONGER_CRITICAL = 0.5;

    /** A tone under this share of the loudest is a harmonic, whose amplitude comes and goes. */
    static final double FAINT_TONE = 0.25;

    private final Map<AnomalyType, Episode> episodes = new EnumMap<>(AnomalyType.class);

    /** A fault stays open while the machine is in another state, until it is seen to be gone in its own. */
    void judge(
            Sensor sensor,
            Regimes regimes,
            Timestamp at,
            OscillationLimits limits,
            Wording wording,
            Consumer<Anomaly> out) {
        List<Change> all = regimes.all().stream()
                .flatMap(regime -> changes(regime, wording).stream())
                .filter(change -> change.cusum().isFiring())
                .toList();
        if (all.isEmpty() && episodes.isEmpty()) {
            return;
        }
        Comparator<Change> bySize = Comparator.comparingDouble(change -> change.size(limits));
        for (AnomalyType type : TYPES) {
            Optional<Change> worst = all.stream()
                    .filter(change ->
                            change.cusum().quantity.anomaly(change.cusum().rose()) == type)
                    .max(bySize);
            if (worst.isPresent()) {
                fire(sensor, type, worst.get(), at, limits, out);
            } else if (episodes.containsKey(type)) {
                Episode.Finding finding = regimes.present().stream()
                        .flatMap(regime -> changes(regime, wording).stream())
                        .filter(change -> change.cusum().quantity.anomaly(true) == type
                                || change.cusum().quantity.anomaly(false) == type)
                        .max(Comparator.comparing(
                                        (Change change) -> change.cusum().isFiring())
                                .thenComparing(bySize))
                        .map(back -> finding(
                                back, at, back.cusum().isFiring() ? back.describeLeap() : back.describeRecovery()))
                        .orElseGet(() -> new Episode.Finding(at, 0, 0, "The mode that had changed is no longer seen."));
                resolve(sensor, type, finding, out);
            }
        }
    }

    /** Any other change reshapes the spectrum too, and says more, so this one begins only where nothing else is raised. */
    void judgeSpectrum(
            Sensor sensor,
            Regimes regimes,
            Timestamp at,
            OscillationLimits limits,
            Wording wording,
            boolean newTone,
            Consumer<Anomaly> out) {
        AnomalyType type = AnomalyType.SPECTRUM_CHANGE;
        if (isOpen(type)) {
            if (regimes.all().stream()
                    .noneMatch(regime ->
                            regime.level.shape.isFiring() || movedPeak(regime).isPresent())) {
                resolve(
                        sensor,
                        type,
                        new Episode.Finding(at, Double.NaN, Double.NaN, "The spectrum has its usual shape again."),
                        out);
            }
        } else if (episodes.isEmpty() && !newTone) {
            OperatingRegime regime = regimes.present().orElse(null);
            if (regime != null && regime.level.shape.isPresent()) {
                SpectrumShape shape = regime.level.shape;
                beginSpectrumChange(sensor, shape.since(), shape.finding(at, regime.level.bands, limits, wording), out);
            } else if (regime != null) {
                movedPeak(regime)
                        .ifPresent(peak -> beginSpectrumChange(
                                sensor,
                                peak.since(),
                                new Episode.Finding(
                                        at,
                                        peak.value(),
                                        peak.expected(),
                                        "The spectrum has changed its shape: its peak at "
                                                + Change.digits(peak.expected()) + " Hz has moved to "
                                                + Change.digits(peak.value()) + " Hz. "
                                                + wording.advice(Wording.Symptom.RESHAPED)),
                                out));
            }
        }
    }

    private static Optional<Cusum> movedPeak(OperatingRegime regime) {
        return regime.modes.all().stream()
                .filter(ModeBaseline::isContactPeak)
                .map(peak -> peak.frequency)
                .filter(Cusum::isFiring)
                .findFirst();
    }

    private void beginSpectrumChange(Sensor sensor, Timestamp since, Episode.Finding finding, Consumer<Anomaly> out) {
        Episode episode = new Episode(AnomalyType.SPECTRUM_CHANGE, since);
        episodes.put(AnomalyType.SPECTRUM_CHANGE, episode);
        episode.fire(sensor, Severity.WARNING, finding, out);
    }

    /** The quantities that may raise an anomaly, and are in sight or doing so. */
    private static List<Change> changes(OperatingRegime regime, Wording wording) {
        boolean slip = regime.level.looksLikeUnitSlip();
        List<Change> changes = new ArrayList<>();
        double hum = regime.modes.humAmplitude();
        for (ModeBaseline mode : regime.modes.all()) {
            boolean faint = mode.kind() == Kind.STEADY
                    && Math.max(mode.strength.usual(), mode.strength.value()) < FAINT_TONE * hum;
            for (Cusum cusum : mode.cusums()) {
                if (mode.isLearnt() && !faint && !mode.isContactPeak() && (cusum.isFiring() || mode.missed() == 0)) {
                    changes.add(new Change(
                            cusum, mode.frequency.usual(), mode.frequency.usual(), wording, slip, mode.isHump()));
                }
            }
        }
        for (LevelBaseline.Band band : regime.level.bands) {
            changes.add(new Change(band.cusum(), band.lowHz(), band.highHz(), wording, slip, false));
        }
        if (regime.level.count() > 0) {
            double top = regime.level.bands.stream()
                    .mapToDouble(LevelBaseline.Band::highHz)
                    .max()
                    .orElse(Double.NaN);
            changes.add(new Change(regime.level.overall, 0, top, wording, slip, false));
        }
        return changes;
    }

    private void fire(
            Sensor sensor,
            AnomalyType type,
            Change change,
            Timestamp at,
            OscillationLimits limits,
            Consumer<Anomaly> out) {
        Episode episode = episodes.computeIfAbsent(
                type, unused -> new Episode(type, change.cusum().since()));
        Severity severity = change.size(limits) >= 1 && (!change.hump() || isOpen(AnomalyType.LEVEL_RISE))
                ? Severity.CRITICAL
                : Severity.WARNING;
        if (change.size(limits) < NO_LONGER_CRITICAL && episode.isAnnouncedAs(Severity.CRITICAL)) {
            episode.ease(sensor, severity, finding(change, at, change.describe()), out);
        } else if (!episode.isAnnouncedAs(severity) && !episode.isAnnouncedAs(Severity.CRITICAL)) {
            episode.fire(sensor, severity, finding(change, at, change.describe()), out);
        }
    }

    private static Episode.Finding finding(Change change, Timestamp at, String message) {
        return new Episode.Finding(at, change.cusum().value(), change.cusum().expected(), message);
    }

    void resolveAll(Sensor sensor, Episode.Finding finding, Consumer<Anomaly> out) {
        TYPES.forEach(type -> resolve(sensor, type, finding, out));
        resolve(sensor, AnomalyType.SPECTRUM_CHANGE, finding, out);
    }

    private void resolve(Sensor sensor, AnomalyType type, Episode.Finding finding, Consumer<Anomaly> out) {
        Episode episode = episodes.remove(type);
        if (episode != null) {
            episode.resolve(sensor, finding, out);
        }
    }

    boolean isOpen(AnomalyType type) {
        return episodes.containsKey(type);
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeByte(episodes.size());
        for (Map.Entry<AnomalyType, Episode> entry : episodes.entrySet()) {
            out.writeUTF(entry.getKey().name());
            entry.getValue().writeTo(out);
        }
    }

    void readFrom(DataInput in) throws IOException {
        for (int left = in.readByte(); left > 0; left--) {
            AnomalyType type = AnomalyType.valueOf(in.readUTF());
            episodes.put(type, Episode.readFrom(in, type));
        }
    }
}
