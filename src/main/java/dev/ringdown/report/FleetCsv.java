package dev.ringdown.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.ringdown.api.Internal;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A report's units as a table, a row for each and the worst first. */
@Internal
public final class FleetCsv {

    private FleetCsv() {}

    public static String of(List<ReplayResults.Unit> units) throws IOException {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            csv.writeRecord(
                    "unit",
                    "state",
                    "iso_zone",
                    "velocity_rms_mm_s",
                    "highest_velocity_rms_mm_s",
                    "trend",
                    "incident_count",
                    "incidents",
                    "notes");
            for (ReplayResults.Unit unit : units) {
                csv.writeRecord(
                        Spreadsheet.asText(unit.name()),
                        unit.standing().words(),
                        unit.zone(),
                        number(unit.velocity()),
                        number(unit.highestVelocity()),
                        Spreadsheet.asText(unit.trend()),
                        Integer.toString(unit.incidents().size()),
                        joined(unit.incidents().stream()
                                .map(incident ->
                                        incident.episodes().get(0).type().replace('_', ' ') + ", " + incident.when())),
                        joined(Stream.concat(
                                unit.incidents().stream().flatMap(incident -> incident.notes().stream()),
                                unit.doubts().stream())));
            }
        }
        return text.toString();
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "";
    }

    private static String joined(Stream<String> parts) {
        return Spreadsheet.asText(parts.collect(Collectors.joining(" | ")));
    }
}
