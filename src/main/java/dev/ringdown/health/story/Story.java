package dev.ringdown.health.story;

import dev.ringdown.api.Internal;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyState;
import dev.ringdown.signal.Timestamp;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Weighs all that a unit's rules raise, and decides what is announced. An episode that another explains is listed under
 * that one. It is announced after all if it gets worse than its cause, or outlasts it. Not thread-safe.
 */
@Internal
public final class Story {
    /** Ended incidents are kept for an episode that joins one late. */
    private static final int MOST_ENDED = 8;

    private static final int MOST_INCIDENTS = 64;

    /** After its cause has ended, a symptom gets this many times as long to clear as it took to be raised. */
    private static final double TIMES_TO_CLEAR = 3;

    /** By id, from the one that changed longest ago. */
    private final Map<String, Incident> incidents = new LinkedHashMap<>();

    public Story(List<Incident> known) {
        known.forEach(incident -> incidents.put(incident.id(), incident));
    }

    /**
     * Takes an alert that has its incident, and returns that incident as it now is.
     *
     * @param begins false for an episode that may have been announced before this story was kept
     */
    public Incident hear(Alert alert, boolean begins, Consumer<Alert> announce) {
        Anomaly anomaly = alert.anomaly();
        String id = Objects.requireNonNull(alert.incident());
        Incident incident = Objects.requireNonNullElse(incidents.remove(id), Incident.empty(id, anomaly.since()));
        Course before = incident.episode(anomaly.id()).orElse(null);
        if (before != null && !before.present().isFiring() && (alert.ongoing() || !anomaly.isFiring())) {
            // Its sensor was retired, and its rule has only now heard of that.
            incidents.put(id, incident);
            return incident;
        }
        Course course = before == null ? Course.begunBy(alert) : before.after(alert);
        boolean announced = before == null ? !begins || alert.ongoing() || !anomaly.isFiring() : before.isAnnounced();
        Timestamp at = anomaly.at();
        if (!announced && anomaly.isFiring()) {
            course = course.under(causeOf(course, incident));
        }
        if (before != null && !announced && course.isAnnounced() && alert.ongoing()) {
            // Dated from its cause's end, which is the same however often its figures came.
            at = incident.episode(before.symptomOf())
                    .map(Course::present)
                    .filter(cause -> !cause.isFiring())
                    .map(Anomaly::at)
                    .orElse(at);
            Anomaly last = before.lastChange().anomaly();
            announce.accept(
                    new Alert(last.decidedAt(at.compareTo(last.at()) < 0 ? last.at() : at), alert.measuredIn(), id));
        } else if (course.isAnnounced() && !alert.ongoing()) {
            announce.accept(alert);
        }
        Incident after = incident.with(course, at);
        incidents.put(id, after);
        forgetEnded(MOST_ENDED);
        if (incidents.size() > MOST_INCIDENTS) {
            incidents.remove(incidents.keySet().iterator().next());
        }
        return after;
    }

    /** Returns the incidents that it applies to, as they now are. */
    public List<Incident> act(Action action) {
        List<Incident> changed = incidents.values().stream()
                .filter(incident -> action.incident().isEmpty()
                        ? incident.severity() != null
                        : incident.id().startsWith(action.incident()))
                .filter(incident -> incident.episodes().stream()
                        .anyMatch(course ->
                                action.covers(course.present().sensor().channel())))
                .map(incident -> incident.with(action))
                .toList();
        changed.forEach(incident -> incidents.put(incident.id(), incident));
        return changed;
    }

    /** The messages that end a retired sensor's open episodes. */
    public List<Alert> endsFor(Action retirement) {
        return incidents.values().stream()
                .flatMap(incident -> incident.episodes().stream())
                .filter(course -> course.present().isFiring()
                        && retirement.covers(course.present().sensor().channel()))
                .map(course -> {
                    Anomaly last = course.present();
                    return new Alert(
                            new Anomaly(
                                    last.sensor(),
                                    last.type(),
                                    AnomalyState.RESOLVED,
                                    last.severity(),
                                    last.since(),
                                    last.at(),
                                    Double.NaN,
                                    Double.NaN,
                                    retirement.farewell(),
                                    last.detail()),
                            course.lastChange().measuredIn(),
                            null);
                })
                .toList();
    }

    private static @Nullable String causeOf(Course symptom, Incident incident) {
        Anomaly now = symptom.present();
        double toClear = TIMES_TO_CLEAR * symptom.raisedAt().secondsSince(now.since());
        return incident.leadingFirst().stream()
                .filter(cause -> cause.isAnnounced() && !cause.id().equals(symptom.id()) && Causes.explains(cause, now))
                .filter(cause -> cause.present().isFiring()
                        || (cause.id().equals(symptom.symptomOf())
                                && now.at().secondsSince(cause.present().at()) <= toClear))
                .map(Course::id)
                .findFirst()
                .orElse(null);
    }

    /** Keeps only so many of the incidents that have ended. */
    public void forgetEnded(int kept) {
        List<Incident> ended = incidents.values().stream()
                .filter(incident -> !incident.hasOpenEpisodes())
                .toList();
        ended.subList(0, Math.max(0, ended.size() - kept)).forEach(incident -> incidents.remove(incident.id()));
    }

    public List<Incident> incidents() {
        return List.copyOf(incidents.values());
    }
}
