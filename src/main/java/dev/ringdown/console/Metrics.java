package dev.ringdown.console;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The fleet in Prometheus's text format. */
final class Metrics {
    static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    /** Names come from the input, so a flood of them must not become a flood of series. */
    static final int MAX_SERIES = 10_000;

    private final StringBuilder text = new StringBuilder();
    private String family = "";
    private int series;
    private long omitted;

    private Metrics() {}

    static String of(Snapshot fleet, List<Destination> destinations) {
        Metrics metrics = new Metrics();
        metrics.console(fleet);
        metrics.fleet(fleet);
        metrics.sensors(fleet.units().stream()
                .sorted(Comparator.comparing(UnitRow::level).thenComparing(UnitRow::unit))
                .toList());
        metrics.forwarding(destinations);
        metrics.gauge("console_omitted_series", "Series left out because a metric has too many.")
                .sample((double) metrics.omitted);
        return metrics.text.toString();
    }

    private void console(Snapshot fleet) {
        gauge("console_state", "1 for the state of the console's data.");
        for (FeedState state : FeedState.values()) {
            sample(state == fleet.state() ? 1 : 0, "state", state.code());
        }
        gauge("console_last_message_timestamp_seconds", "When the job wrote the latest message read.")
                .sample(fleet.lastMessageMs() / 1e3);
        counter("console_malformed_records_total", "Output records skipped as unreadable.")
                .sample((double) fleet.malformed());
        counter("console_dropped_total", "Sensors and anomalies left out for lack of memory.")
                .sample((double) fleet.dropped());
    }

    private void fleet(Snapshot fleet) {
        gauge("sensors", "Sensors known.").sample(fleet.sensors());
        gauge("units", "Units, by their worst active anomaly.");
        for (Level level : Level.values()) {
            sample((double) UnitRow.levels(fleet.units()).filter(level::equals).count(), "level", level.code());
        }
        gauge("anomalies_active", "Anomalies that are firing.");
        for (Level level : List.of(Level.CRITICAL, Level.WARNING)) {
            sample(
                    (double) fleet.active().stream()
                            .filter(episode -> episode.severity() == level)
                            .count(),
                    "severity",
                    level.code());
        }
        gauge("anomaly_firing", "1 for each anomaly that is firing.");
        fleet.active().stream().sorted(Comparator.comparing(Episode::severity)).forEach(episode -> {
            Episode.Subject subject = episode.subject();
            sample(
                    1,
                    "unit",
                    subject.unit(),
                    "channel",
                    subject.channel(),
                    "type",
                    subject.type(),
                    "severity",
                    episode.severity().code());
        });
        counter("rejected_total", "Rejected input messages that the console has read.");
        fleet.rejections().forEach(tally -> sample((double) tally.count(), "reason", tally.reason()));
    }

    private void sensors(List<UnitRow> units) {
        gauge("frequency_hertz", "The frequency of a sensor's latest estimate.");
        eachSensor(
                units,
                reading -> reading.estimate() == null
                        ? Double.NaN
                        : reading.estimate().frequencyHz());
        gauge("damping_ratio", "The damping ratio of a sensor's latest estimate.");
        eachSensor(
                units,
                reading -> reading.estimate() == null
                        ? Double.NaN
                        : reading.estimate().dampingRatio());
        gauge("condition", "A condition's latest value, in the unit that its channel names.");
        eachSensor(units, UnitRow.Reading::value);
        gauge("door_safe", "1 if opening the door would leave the unit dry, else 0.");
        units.forEach(unit -> unit.doorSafe().ifPresent(safe -> sample(safe ? 1 : 0, "unit", unit.unit())));
    }

    private void forwarding(List<Destination> destinations) {
        counter("console_deliveries_total", "Requests to Alertmanagers and webhooks, by outcome.");
        for (Destination destination : destinations) {
            for (Destination.Outcome outcome : Destination.Outcome.values()) {
                sample(
                        (double) destination.count(outcome),
                        "destination",
                        destination.name(),
                        "outcome",
                        outcome.name().toLowerCase(Locale.ROOT));
            }
        }
    }

    private void eachSensor(List<UnitRow> units, ToDoubleFunction<UnitRow.Reading> field) {
        for (UnitRow unit : units) {
            for (UnitRow.Reading reading : unit.readings()) {
                sample(field.applyAsDouble(reading), "unit", unit.unit(), "channel", reading.channel());
            }
        }
    }

    private Metrics gauge(String name, String help) {
        begin(name, "gauge", help);
        return this;
    }

    private Metrics counter(String name, String help) {
        begin(name, "counter", help);
        return this;
    }

    private void begin(String name, String type, String help) {
        family = "ringdown_" + name;
        series = 0;
        text.append("# HELP " + family + " " + help + "\n# TYPE " + family + " " + type + "\n");
    }

    /** The labels are names and values in turn. An unknown value has no series. */
    private void sample(double value, String... labels) {
        if (Double.isNaN(value)) {
            return;
        }
        if (++series > MAX_SERIES) {
            omitted++;
            return;
        }
        text.append(family);
        for (int i = 0; i < labels.length; i += 2) {
            String escaped =
                    labels[i + 1].replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
            text.append(i == 0 ? '{' : ',')
                    .append(labels[i])
                    .append("=\"")
                    .append(escaped)
                    .append('"');
        }
        text.append(labels.length == 0 ? " " : "} ").append(value).append('\n');
    }
}
