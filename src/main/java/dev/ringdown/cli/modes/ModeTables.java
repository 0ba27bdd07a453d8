package dev.ringdown.cli.modes;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.ringdown.cli.analyze.Figures;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.cli.terminal.TextColumns;
import dev.ringdown.modes.ModeComparison;
import dev.ringdown.modes.StructuralMode;
import dev.ringdown.report.Spreadsheet;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A test's modes as a table for people, and as CSV. */
final class ModeTables {
    private ModeTables() {}

    static List<String> text(Result result) {
        List<String> lines = new ArrayList<>(List.of("", result.test().unit() + ": " + result.summary()));
        boolean coherent = result.modes().stream().anyMatch(mode -> !Double.isNaN(result.coherence(mode)));
        List<List<String>> rows = new ArrayList<>();
        rows.add(cells(
                Stream.of("mode", "frequency (Hz)", "damping (%)"),
                coherent ? Stream.of("coherence") : Stream.of(),
                result.test().channels().stream()));
        for (StructuralMode mode : result.modes()) {
            rows.add(cells(
                    Stream.of(
                            "" + rows.size(),
                            Figures.withError(mode.frequencyHz(), mode.frequencyErrorHz()),
                            Figures.withError(100 * mode.dampingRatio(), 100 * mode.dampingError())),
                    coherent ? Stream.of(fixed("%.2f", result.coherence(mode))) : Stream.of(),
                    mode.shape().stream().map(value -> fixed("%.2f", value))));
        }
        lines.addAll(
                result.modes().isEmpty()
                        ? List.of("No mode was found. A longer recording, or harder strikes, may show one.")
                        : aligned(rows));
        lines.addAll(result.notes());
        if (result.changes() != null) {
            lines.addAll(changes(result.changes()));
        }
        return lines.stream().map(Terminal::printable).toList();
    }

    private static List<String> changes(Changes changes) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("mode", "was (Hz)", "is (Hz)", "change", "was (%)", "is (%)", "change", "MAC"));
        for (ModeComparison.Pair pair : changes.comparison().pairs()) {
            StructuralMode was = changes.before().get(pair.before());
            StructuralMode is = changes.after().get(pair.after());
            rows.add(List.of(
                    "" + (pair.after() + 1),
                    Figures.digits(5, was.frequencyHz()),
                    Figures.digits(5, is.frequencyHz()),
                    percent(is.frequencyHz() / was.frequencyHz() - 1),
                    Figures.digits(3, 100 * was.dampingRatio()),
                    Figures.digits(3, 100 * is.dampingRatio()),
                    percent(is.dampingRatio() / was.dampingRatio() - 1),
                    fixed("%.3f", pair.mac())));
        }
        List<String> lines = new ArrayList<>(List.of("", "Frequency and damping against the earlier test:"));
        if (rows.size() > 1) {
            lines.addAll(aligned(rows));
            lines.add(IntStream.range(0, changes.channels().size())
                    .mapToObj(i -> changes.channels().get(i) + " "
                            + percent(changes.comparison().flexibilityGrowth().get(i)))
                    .collect(joining(", ", "Change of flexibility: ", ".")));
        }
        lines.add(changes.verdict());
        return lines;
    }

    /** A row for each mode, and a column of shape for every channel of any unit. */
    static void csv(List<Result> results, Writer out) throws IOException {
        List<String> channels = results.stream()
                .flatMap(result -> result.test().channels().stream())
                .distinct()
                .toList();
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        csv.writeRecord(cells(
                Stream.of(
                        "unit",
                        "mode",
                        "frequency_hz",
                        "frequency_hz_error",
                        "damping_ratio",
                        "damping_ratio_error",
                        "coherence"),
                Stream.of("frequency_hz_before", "damping_ratio_before", "mac", "near"),
                channels.stream().map(name -> text("shape_" + name))));
        for (Result result : results) {
            Changes changes = result.changes();
            for (int i = 0; i < result.modes().size(); i++) {
                StructuralMode mode = result.modes().get(i);
                ModeComparison.Pair pair =
                        changes == null ? null : changes.pairOf(i).orElse(null);
                csv.writeRecord(cells(
                        Stream.of(
                                text(result.test().unit()),
                                "" + (i + 1),
                                number(mode.frequencyHz()),
                                number(mode.frequencyErrorHz()),
                                number(mode.dampingRatio()),
                                number(mode.dampingError()),
                                number(result.coherence(mode))),
                        changes == null || pair == null
                                ? Stream.of("", "", "", "")
                                : Stream.of(
                                        number(changes.before()
                                                .get(pair.before())
                                                .frequencyHz()),
                                        number(changes.before()
                                                .get(pair.before())
                                                .dampingRatio()),
                                        number(pair.mac()),
                                        text(requireNonNullElse(changes.near(), ""))),
                        channels.stream()
                                .map(result.test().channels()::indexOf)
                                .map(at -> at < 0 ? "" : number(mode.shape().get(at)))));
            }
        }
        csv.flush();
    }

    private static List<String> aligned(List<List<String>> rows) {
        return TextColumns.align(
                rows.stream()
                        .map(row -> row.stream().map(Terminal::printable).toList())
                        .toList(),
                column -> true);
    }

    private static List<String> cells(Stream<String> first, Stream<String> second, Stream<String> third) {
        return Stream.concat(first, Stream.concat(second, third)).toList();
    }

    private static String text(String name) {
        return Spreadsheet.asText(Terminal.printable(name));
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "";
    }

    private static String percent(double share) {
        return fixed("%+.1f%%", 100 * share);
    }

    private static String fixed(String format, double value) {
        return String.format(Locale.ROOT, format, value);
    }
}
