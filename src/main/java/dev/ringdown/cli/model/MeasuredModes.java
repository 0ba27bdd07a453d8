package dev.ringdown.cli.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.modes.ModeComparison;
import dev.ringdown.modes.StructuralMode;
import dev.ringdown.oscillator.Rack;
import dev.ringdown.oscillator.RackMode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Sets the modes that {@code ringdown modes --json} measured beside those that a rack's constants predict. */
final class MeasuredModes {
    private MeasuredModes() {}

    /** A row for each predicted mode that was measured, and one for what was measured of it. */
    static List<ModelReport> beside(Rack rack, Path file) throws IOException {
        List<StructuralMode> predicted = rack.modes().stream()
                .filter(RackMode::oscillates)
                .map(mode -> new StructuralMode(
                        mode.oscillation().frequencyHz(), mode.oscillation().dampingRatio(), 0, 0, mode.shape()))
                .toList();
        List<StructuralMode> measured = read(file);
        List<ModelReport> rows = new ArrayList<>();
        for (ModeComparison.Pair pair : ModeComparison.of(predicted, measured).pairs()) {
            rows.add(row(pair, "predicted", predicted.get(pair.before())));
            rows.add(row(pair, "measured", measured.get(pair.after())));
        }
        if (rows.isEmpty()) {
            throw new UsageException("--measured: no mode in " + file
                    + " is like one of this rack's; its channels must be in order from the top");
        }
        return rows;
    }

    private static ModelReport row(ModeComparison.Pair pair, String source, StructuralMode mode) {
        ModelReport row = new ModelReport()
                .put("mode", pair.before() + 1)
                .put("source", source)
                .put("frequency_hz", mode.frequencyHz())
                .put("damping_ratio", mode.dampingRatio());
        for (int i = 0; i < Rack.UNITS; i++) {
            row.put("shape_a" + (i + 1), mode.shape().get(i));
        }
        return row.put("mac", pair.mac());
    }

    private static List<StructuralMode> read(Path file) throws IOException {
        List<StructuralMode> modes = new ArrayList<>();
        String form = "--measured: " + file + " must hold what 'ringdown modes --json' prints for three channels";
        try (InputStream in = Files.newInputStream(file);
                MappingIterator<JsonNode> lines =
                        new ObjectMapper().readerFor(JsonNode.class).readValues(in)) {
            for (JsonNode mode : lines.readAll()) {
                List<Double> shape = mode.path("shape")
                        .valueStream()
                        .filter(JsonNode::isNumber)
                        .map(JsonNode::doubleValue)
                        .toList();
                if (shape.size() != Rack.UNITS
                        || !(mode.path("frequency_hz").doubleValue() > 0)
                        || !mode.path("damping_ratio").isNumber()) {
                    throw new UsageException(form);
                }
                modes.add(new StructuralMode(
                        mode.path("frequency_hz").doubleValue(),
                        mode.path("damping_ratio").doubleValue(),
                        0,
                        0,
                        shape));
            }
        } catch (JsonProcessingException e) {
            throw new UsageException(form, e);
        }
        return modes;
    }
}
