package dev.ringdown.health.oscillation;

import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.Severity;
import dev.ringdown.health.Wording;
import dev.ringdown.health.episode.Episode;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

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

    /** A peak of a bearing's housing moves by 1.5% as it runs in, so it must move this many times as far as a mode. */
    private static final double PEAK_TIMES_MODE = 2.5;

    private final Map<AnomalyType, Episode> episodes = new EnumMap<>(AnomalyType.class);

    /** A fault stays open while the machine is in another state, until it is seen to be gone in its own. */
    void judge(Sensor sensor, Evidence evidence, Consumer<Anomaly> out) {
        List<Change> firing = evidence.firing();
        for (AnomalyType type : firing.isEmpty() && episodes.isEmpty() ? List.<AnomalyType>of() : TYPES) {
            List<Change> ofType = firing.stream()
                    .filter(change -> change.type() == type && (isOpen(type) || !evidence.mayBeRinging(change)))
                    .toList();
            if (!ofType.isEmpty()) {
                fire(sensor, type, ofType, evidence, out);
            } else if (isOpen(type)) {
                resolve(sensor, type, recovery(type, evidence), out);
            }
        }
        judgeSpectrum(sensor, evidence, out);
    }

    private void fire(Sensor sensor, AnomalyType type, List<Change> changes, Evidence evidence, Consumer<Anomaly> out) {
        Change worst = Collections.max(
                changes,
                Comparator.comparing((Change change) -> !change.isOfHump())
                        .thenComparingDouble(change -> change.size(evidence.limits())));
        double size = worst.isOfHump() ? 0 : worst.size(evidence.limits());
        Severity severity = size >= 1 ? Severity.CRITICAL : Severity.WARNING;
        Supplier<Episode.Finding> finding = () -> new Episode.Finding(
                evidence.at(),
                worst.cusum().value(),
                worst.cusum().expected(),
                worst.describe(),
                new Anomaly.Detail(changes.stream().anyMatch(Change::isStructural), null));
        Episode episode = episodes.computeIfAbsent(
                type, unused -> new Episode(type, worst.cusum().since()));
        if (size < NO_LONGER_CRITICAL && episode.isAnnouncedAs(Severity.CRITICAL)) {
            episode.ease(sensor, severity, finding.get(), out);
        } else if (!episode.isAnnouncedAs(severity) && !episode.isAnnouncedAs(Severity.CRITICAL)) {
            episode.fire(sensor, severity, finding.get(), out);
        } else {
            episode.goOn(sensor, finding, out);
        }
    }

    private static Episode.Finding recovery(AnomalyType type, Evidence evidence) {
        return evidence.present()
                .filter(change -> change.cusum().quantity.anomaly(true) == type
                        || change.cusum().quantity.anomaly(false) == type)
                .max(Comparator.comparing((Change change) -> change.cusum().isFiring())
                        .thenComparingDouble(change -> change.size(evidence.limits())))
                .map(back -> new Episode.Finding(
                        evidence.at(),
                        back.cusum().value(),
                        back.cusum().expected(),
                        back.cusum().isFiring() ? back.describeLeap() : back.describeRecovery()))
                .orElseGet(
                        () -> new Episode.Finding(evidence.at(), 0, 0, "The mode that had changed is no longer seen."));
    }

    private void judgeSpectrum(Sensor sensor, Evidence evidence, Consumer<Anomaly> out) {
        AnomalyType type = AnomalyType.SPECTRUM_CHANGE;
        OperatingRegime regime = evidence.regimes().present().orElse(null);
        Optional<Change> peak = regime == null ? Optional.empty() : evidence.movedPeak(regime);
        if (regime != null && regime.level.shape.isPresent()) {
            SpectrumShape shape = regime.level.shape;
            warn(
                    sensor,
                    shape.since(),
                    () -> shape.finding(evidence.at(), regime.level.topHz(), evidence.limits(), evidence.wording()),
                    out);
        } else if (peak.isPresent() && (isOpen(type) || isFar(peak.get().cusum(), evidence))) {
            Cusum hz = peak.get().cusum();
            String message = "The spectrum has changed its shape: its peak at " + Change.digits(hz.expected())
                    + " Hz has moved to " + Change.digits(hz.value()) + " Hz. "
                    + evidence.wording().advice(Wording.Symptom.RESHAPED);
            warn(sensor, hz.since(), () -> new Episode.Finding(evidence.at(), hz.value(), hz.expected(), message), out);
        } else if (isOpen(type)
                && evidence.regimes().all().stream()
                        .noneMatch(each -> each.level.shape.isFiring()
                                || evidence.movedPeak(each).isPresent())) {
            resolve(
                    sensor,
                    type,
                    new Episode.Finding(
                            evidence.at(), Double.NaN, Double.NaN, "The spectrum has its usual shape again."),
                    out);
        }
    }

    private static boolean isFar(Cusum peak, Evidence evidence) {
        return Math.abs(peak.recentChange()) > PEAK_TIMES_MODE * peak.quantity.leastChange(evidence.limits());
    }

    private void warn(Sensor sensor, Timestamp since, Supplier<Episode.Finding> finding, Consumer<Anomaly> out) {
        Episode episode = episodes.computeIfAbsent(AnomalyType.SPECTRUM_CHANGE, type -> new Episode(type, since));
        if (episode.isAnnouncedAs(Severity.WARNING)) {
            episode.goOn(sensor, finding, out);
        } else {
            episode.fire(sensor, Severity.WARNING, finding.get(), out);
        }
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

    boolean isCritical(AnomalyType type) {
        Episode episode = episodes.get(type);
        return episode != null && episode.isAnnouncedAs(Severity.CRITICAL);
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
