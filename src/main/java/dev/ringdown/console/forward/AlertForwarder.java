package dev.ringdown.console.forward;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ringdown.api.Internal;
import dev.ringdown.console.kafka.Worker;
import dev.ringdown.console.view.Episode;
import dev.ringdown.console.view.FleetView;
import dev.ringdown.console.view.Json;
import dev.ringdown.console.view.Level;
import dev.ringdown.console.view.UnitRow;
import dev.ringdown.console.view.UnitView;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps one Alertmanager's alerts equal to the active anomalies. It sends the difference between the two, so there is
 * no queue to overflow, and catching up after an outage is no special case.
 */
@Internal
public final class AlertForwarder implements Worker.Task {
    /** Alertmanager knows an alert by its labels, so a new severity or incident is a new alert. */
    private record Labels(Episode.Subject subject, Level severity, String incident) {
        static Labels of(Episode episode) {
            return new Labels(episode.subject(), episode.severity(), episode.incident());
        }
    }

    private static final String API = "/api/v2/alerts";
    private static final Duration TICK = Duration.ofMillis(500);

    /** Also how long an Alertmanager that restarted unnoticed is without its alerts. */
    private static final Duration RESEND = Duration.ofSeconds(30);

    /** How long an alert lasts unless it is sent again: long enough to restart the console. */
    private static final Duration LEASE = Duration.ofMinutes(5);

    /** The most of a Retry-After that is honoured: well inside the lease, so that one such answer ends no alert. */
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);

    private static final int BATCH = 256;

    private final Destination alertmanager;
    private final FleetView view;
    private final Duration resend;

    /** What Alertmanager may believe to be firing. */
    private final Map<Labels, Episode> told = new HashMap<>();

    private boolean started;
    private boolean knowsTheTime;
    private long resendAtNanos = System.nanoTime();

    public AlertForwarder(Destination alertmanager, FleetView view) {
        this(alertmanager, view, RESEND);
    }

    AlertForwarder(Destination alertmanager, FleetView view, Duration resend) {
        this.alertmanager = alertmanager;
        this.view = view;
        this.resend = resend;
    }

    /** The address for alerts, given that or Alertmanager's own. */
    public static URI api(URI url) {
        String path = url.getRawPath().replaceFirst("/+$", "");
        return URI.create(url.getScheme() + "://" + url.getRawAuthority() + (path.endsWith(API) ? path : path + API)
                + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery()));
    }

    @Override
    public void step() throws InterruptedException {
        if (view.anomaliesLoaded()) {
            if (!started) {
                recallEarlierConsole();
                started = true;
            }
            reconcile();
        }
        Thread.sleep(TICK.toMillis());
    }

    /** An alert that ended while no console ran may still hold its lease. */
    private void recallEarlierConsole() {
        long sinceMs = System.currentTimeMillis() - LEASE.toMillis();
        view.ended().stream()
                .filter(episode -> episode.updatedMs() > sinceMs)
                .forEach(episode -> told.putIfAbsent(Labels.of(episode), episode));
    }

    private void reconcile() throws InterruptedException {
        boolean sendAll = System.nanoTime() - resendAtNanos >= 0;
        Map<Labels, Episode> firing = view.active().stream()
                .filter(episode -> !view.isSetAside(episode))
                .collect(Collectors.toMap(Labels::of, episode -> episode));
        List<Episode> due = Stream.concat(
                        firing.values().stream()
                                .filter(episode -> sendAll || !episode.equals(told.get(Labels.of(episode)))),
                        told.values().stream().filter(episode -> !firing.containsKey(Labels.of(episode))))
                .toList();
        if (!due.isEmpty() && !knowsTheTime) {
            // Alertmanager judges endsAt by its own clock, which its answer to an empty list tells.
            if (alertmanager.post(Json.bytes(Json.array()), Map.of(), LONGEST_WAIT) == Destination.Outcome.FAILED) {
                return;
            }
            knowsTheTime = true;
        }
        for (int from = 0; from < due.size(); from += BATCH) {
            List<Episode> batch = due.subList(from, Math.min(due.size(), from + BATCH));
            Instant now = alertmanager.now();
            ArrayNode alerts = Json.array();
            batch.forEach(episode -> alerts.add(alert(episode, firing.containsKey(Labels.of(episode)), now)));
            if (alertmanager.post(Json.bytes(alerts), Map.of(), LONGEST_WAIT) == Destination.Outcome.FAILED) {
                // It may come back with an empty memory, or another time.
                knowsTheTime = false;
                resendAtNanos = System.nanoTime();
                return;
            }
            batch.forEach(episode -> told.compute(Labels.of(episode), (labels, earlier) -> firing.get(labels)));
        }
        if (sendAll) {
            resendAtNanos = System.nanoTime() + resend.toNanos();
        }
    }

    private static ObjectNode alert(Episode episode, boolean firing, Instant now) {
        Episode.Subject subject = episode.subject();
        Instant start = Instant.ofEpochMilli(Math.min(episode.startedMs(), now.toEpochMilli()));
        ObjectNode alert = Json.object()
                .put("startsAt", start.toString())
                .put("endsAt", (firing ? now.plus(LEASE) : now).toString());
        ObjectNode labels = alert.putObject("labels")
                .put("alertname", subject.type())
                .put("service", "ringdown")
                .put("severity", episode.severity().code())
                .put("unit", subject.unit())
                .put("channel", subject.channel());
        String cabinet = UnitRow.isRoom(subject.channel()) ? subject.unit() : UnitView.cabinetOf(subject.unit());
        if (!cabinet.isEmpty()) {
            labels.put("cabinet", cabinet);
        }
        if (!subject.cause().isEmpty()) {
            labels.put("cause", subject.cause());
        }
        if (!episode.incident().isEmpty()) {
            labels.put("incident", episode.incident());
        }
        ObjectNode message = episode.json();
        ObjectNode annotations = alert.putObject("annotations")
                .put("summary", subject.unit() + ": " + subject.type().replace('_', ' '))
                .put("description", message.path("message").asText());
        Stream.of("id", "value", "expected")
                .filter(message::hasNonNull)
                .forEach(field -> annotations.put(field, message.path(field).asText()));
        return alert;
    }
}
