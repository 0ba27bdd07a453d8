package dev.ringdown.cli;

import dev.ringdown.pipeline.InputTotals;
import dev.ringdown.pipeline.JobFailure;
import dev.ringdown.pipeline.JobSettings;
import dev.ringdown.pipeline.RingdownJob;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        description = "Runs the Flink job over recordings, and writes its four outputs as .jsonl files.",
        footerHeading = "%nExample:%n",
        footer = "  ringdown replay fleet.jsonl --out results")
final class ReplayCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Recordings, which are read in this order.")
    private List<Path> files;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "Where to write estimates.jsonl, summaries.jsonl, anomalies.jsonl and rejected.jsonl.")
    private Path out;

    @Mixin
    private JobOptions job;

    @Mixin
    private FileOptions reading;

    @Override
    public Integer call() throws IOException {
        JobSettings settings = job.settings();
        ReadOptions options = reading.readOptions();
        for (Path file : files) {
            check(file, options);
        }
        if (!Files.isDirectory(out)) {
            if (Files.exists(out)) {
                throw new UsageException("--out: " + out + " is not a folder");
            }
            Files.createDirectories(out);
        }
        try {
            report(RingdownJob.replay(files, options, out, settings));
        } catch (JobFailure e) {
            throw new CommandFailure(String.valueOf(e.getMessage()), e);
        }
        return ExitCode.OK;
    }

    /** Finds a bad file before Flink starts and earlier results are overwritten. A pipe can be opened only once. */
    private void check(Path file, ReadOptions options) throws IOException {
        if (Files.isRegularFile(file) || Files.isDirectory(file) || !Files.exists(file)) {
            Recording.open(file, options).close();
        }
        for (Path result : RingdownJob.replayFiles(out)) {
            if (Files.exists(result) && Files.isSameFile(result, file)) {
                throw new UsageException(file + " would be overwritten by the results; choose another --out");
            }
        }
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
