package dev.ringdown.cli;

import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.Recording;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Rejection;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        description = "Sends recordings to the samples topic, one after another.",
        footerHeading = "%nExample:%n",
        footer = "  ringdown publish tap-test.csv --unit cabinet-7/A2 --speed 1")
final class PublishCommand implements Callable<Integer> {
    /** Enough to show what is wrong with a file; the rest are counted. */
    private static final int REJECTIONS_SHOWN = 5;

    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Delimited text, or sample messages in a .jsonl file.")
    private List<Path> files;

    @Option(
            names = "--speed",
            paramLabel = "X",
            converter = Numbers.Positive.class,
            description = "A multiple of the recording's own pace (default: as fast as possible).")
    private @Nullable Double speed;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            converter = StartTime.class,
            description = "Where relative times begin, RFC 3339 or a number (default: now). Dates are kept.")
    private @Nullable Timestamp start;

    @Mixin
    private KafkaOptions kafka;

    @Mixin
    private FileOptions fileOptions;

    /** One shift for all files keeps channels and consecutive parts in step. */
    private @Nullable BigDecimal shiftSeconds;

    private long framesRead;
    private long rejections;

    @Override
    public Integer call() throws IOException, InterruptedException {
        ReadOptions options = fileOptions.readOptions();
        // What is sent cannot be taken back, so a mistake in the last name must show before the first file goes.
        for (Path file : files) {
            if (Files.isRegularFile(file) || !Files.exists(file)) {
                Recording.open(file, options).close();
            }
        }
        try (SampleProducer producer = new SampleProducer(kafka);
                StopSignal stop = StopSignal.install()) {
            for (Path file : files) {
                publish(file, options, producer::send, stop);
            }
            tell(producer.finish() + (rejections == 0 ? "" : " Unusable and left out: " + rejections + "."));
            if (stop.isRequested()) {
                throw new CommandFailure("stopped before the end of the recordings");
            }
        }
        if (framesRead == 0) {
            throw new UsageException("the recordings hold no usable sample");
        }
        return ExitCode.OK;
    }

    private void publish(Path file, ReadOptions options, Consumer<SensorFrame> out, StopSignal stop)
            throws IOException, InterruptedException {
        try (Recording recording = Recording.open(file, options)) {
            Playback playback = speed == null ? null : new Playback(speed, stop, out);
            for (Recording.Item item = recording.next(); item != null && !stop.isRequested(); item = recording.next()) {
                if (item instanceof Recording.Rejected rejected) {
                    show(rejected.rejection());
                } else if (item instanceof Recording.Samples samples) {
                    framesRead++;
                    if (playback == null) {
                        out.accept(dated(samples.frame()));
                    } else {
                        playback.add(dated(samples.frame()));
                    }
                }
            }
            if (playback != null) {
                playback.finish();
            }
        }
    }

    /** Moves a relative time so that the first such sample falls on the start. */
    private SensorFrame dated(SensorFrame frame) {
        Timestamp time = frame.frame().start();
        if (time.isAbsolute()) {
            return frame;
        }
        if (shiftSeconds == null) {
            shiftSeconds = Objects.requireNonNullElseGet(start, StartTime::now)
                    .toDecimal()
                    .subtract(time.toDecimal());
        }
        try {
            Timestamp moved = Timestamp.ofSeconds(time.toDecimal().add(shiftSeconds));
            return new SensorFrame(frame.sensor(), frame.frame().startingAt(moved), frame.origin());
        } catch (IllegalArgumentException outOfRange) {
            return frame; // An absurd time goes as it is, for the job to reject.
        }
    }

    private void show(Rejection rejection) {
        if (++rejections <= REJECTIONS_SHOWN) {
            tell(rejection.origin().name() + ":" + rejection.origin().position() + ": " + rejection.detail());
        }
    }

    private void tell(String line) {
        spec.commandLine().getErr().println(Terminal.printable(line));
    }
}
