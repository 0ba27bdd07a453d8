package dev.ringdown.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ringdown.asset.IsoGroup;
import dev.ringdown.cli.demo.OutputReader.Output;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.simulate.Fault;
import dev.ringdown.simulate.Fleet;
import java.io.PrintWriter;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Prints each unit's latest estimate beside the simulated truth, and each anomaly as it comes. */
final class DemoReport {
    private static final String ROW = "%-16s %-9s %5s  %8s %8s  %8s %8s  %8s %8s%n";

    /** A table that is printed again and again should fit on a screen. */
    private static final int ROWS_WHILE_RUNNING = 30;

    private final Fleet fleet;
    private final double startSeconds;
    private final DemoScript script;
    private final PrintWriter out;
    private final Map<String, JsonNode> latest = new HashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();

    DemoReport(Fleet fleet, Timestamp start, DemoScript script, PrintWriter out) {
        this.script = script;
        this.fleet = fleet;
        this.startSeconds = start.secondsSince(Timestamp.ZERO);
        this.out = out;
    }

    void introduce(URI console) {
        int units = fleet.unitNames().size();
        out.printf(
                Locale.ROOT,
                "Simulating %d %s at %.0f Hz, after a healthy past of %d s. Ctrl-C stops.%n",
                units,
                units == 1 ? "unit" : "units",
                fleet.rateHz(),
                script.historySeconds());
        for (Fault fault : script.faults()) {
            double untilSeconds = fault.untilSeconds() - script.historySeconds();
            out.printf(
                    Locale.ROOT,
                    "  %s: %s from %.0f s%s%n",
                    fault.unit(),
                    fault.type().label(),
                    fault.fromSeconds() - script.historySeconds(),
                    Double.isFinite(untilSeconds) ? ", repaired at " + Math.round(untilSeconds) + " s" : "");
        }
        out.printf(
                Locale.ROOT,
                "  %s, a rack whose fan runs: lost-damper since %d s before the start%n",
                Fleet.RUNNING_UNIT,
                DemoRack.LOST_SECONDS_AGO);
        out.printf(
                Locale.ROOT,
                "  %s, a pump: unbalance that reaches ISO 20816's zone C at %.0f s and zone D at %.0f s%n",
                DemoPump.UNIT,
                DemoPump.secondsUntil(IsoGroup.Zone.C),
                DemoPump.secondsUntil(IsoGroup.Zone.D));
        out.printf("  %s, three units on three mounts: the bottom mount has just weakened%n", DemoStack.UNIT);
        out.printf("%nThe console is at %s%n", console);
    }

    void take(Output output, JsonNode message) {
        String unit = Terminal.printable(message.path("unit").asText());
        if (output == Output.ESTIMATE) {
            latest.put(unit, message);
            counts.merge(unit, 1, Integer::sum);
        } else {
            out.printf(
                    Locale.ROOT,
                    "%nAnomaly at %.1f s: %s %s %s (%s)%n  %s%n",
                    elapsed(message, "at_s") - script.historySeconds(),
                    unit,
                    message.path("type").asText(),
                    message.path("state").asText(),
                    message.path("severity").asText(),
                    Terminal.printable(message.path("message").asText()));
        }
    }

    void printTable(double seconds) {
        out.printf(Locale.ROOT, "%nLatest estimates after %.0f s%n", seconds);
        printRows(ROWS_WHILE_RUNNING);
    }

    void printLastTable() {
        out.printf(Locale.ROOT, "%nLatest estimates at the end%n");
        printRows(Integer.MAX_VALUE);
    }

    private void printRows(int limit) {
        out.printf(
                Locale.ROOT, "%34s%17s  %17s  %17s%n", "", "frequency (Hz)", "decay rate (1/s)", "damping ratio (%)");
        out.printf(Locale.ROOT, ROW, "unit", "kind", "count", "found", "true", "found", "true", "found", "true");
        List<String> units = fleet.unitNames();
        units.stream().limit(limit).forEach(this::printRow);
        if (units.size() > limit) {
            out.printf(Locale.ROOT, "... and %d more, shown at the end%n", units.size() - limit);
        }
    }

    private void printRow(String unit) {
        JsonNode estimate = latest.get(unit);
        if (estimate == null) {
            out.printf(Locale.ROOT, "%-16s no estimate yet%n", unit);
            return;
        }
        double middle = (elapsed(estimate, "start_s") + elapsed(estimate, "end_s")) / 2;
        Oscillation truth = fleet.truthAt(unit, middle).oscillation();
        out.printf(
                Locale.ROOT,
                ROW,
                unit,
                estimate.path("kind").asText(),
                counts.getOrDefault(unit, 0),
                figure(estimate.path("frequency_hz").asDouble(Double.NaN)),
                figure(truth.frequencyHz()),
                figure(estimate.path("decay_rate_per_s").asDouble(Double.NaN)),
                figure(truth.decayPerSecond()),
                figure(100 * estimate.path("damping_ratio").asDouble(Double.NaN)),
                figure(100 * truth.dampingRatio()));
    }

    private double elapsed(JsonNode message, String field) {
        return message.path(field).asDouble() - startSeconds;
    }

    private static String figure(double value) {
        return Double.isNaN(value)
                ? "-"
                : String.format(Locale.ROOT, "%.3f", value).replace("-0.000", "0.000");
    }
}
