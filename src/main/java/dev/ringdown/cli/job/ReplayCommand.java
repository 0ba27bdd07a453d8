package dev.ringdown.cli.job;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.options.FileOptions;
import dev.ringdown.cli.options.Reading;
import dev.ringdown.cli.options.ReportFile;
import dev.ringdown.cli.options.Stretch;
import dev.ringdown.cli.terminal.CommandFailure;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.pipeline.InputTotals;
import dev.ringdown.pipeline.JobFailure;
import dev.ringdown.pipeline.JobSettings;
import dev.ringdown.pipeline.RingdownJob;
import dev.ringdown.recording.Recording;
import dev.ringdown.recording.RecordingException;
import dev.ringdown.recording.Source;
import dev.ringdown.recording.Visits;
import dev.ringdown.report.ReplayResults;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.Rejection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        description =
                "Runs the Flink job over recordings, writes its outputs as .jsonl files, and prints the incidents.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  ringdown replay fleet.jsonl --out results",
            "  ringdown replay visits/ --unit pump-3 --out results --report pump-3.html"
        })
@Internal
public final class ReplayCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = Reading.FILES_HELP)
    private List<Path> files;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "Where to write estimates.jsonl, anomalies.jsonl and the other outputs.")
    private Path out;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write a page with each unit's trends and incidents. It works offline.")
    private @Nullable Path page;

    @Mixin
    private Stretch stretch;

    @Mixin
    private JobOptions job;

    @Mixin
    private FileOptions fileOptions;

    /** Whether any file held sample messages, which name their own units. */
    private volatile boolean anyMessages;

    @Override
    public Integer call() throws IOException, InterruptedException {
        stretch.check();
        JobSettings settings = job.settings();
        Reading found = reading(files);
        // Earlier results are not overwritten for nothing.
        if (!found.canBegin()) {
            return found.exitStatus();
        }
        Visits visits = visits(found.sources());
        Reading reading = visits.inOrder().isEmpty() ? found : reading(inOrder(visits, found.sources()));
        prepareOutputs();
        try {
            report(RingdownJob.replay(input -> reading.readInto(into(input, reading, visits)), out, settings));
        } catch (JobFailure e) {
            throw new CommandFailure(String.valueOf(e.getMessage()), e);
        }
        explain(visits, found.sources());
        return reading.exitStatus();
    }

    private Reading reading(List<Path> paths) {
        List<Path> results = Stream.concat(RingdownJob.replayFiles(out).stream(), Stream.ofNullable(page))
                .toList();
        return new Reading(
                paths, fileOptions.readOptions(), results, spec.commandLine().getErr(), note -> {});
    }

    private Visits visits(List<Source> sources) {
        try {
            return Visits.of(sources, fileOptions.readOptions());
        } catch (RecordingException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
    }

    /** The other files come last, so that their faults are still reported. */
    private static List<Path> inOrder(Visits visits, List<Source> all) {
        return Stream.concat(visits.inOrder().stream().map(Visits.Visit::source), all.stream())
                .map(Source::path)
                .distinct()
                .toList();
    }

    private void prepareOutputs() throws IOException {
        if (!Files.isDirectory(out)) {
            if (Files.exists(out)) {
                throw new UsageException("--out: " + out + " is not a folder");
            }
            Files.createDirectories(out);
        }
        if (page != null) {
            ReportFile.checkWritable(page);
            Path target = page.toAbsolutePath().normalize();
            if (RingdownJob.replayFiles(out.toAbsolutePath().normalize()).contains(target)) {
                throw new UsageException(
                        "--report: " + page + " is one of the outputs; name a file such as report.html");
            }
        }
    }

    private void explain(Visits visits, List<Source> sources) throws IOException {
        var text = spec.commandLine().getOut();
        if (!visits.inOrder().isEmpty()) {
            text.printf("%n%s%n", Terminal.printable(visits.explanation()));
        }
        ReplayResults results = new ReplayResults(out, visits);
        ReplaySummary.print(results.units(), text);
        if (!anyMessages && Visits.areLikely(sources)) {
            text.printf(
                    "%nEach file was taken as a unit of its own. If they are visits to one machine, add --unit NAME to get its trend.%n");
        }
        text.flush();
        if (page != null) {
            Path first = files.get(0).toAbsolutePath().normalize().getFileName();
            results.writePage(page, first + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : ""));
            spec.commandLine().getErr().println(Terminal.printable("Wrote " + page));
        }
    }

    private Reading.Sink into(Consumer<Decoded> input, Reading reading, Visits visits) {
        Map<Path, Visits.Visit> byPath = new HashMap<>();
        visits.inOrder().forEach(visit -> byPath.put(visit.source().path(), visit));
        return new Reading.Sink() {
            private final Map<Sensor, Timestamp> firstTimes = new HashMap<>();
            private Visits.@Nullable Visit visit;

            @Override
            public void began(Source source, Recording recording) {
                visit = byPath.get(source.path());
                if (recording.span() == Recording.Span.OPEN) {
                    anyMessages = true;
                }
                reading.formatLine(source, recording)
                        .ifPresent(line -> reading.print(spec.commandLine().getErr(), Terminal.printable(line)));
            }

            @Override
            public void samples(SensorFrame frame) {
                Frame placed = visit == null ? frame.frame() : visit.moved(frame.frame());
                Frame inside = stretch.cut(placed, firstTimes.computeIfAbsent(frame.sensor(), first -> placed.start()));
                if (inside != null) {
                    input.accept(new Decoded.Samples(
                            List.of(new SensorFrame(frame.sensor(), inside, frame.origin(), frame.measuredIn()))));
                }
            }

            @Override
            public boolean described(Decoded.Describe command) {
                input.accept(command);
                return true;
            }

            @Override
            public void rejected(Rejection rejection) {
                input.accept(new Decoded.Rejected(rejection));
            }
        };
    }

    private void report(InputTotals totals) throws IOException {
        var results = spec.commandLine().getOut();
        results.printf(
                Locale.ROOT,
                "Input: %d used, %d repeated, %d rejected%n",
                totals.used(),
                totals.repeated(),
                totals.rejected());
        for (Path result : RingdownJob.replayFiles(out)) {
            try (Stream<String> lines = Files.lines(result)) {
                results.printf(Locale.ROOT, "%8d  %s%n", lines.count(), Terminal.printable(result.toString()));
            }
        }
    }
}
