package dev.ringdown.pipeline.judge;

import dev.ringdown.health.Anomaly;
import dev.ringdown.health.story.Alert;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Puts the alerts of a finite input in the order in which a live job would have heard them. */
final class AlertOrder {

    private record Placed(Timestamp at, Alert alert) {}

    private AlertOrder() {}

    /** A channel's changes keep their order, even where its clock was set back. Figures stay inside their episode. */
    static List<Alert> inTime(List<Alert> changes, List<Alert> figures) {
        Map<String, List<Alert>> waiting = figures.stream()
                .sorted(Comparator.comparing(alert -> alert.anomaly().at()))
                .collect(Collectors.groupingBy(
                        alert -> alert.anomaly().id(), TreeMap::new, Collectors.toCollection(ArrayList::new)));
        Map<Sensor, Timestamp> reached = new HashMap<>();
        Map<String, Timestamp> lastChanges = new HashMap<>();
        List<Placed> placed = new ArrayList<>();
        for (Alert change : changes) {
            Anomaly anomaly = change.anomaly();
            Timestamp at = reached.merge(anomaly.sensor(), anomaly.at(), AlertOrder::later);
            Timestamp before = lastChanges.put(anomaly.id(), at);
            List<Alert> own = waiting.getOrDefault(anomaly.id(), List.of());
            while (before != null
                    && !own.isEmpty()
                    && (!anomaly.isFiring() || own.get(0).anomaly().at().compareTo(anomaly.at()) < 0)) {
                Alert figure = own.remove(0);
                Timestamp inside = later(before, figure.anomaly().at());
                placed.add(new Placed(inside.compareTo(at) < 0 ? inside : at, figure));
            }
            placed.add(new Placed(at, change));
            if (!anomaly.isFiring()) {
                waiting.remove(anomaly.id());
            }
        }
        waiting.forEach((id, rest) -> rest.forEach(figure -> placed.add(new Placed(
                later(
                        figure.anomaly().at(),
                        lastChanges.getOrDefault(id, figure.anomaly().at())),
                figure))));
        return placed.stream()
                .sorted(Comparator.comparing(Placed::at)
                        .thenComparing(each -> each.alert().anomaly().sensor().channel()))
                .map(Placed::alert)
                .toList();
    }

    private static Timestamp later(Timestamp one, Timestamp other) {
        return one.compareTo(other) < 0 ? other : one;
    }
}
