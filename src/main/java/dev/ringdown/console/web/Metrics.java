package dev.ringdown.console.web;

import dev.ringdown.console.forward.Destination;
import dev.ringdown.console.view.Episode;
import dev.ringdown.console.view.FeedState;
import dev.ringdown.console.view.Level;
import dev.ringdown.console.view.Severity;
import dev.ringdown.console.view.Snapshot;
import dev.ringdown.console.view.UnitRow;
import dev.ringdown.wire.serve.PrometheusText;
import dev.ringdown.wire.serve.PrometheusText.Family;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The fleet as Prometheus's metrics. */
final class Metrics {
    /** Names come from the input, so a flood of them must not become a flood of series. */
    static final int MAX_SERIES = 10_000;

    private static final String PREFIX = "ringdown_";

    private final PrometheusText text = new PrometheusText();
    private long omitted;

    private Metrics() {}

    static byte[] of(Snapshot fleet, List<Destination> destinations) {
        Metrics metrics = new Metrics();
        metrics.console(fleet);
        metrics.fleet(fleet);
        // Worst first, so that the series left out are those of healthy units.
        metrics.sensors(fleet.units().stream()
                .sorted(Comparator.comparing(UnitRow::level).thenComparing(UnitRow::unit))
                .toList());
        metrics.forwarding(destinations);
        metrics.gauge("console_omitted_series", "Series left out because a metric has too many.")
                .add((double) metrics.omitted);
        return metrics.text.toBytes();
    }

    private void console(Snapshot fleet) {
        Family states = gauge("console_state", "1 for the state of the console's data.");
        for (FeedState state : FeedState.values()) {
            states.add(state == fleet.state() ? 1 : 0, "state", state.code());
        }
        gauge("console_last_message_timestamp_seconds", "When the job wrote the latest message read.")
                .add(fleet.lastMessageMs() / 1e3);
        gauge("console_stale_after_seconds", "How long the job may write nothing before the data is stale.")
                .add(fleet.staleAfter().toMillis() / 1e3);
        counter("console_malformed_records_total", "Output records skipped as unreadable.")
                .add((double) fleet.malformed());
        counter("console_dropped_total", "Sensors and anomalies left out for lack of memory.")
                .add((double) fleet.dropped());
    }

    private void fleet(Snapshot fleet) {
        gauge("sensors", "Sensors known.").add(fleet.sensors());
        long stale =
                fleet.rhythms().filter(sensor -> sensor.isStale(fleet.nowMs())).count();
        gauge("sensors_stale", "Sensors that have been quiet for longer than their rhythm allows.")
                .add((double) stale);
        Family units = gauge("units", "Units, by their worst active anomaly.");
        for (Level level : Level.values()) {
            units.add(
                    (double) UnitRow.levels(fleet.units()).filter(level::equals).count(), "level", level.code());
        }
        Family active = gauge("anomalies_active", "Anomalies that are firing.");
        for (Level level : List.of(Level.CRITICAL, Level.WARNING)) {
            long count = fleet.active().stream()
                    .filter(episode -> episode.severity() == level)
                    .count();
            active.add((double) count, "severity", level.code());
        }
        Family firing = gauge("anomaly_firing", "1 for each anomaly that is firing.");
        fleet.active().stream().sorted(Comparator.comparing(Episode::severity)).forEach(episode -> {
            Episode.Subject subject = episode.subject();
            addBounded(
                    firing,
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
        Family rejected = counter("rejected_total", "Rejected input messages that the console has read.");
        fleet.rejections().forEach(tally -> addBounded(rejected, (double) tally.count(), "reason", tally.reason()));
    }

    private void sensors(List<UnitRow> units) {
        eachSensor(
                gauge("frequency_hertz", "The frequency of a sensor's latest estimate."),
                units,
                reading -> reading.estimate() == null
                        ? Double.NaN
                        : reading.estimate().frequencyHz());
        eachSensor(
                gauge("damping_ratio", "The damping ratio of a sensor's latest estimate."),
                units,
                reading -> reading.estimate() == null
                        ? Double.NaN
                        : reading.estimate().dampingRatio());
        eachSensor(
                gauge("condition", "A condition's latest value, in the unit that its channel names."),
                units,
                UnitRow.Reading::value);
        vibration(units);
        Family doors = gauge("door_safe", "1 if opening the door would leave the unit dry, else 0.");
        units.forEach(unit -> unit.doorSafe().ifPresent(safe -> addBounded(doors, safe ? 1 : 0, "unit", unit.unit())));
    }

    private void vibration(List<UnitRow> units) {
        eachSensor(
                gauge("velocity_rms_mm_per_second", "A sensor's latest RMS velocity."),
                units,
                reading -> reading.severity().velocityMmPerSecond());
        eachSensor(gauge("iso_zone", "The velocity's zone by ISO 20816: 1 for A, up to 4 for D."), units, reading -> {
            int index = Severity.ZONES.indexOf(reading.severity().zone());
            return index < 0 ? Double.NaN : index + 1;
        });
        eachSensor(
                gauge("acceleration_rms_meters_per_second_squared", "A sensor's latest RMS acceleration."),
                units,
                reading -> reading.severity().accelerationRms());
        eachSensor(
                gauge("acceleration_peak_meters_per_second_squared", "A sensor's latest peak acceleration."),
                units,
                reading -> reading.severity().accelerationPeak());
        eachSensor(
                gauge("crest_factor", "The peak acceleration over its RMS."),
                units,
                reading -> reading.severity().crestFactor());
        Family labels = gauge("sensor_measured_in", "1, with the unit of a sensor's amplitudes as a label.");
        for (UnitRow unit : units) {
            unit.readings().stream()
                    .filter(reading -> !reading.measuredIn().isEmpty())
                    .forEach(reading -> addBounded(
                            labels,
                            1,
                            "unit",
                            unit.unit(),
                            "channel",
                            reading.channel(),
                            "measured_in",
                            reading.measuredIn()));
        }
    }

    private void forwarding(List<Destination> destinations) {
        Family deliveries = counter("console_deliveries_total", "Requests to Alertmanagers and webhooks, by outcome.");
        for (Destination destination : destinations) {
            for (Destination.Outcome outcome : Destination.Outcome.values()) {
                deliveries.add(
                        (double) destination.count(outcome),
                        "destination",
                        destination.name(),
                        "outcome",
                        outcome.name().toLowerCase(Locale.ROOT));
            }
        }
    }

    private void eachSensor(Family family, List<UnitRow> units, ToDoubleFunction<UnitRow.Reading> field) {
        for (UnitRow unit : units) {
            for (UnitRow.Reading reading : unit.readings()) {
                addBounded(family, field.applyAsDouble(reading), "unit", unit.unit(), "channel", reading.channel());
            }
        }
    }

    private Family gauge(String name, String help) {
        return text.gauge(PREFIX + name, help);
    }

    private Family counter(String name, String help) {
        return text.counter(PREFIX + name, help);
    }

    /** For labels that come from the input. An unknown value has no series. */
    private void addBounded(Family family, double value, String... labels) {
        if (Double.isNaN(value)) {
            return;
        }
        if (family.size() < MAX_SERIES) {
            family.add(value, labels);
        } else {
            omitted++;
        }
    }
}
