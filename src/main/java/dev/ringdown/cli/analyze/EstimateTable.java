package dev.ringdown.cli.analyze;

import dev.ringdown.asset.Description;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Level;
import dev.ringdown.signal.Sensor;
import dev.ringdown.vibration.Vibration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Prints a table for each sensor, when the sensor ends. */
final class EstimateTable implements Findings {
    private final Consumer<String> out;
    private final Map<Sensor, SensorTable> tables = new HashMap<>();
    private boolean afterTable;

    EstimateTable(Consumer<String> out) {
        this.out = out;
    }

    @Override
    public void described(String line) {
        say(Terminal.printable(line));
    }

    @Override
    public void sampledAs(Sensor sensor, Description description) {
        tables.put(sensor, new SensorTable(sensor, description, this::show));
    }

    @Override
    public void vibrated(Sensor sensor, Vibration reading) {
        table(sensor).add(reading);
    }

    @Override
    public void estimated(Sensor sensor, Estimate estimate) {
        table(sensor).add(estimate);
    }

    @Override
    public void measured(Sensor sensor, Level level) {
        table(sensor).add(level);
    }

    @Override
    public void foundNothing(Sensor sensor, String reason) {
        say(Findings.noEstimate(sensor, reason));
        table(sensor).level().ifPresent(line -> say("  " + line));
        table(sensor).severity().forEach(line -> say("  " + line));
    }

    @Override
    public void ended(Sensor sensor) {
        SensorTable table = tables.remove(sensor);
        if (table != null) {
            table.finish();
        }
    }

    private SensorTable table(Sensor sensor) {
        return tables.computeIfAbsent(sensor, first -> new SensorTable(first, Description.NONE, this::show));
    }

    /** Prints a line that belongs to the sensor's table. */
    void show(String line) {
        afterTable = true;
        out.accept(line);
    }

    private void say(String line) {
        if (afterTable) {
            out.accept("");
            afterTable = false;
        }
        out.accept(line);
    }
}
