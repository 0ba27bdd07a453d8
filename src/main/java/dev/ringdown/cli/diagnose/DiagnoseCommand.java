package dev.ringdown.cli.diagnose;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ringdown.api.Internal;
import dev.ringdown.asset.Assets;
import dev.ringdown.asset.IsoGroup;
import dev.ringdown.cli.analyze.Severity;
import dev.ringdown.cli.options.AssetOptions;
import dev.ringdown.cli.options.FileOptions;
import dev.ringdown.cli.options.Reading;
import dev.ringdown.cli.terminal.CommandFailure;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.cli.terminal.TextColumns;
import dev.ringdown.vibration.Vibration;
import dev.ringdown.wire.json.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "diagnose",
        description = "Give each channel's RMS velocity and its zone of ISO 20816, from recordings.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  ringdown diagnose pump.csv --measured-in g --rpm 1775 --iso-20816 group-2-rigid",
            "  ringdown diagnose route/ --assets assets.yaml --json"
        })
@Internal
public final class DiagnoseCommand implements Callable<Integer> {
    private static final List<String> HEADINGS = List.of(
            "channel",
            "velocity RMS (mm/s)",
            "zone",
            "band (Hz)",
            "acceleration RMS (m/s2)",
            "peak (m/s2)",
            "crest factor");

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = Reading.FILES_HELP)
    private List<Path> files;

    @Option(names = "--json", description = "Print a line of JSON for each unit, instead of a table.")
    private boolean json;

    @Mixin
    private AssetOptions assetOptions;

    @Mixin
    private FileOptions fileOptions;

    @Override
    public Integer call() throws InterruptedException {
        Assets assets = assetOptions.described().assets();
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        PrintWriter words = json ? err : out;
        Reading reading = new Reading(files, fileOptions.readOptions(), List.of(), err, note -> {});
        Survey survey = new Survey(assets, reading, line -> reading.print(words, line));
        reading.readInto(survey);
        survey.finish((unit, channels) ->
                (json ? List.of(message(unit, channels)) : table(unit, channels)).forEach(out::println));
        words.println((json ? "" : System.lineSeparator())
                + "Only the severity is measured. No faults, such as a damaged bearing or unbalance, are sought yet.");
        if (out.checkError()) {
            throw new CommandFailure("could not write the results to standard output");
        }
        return reading.exitStatus();
    }

    private static List<String> table(String unit, Map<String, Severity> channels) {
        if (channels.isEmpty()) {
            return List.of("", Terminal.printable(unit) + ": it has only conditions, and no channel of vibration");
        }
        List<List<String>> rows = new ArrayList<>(List.of(HEADINGS));
        Map<String, List<String>> channelsByNote = new LinkedHashMap<>();
        channels.forEach((name, severity) -> {
            Vibration overall = severity.overall();
            rows.add(List.of(
                    Terminal.printable(name),
                    Severity.figure(overall.velocityMmPerSecond()),
                    Objects.toString(severity.zone(), "-"),
                    severity.band(),
                    Severity.figure(overall.accelerationRms()),
                    Severity.figure(overall.accelerationPeak()),
                    Severity.figure(overall.crestFactor())));
            severity.notes()
                    .forEach(note -> channelsByNote
                            .computeIfAbsent(note, first -> new ArrayList<>())
                            .add(name));
        });
        List<String> lines = new ArrayList<>(List.of("", Terminal.printable(unit)));
        lines.addAll(TextColumns.align(rows, column -> column > 0));
        channelsByNote.forEach((note, names) -> lines.add(Terminal.printable(String.join(", ", names) + ": " + note)));
        return lines;
    }

    private static String message(String unit, Map<String, Severity> channels) {
        byte[] message = Json.output(json -> {
            json.writeStringField("unit", unit);
            json.writeObjectFieldStart("channels");
            for (Map.Entry<String, Severity> channel : channels.entrySet()) {
                json.writeObjectFieldStart(channel.getKey());
                write(json, channel.getValue());
                json.writeEndObject();
            }
            json.writeEndObject();
            json.writeArrayFieldStart("findings");
            json.writeEndArray();
        });
        return new String(message, UTF_8);
    }

    private static void write(JsonGenerator json, Severity severity) throws IOException {
        Vibration overall = severity.overall();
        IsoGroup.Zone zone = severity.zone();
        Json.measuredIn(json, severity.description().measuredIn());
        Json.number(json, "velocity_rms_mm_s", overall.velocityMmPerSecond());
        Json.text(json, "iso_zone", zone == null ? null : zone.name());
        Json.number(json, "highest_velocity_rms_mm_s", severity.highestMmPerSecond());
        if (overall.lowHz() < overall.highHz()) {
            json.writeFieldName("band_hz");
            json.writeArray(new double[] {overall.lowHz(), overall.highHz()}, 0, 2);
        }
        Json.number(json, "acceleration_rms_m_s2", overall.accelerationRms());
        Json.number(json, "acceleration_peak_m_s2", overall.accelerationPeak());
        Json.number(json, "crest_factor", overall.crestFactor());
        Json.text(json, "shortfall", overall.shortfall());
        Json.text(json, "reason", severity.reason());
    }
}
