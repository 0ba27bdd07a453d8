package dev.ringdown.cli.feed;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.options.FileOptions;
import dev.ringdown.cli.options.KafkaOptions;
import dev.ringdown.cli.options.Numbers;
import dev.ringdown.cli.options.Reading;
import dev.ringdown.cli.options.StartTime;
import dev.ringdown.cli.terminal.CommandFailure;
import dev.ringdown.cli.terminal.StopSignal;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.recording.Recording;
import dev.ringdown.recording.Source;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Rejection;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        description = "Sends recordings to the samples topic, one after another.",
        footerHeading = "%nExample:%n",
        footer = "  ringdown publish tap-test.csv --unit cabinet-7/A2 --speed 1")
@Internal
public final class PublishCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = Reading.FILES_HELP)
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
    private FormatOption frames;

    @Mixin
    private KafkaOptions kafka;

    @Mixin
    private FileOptions fileOptions;

    /** One shift for all files keeps channels and consecutive parts in step. */
    private @Nullable BigDecimal shiftSeconds;

    private long rejections;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Reading reading = new Reading(
                files, fileOptions.readOptions(), List.of(), spec.commandLine().getErr(), note -> {});
        // What is sent cannot be taken back, so a mistake in the last name must show before the first file goes.
        for (Source source : reading.sources()) {
            if (!source.exists() && files.contains(source.path())) {
                throw new UsageException(source.name() + ": no such file");
            }
        }
        if (!reading.canBegin()) {
            return reading.exitStatus();
        }
        try (SampleProducer producer = new SampleProducer(kafka, frames.format());
                StopSignal stop = StopSignal.install()) {
            reading.readInto(new Sender(reading, producer::send, stop));
            tell(reading, producer.finish() + (rejections == 0 ? "" : " Unusable and left out: " + rejections + "."));
            if (stop.isRequested()) {
                throw new CommandFailure("stopped before the end of the recordings");
            }
        }
        return reading.exitStatus();
    }

    private final class Sender implements Reading.Sink {
        private final Reading reading;
        private final Consumer<SensorFrame> out;
        private final StopSignal stop;
        private @Nullable Playback playback;

        Sender(Reading reading, Consumer<SensorFrame> out, StopSignal stop) {
            this.reading = reading;
            this.out = out;
            this.stop = stop;
        }

        @Override
        public void began(Source source, Recording recording) {
            reading.formatLine(source, recording).ifPresent(line -> tell(reading, line));
            playback = speed == null ? null : new Playback(speed, stop, out);
        }

        @Override
        public void samples(SensorFrame frame) throws InterruptedException {
            if (playback == null) {
                out.accept(dated(frame));
            } else {
                playback.add(dated(frame));
            }
        }

        @Override
        public void rejected(Rejection rejection) {
            rejections++;
            reading.show(rejection);
        }

        @Override
        public void ended() throws InterruptedException {
            if (playback != null) {
                playback.finish();
            }
        }

        @Override
        public boolean wantsMore() {
            return !stop.isRequested();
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
            return new SensorFrame(frame.sensor(), frame.frame().startingAt(moved), frame.origin(), frame.measuredIn());
        } catch (IllegalArgumentException outOfRange) {
            return frame; // An absurd time goes as it is, for the job to reject.
        }
    }

    private void tell(Reading reading, String line) {
        reading.print(spec.commandLine().getErr(), Terminal.printable(line));
    }
}
