package dev.ringdown.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.Recording;
import dev.ringdown.recording.RecordingException;
import dev.ringdown.signal.Sensor;
import dev.ringdown.wire.EstimateJson;
import dev.ringdown.wire.Rejection;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "analyze",
        description = "Estimate period and damping from recordings, with no Flink or Kafka.",
        footerHeading = "%nExamples:%n",
        footer = {"  ringdown analyze tap-test.csv", "  ringdown analyze encoder.txt --rate 1000 --column 2 --json"})
final class AnalyzeCommand implements Callable<Integer> {
    /** Enough to show what is wrong, without scrolling the results away. */
    private static final int REJECTIONS_SHOWN = 10;

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Delimited text, or sample messages in .jsonl.")
    private List<Path> files;

    @Option(names = "--json", description = "Print an estimate message on each line, instead of a table.")
    private boolean json;

    @Mixin
    private FileOptions fileOptions;

    @Mixin
    private EstimatorOptions estimatorOptions;

    private long rejections;

    @Override
    public Integer call() throws IOException {
        ReadOptions options = fileOptions.readOptions();
        Analysis analysis = new Analysis(estimatorOptions.settings(), this::report);
        boolean allUsable = true;
        for (Path file : files) {
            allUsable &= read(file, options, analysis);
        }
        print(analysis.finish());
        if (rejections > REJECTIONS_SHOWN) {
            warn((rejections - REJECTIONS_SHOWN) + " more rejections are not shown; 'ringdown replay' lists them all");
        }
        if (spec.commandLine().getOut().checkError()) {
            throw new CommandFailure("could not write the results to standard output");
        }
        return allUsable ? ExitCode.OK : ExitCode.USAGE;
    }

    /** Says whether the file gave any samples. One that does not costs the other files nothing. */
    private boolean read(Path file, ReadOptions options, Analysis analysis) throws IOException {
        boolean anySamples = false;
        try (Recording recording = Recording.open(file, options)) {
            recording.announcedSensors().forEach(analysis::expect);
            for (Recording.Item item = recording.next(); item != null; item = recording.next()) {
                if (item instanceof Recording.Samples samples) {
                    analysis.accept(samples.frame());
                    anySamples = true;
                } else if (item instanceof Recording.Rejected rejected) {
                    report(rejected.rejection());
                }
            }
        } catch (RecordingException e) {
            warn(String.valueOf(e.getMessage()));
            return false;
        }
        if (!anySamples) {
            warn(file + ": the file holds no usable samples");
        }
        return anySamples;
    }

    private void print(List<Analysis.Result> results) {
        PrintWriter out = spec.commandLine().getOut();
        EstimateTable table = new EstimateTable();
        for (Analysis.Result result : results) {
            if (json) {
                for (Estimate estimate : result.estimates()) {
                    out.println(new String(EstimateJson.encode(result.sensor(), estimate), UTF_8));
                }
            } else {
                table.add(result.sensor(), result.estimates());
            }
        }
        table.print(out);
        PrintWriter reasons = json ? spec.commandLine().getErr() : out;
        for (Analysis.Result result : results) {
            if (result.estimates().isEmpty()) {
                reasons.println(Terminal.printable(name(result.sensor()) + ": no estimate: " + result.whyNone()));
            }
            if (result.repeatedSamples() > 0) {
                warn(name(result.sensor()) + ": samples dropped as repeats of an earlier time: "
                        + result.repeatedSamples());
            }
        }
    }

    private static String name(Sensor sensor) {
        return sensor.unit() + ", " + sensor.channel();
    }

    private void report(Rejection rejection) {
        if (++rejections <= REJECTIONS_SHOWN) {
            warn(rejection.origin().name() + ", line " + rejection.origin().position() + ": " + rejection.detail());
        }
    }

    private void warn(String message) {
        spec.commandLine().getErr().println("ringdown: " + Terminal.printable(message));
    }
}
