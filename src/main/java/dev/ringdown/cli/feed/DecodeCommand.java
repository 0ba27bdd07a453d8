package dev.ringdown.cli.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.options.MappingOption;
import dev.ringdown.cli.options.StartTime;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.cli.terminal.TextColumns;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.SampleDecoder;
import dev.ringdown.wire.SampleEncoder;
import dev.ringdown.wire.SampleFormat;
import dev.ringdown.wire.mapping.Arrival;
import dev.ringdown.wire.mapping.PayloadDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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
        description = "Shows what one sensor's payload becomes, or why it cannot be used.",
        footerHeading = "%nExample:%n",
        footer =
                "  ringdown decode examples/mappings/microcontroller.json --topic sensors/pump-1/vibration --mapping examples/mappings/microcontroller.yaml")
@Internal
public final class DecodeCommand implements Callable<Integer> {
    private static final int SHOWN_VALUES = 3;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A file that holds one payload, or - for standard input.")
    private Path file;

    @Mixin
    private MappingOption mapping;

    @Option(names = "--topic", paramLabel = "TOPIC", description = "The MQTT topic that the payload came on.")
    private String topic = "";

    @Option(names = "--json", description = "Print the sample messages that the bridge would send.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        PayloadDecoder decoder = new PayloadDecoder(new SampleDecoder(), mapping.mappings());
        List<SensorFrame> frames = new ArrayList<>();
        int status = ExitCode.OK;
        for (Decoded decoded :
                decoder.decode(payload(), new Arrival(topic, StartTime.now()), Origin.ofFile(file.toString(), 1))) {
            if (decoded instanceof Decoded.Samples samples) {
                frames.addAll(samples.frames());
            } else if (decoded instanceof Decoded.Rejected rejected) {
                tell("Rejected as " + rejected.rejection().reason() + ". "
                        + rejected.rejection().detail());
                status = ExitCode.USAGE;
            } else {
                tell("This is a command, and holds no samples.");
            }
        }
        if (decoder.lastMappingLine() > 0) {
            tell("Read by the mapping at line " + decoder.lastMappingLine() + "."
                    + (decoder.lastWasUntimed()
                            ? " It names no time, so the last sample takes the time of arrival."
                            : ""));
        }
        print(frames);
        return status;
    }

    private byte[] payload() throws IOException {
        if (Files.isDirectory(file)) {
            throw new UsageException(file + " is a folder; give a file that holds one payload");
        }
        // One byte more than the limit lets the decoder say that the payload is too large.
        try (InputStream in = file.toString().equals("-") ? System.in : Files.newInputStream(file)) {
            return in.readNBytes(SampleDecoder.MAX_MESSAGE_BYTES + 1);
        }
    }

    private void print(List<SensorFrame> frames) {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            frames.forEach(frame -> SampleEncoder.encode(frame, SampleFormat.JSON)
                    .forEach(message -> out.println(new String(message, UTF_8))));
        } else if (!frames.isEmpty()) {
            List<List<String>> rows = new ArrayList<>();
            rows.add(List.of("unit", "channel", "first sample at", "rate (Hz)", "samples", "measured in", "values"));
            frames.forEach(frame -> rows.add(row(frame)));
            TextColumns.align(rows, column -> column == 3 || column == 4).forEach(out::println);
        }
    }

    private static List<String> row(SensorFrame samples) {
        Frame frame = samples.frame();
        String values = Arrays.stream(frame.values())
                .limit(SHOWN_VALUES)
                .mapToObj(DecodeCommand::figure)
                .collect(joining(", "));
        return List.of(
                Terminal.printable(samples.sensor().unit()),
                Terminal.printable(samples.sensor().channel()),
                frame.start().isAbsolute()
                        ? frame.start().rounded(3).toInstant().toString()
                        : frame.start() + " s",
                frame.isEven() ? figure(frame.rateHz()) : "-",
                Integer.toString(frame.size()),
                Terminal.printable(requireNonNullElse(samples.measuredIn(), "-")),
                values + (frame.size() > SHOWN_VALUES ? ", …" : ""));
    }

    private static String figure(double value) {
        return Double.isNaN(value)
                ? "missing"
                : new BigDecimal(value, MathContext.DECIMAL32)
                        .stripTrailingZeros()
                        .toPlainString();
    }

    private void tell(String line) {
        spec.commandLine().getErr().println(Terminal.printable(line));
    }
}
