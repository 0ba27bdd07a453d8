package dev.ringdown.cli.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ringdown.asset.Description;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.signal.Sensor;
import dev.ringdown.wire.EstimateJson;
import dev.ringdown.wire.output.EstimateStarts;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Prints each estimate at once as a message, for a program to read. Words for people go elsewhere. */
final class EstimateLines implements Findings {
    private final Consumer<String> results;
    private final Consumer<String> words;
    private final Map<Sensor, EstimateStarts> starts = new HashMap<>();
    private final Map<Sensor, Description> descriptions = new HashMap<>();

    EstimateLines(Consumer<String> results, Consumer<String> words) {
        this.results = results;
        this.words = words;
    }

    @Override
    public void described(String line) {
        words.accept(Terminal.printable(line));
    }

    @Override
    public void sampledAs(Sensor sensor, Description description) {
        descriptions.put(sensor, description);
    }

    @Override
    public void estimated(Sensor sensor, Estimate estimate) {
        boolean shared =
                starts.computeIfAbsent(sensor, first -> new EstimateStarts()).isShared(estimate);
        String measuredIn = descriptions.getOrDefault(sensor, Description.NONE).measuredIn();
        results.accept(new String(EstimateJson.encode(sensor, estimate, shared, measuredIn), UTF_8));
    }

    @Override
    public void foundNothing(Sensor sensor, String reason) {
        words.accept(Findings.noEstimate(sensor, reason));
    }

    @Override
    public void ended(Sensor sensor) {
        descriptions.remove(sensor);
    }
}
