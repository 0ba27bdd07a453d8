package dev.ringdown.cli.job;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.feed.TemporaryFolder;
import dev.ringdown.cli.options.KafkaOptions;
import dev.ringdown.cli.options.ReportFile;
import dev.ringdown.cli.options.StartTime;
import dev.ringdown.cli.options.Stretch;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.console.kafka.TopicCopy;
import dev.ringdown.pipeline.output.Output;
import dev.ringdown.recording.Visits;
import dev.ringdown.report.FleetCsv;
import dev.ringdown.report.Period;
import dev.ringdown.report.ReplayResults;
import dev.ringdown.signal.Timestamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description = "Writes a report for a period from the running system's topics, as a page and as CSV.",
        footerHeading = "%nExample:%n",
        footer =
                "  ringdown report --from 2026-01-01T00:00:00Z --until 2026-02-01T00:00:00Z --out january.html --csv january.csv")
@Internal
public final class ReportCommand implements Callable<Integer> {

    private static final double DEFAULT_SECONDS = 30 * 86_400;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            converter = Stretch.Bound.class,
            description = "When the period begins (default: 30 days before its end).")
    private @Nullable Timestamp from;

    @Option(
            names = "--until",
            paramLabel = "TIME",
            converter = Stretch.Bound.class,
            description = "When it ends (default: now).")
    private @Nullable Timestamp until;

    @Option(names = "--out", paramLabel = "FILE.html", description = "The page (default: ${DEFAULT-VALUE}).")
    private Path page = Path.of("report.html");

    @Option(
            names = "--csv",
            paramLabel = "FILE.csv",
            description = "The table (default: beside the page, with the same name).")
    private @Nullable Path csv;

    @Mixin
    private KafkaOptions kafka;

    @Override
    public Integer call() throws IOException {
        Timestamp end = until == null || until.compareTo(StartTime.now()) > 0 ? StartTime.now() : until;
        Timestamp start = from == null ? end.plusSeconds(-DEFAULT_SECONDS) : from;
        if (start.compareTo(end) >= 0) {
            throw new UsageException("--from must be earlier than --until, and than now");
        }
        ReportFile.checkWritable(page);
        Path table = csv != null ? csv : Path.of(page.toString().replaceFirst("(?i)\\.html?$", "") + ".csv");
        try (TemporaryFolder folder = TemporaryFolder.create("ringdown-report-")) {
            for (Output output : List.of(Output.INCIDENTS, Output.STATUS, Output.TRENDS)) {
                TopicCopy.copy(
                        kafka.clientProperties(),
                        output.topic(kafka.topics()),
                        folder.path().resolve(output.fileName()));
            }
            ReplayResults results = new ReplayResults(
                    folder.path(),
                    Visits.NONE,
                    new Period(start.secondsSince(Timestamp.ZERO), end.secondsSince(Timestamp.ZERO)));
            results.writePage(page, results.periodInWords());
            Files.writeString(table, FleetCsv.of(results.units()));
            ReplaySummary.print(results.units(), spec.commandLine().getOut());
        } catch (KafkaException e) {
            throw kafka.failure("cannot read the job's topics", e);
        }
        spec.commandLine().getOut().flush();
        spec.commandLine().getErr().println(Terminal.printable("Wrote " + page + " and " + table));
        return 0;
    }
}
