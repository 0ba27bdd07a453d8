package dev.ringdown.cli.modes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.ringdown.modes.AveragedSpectra;
import dev.ringdown.modes.StructuralMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a test in the Universal File Format: each shape as a dataset 55, and each response function and its coherence as
 * a dataset 58. The channels are the nodes 1, 2, 3 and so on, with the force last, and all move along +Z.
 */
final class UffExport {
    private static final String DELIMITER = "    -1";
    private static final int PLUS_Z = 3;

    // Dataset 58's types of function and of axis.
    private static final int RESPONSE_FUNCTION = 4;
    private static final int COHERENCE = 6;
    private static final int FREQUENCY_AXIS = 18;
    private static final int REAL_SINGLE = 2;
    private static final int COMPLEX_SINGLE = 5;

    private final List<String> lines = new ArrayList<>();
    private int functions;

    private UffExport() {}

    static List<String> lines(List<Result> results) {
        UffExport file = new UffExport();
        for (Result result : results) {
            for (int i = 0; i < result.modes().size(); i++) {
                file.shape(result.test(), i + 1, result.modes().get(i));
            }
            for (int i = 0;
                    result.test().force() != null
                            && i < result.test().channels().size();
                    i++) {
                int channel = i;
                AveragedSpectra spectra = result.spectra();
                file.function(
                        result,
                        channel,
                        RESPONSE_FUNCTION,
                        IntStream.range(0, spectra.bins())
                                .mapToObj(bin -> spectra.response(channel, bin))
                                .flatMapToDouble(value -> DoubleStream.of(value.getReal(), value.getImaginary())));
                file.function(
                        result,
                        channel,
                        COHERENCE,
                        IntStream.range(0, spectra.bins()).mapToDouble(bin -> spectra.coherence(channel, bin)));
            }
        }
        return file.lines;
    }

    private void shape(ModalTest test, int number, StructuralMode mode) {
        begin(55, "Mode " + number, test.unit(), "Nodes: " + String.join(", ", test.channels()));
        // A structural model's normal mode: three real displacements at each node.
        add("%10d%10d%10d%10d%10d%10d", 1, 2, 2, 8, REAL_SINGLE, 3);
        add("%10d%10d%10d%10d", 2, 4, 1, number);
        numbers(DoubleStream.of(mode.frequencyHz(), 0, mode.dampingRatio(), 0));
        for (int i = 0; i < mode.shape().size(); i++) {
            add("%10d", i + 1);
            numbers(DoubleStream.of(0, 0, mode.shape().get(i)));
        }
        lines.add(DELIMITER);
    }

    private void function(Result result, int channel, int type, DoubleStream values) {
        Gathered.Waveform response = result.test().responses().get(channel);
        Gathered.Waveform force = requireNonNull(result.test().force());
        boolean isResponse = type == RESPONSE_FUNCTION;
        begin(
                58,
                (isResponse ? "H1 of " : "Coherence of ") + response.channel(),
                result.test().unit(),
                "NONE");
        add(
                "%5d%10d%5d%10d %-10s%10d%4d %-10s%10d%4d",
                type,
                ++functions,
                0,
                0,
                ascii(response.channel(), 10),
                channel + 1,
                PLUS_Z,
                ascii(force.channel(), 10),
                result.test().channels().size() + 1,
                PLUS_Z);
        add(
                "%10d%10d%10d%13.5E%13.5E%13.5E",
                isResponse ? COMPLEX_SINGLE : REAL_SINGLE,
                result.spectra().bins(),
                1,
                0.0,
                result.spectra().stepHz(),
                0.0);
        axis(FREQUENCY_AXIS, "Frequency", "Hz");
        axis(0, isResponse ? response.channel() : "Coherence", isResponse ? response.measuredIn() : null);
        axis(0, isResponse ? force.channel() : "NONE", isResponse ? force.measuredIn() : null);
        axis(0, "NONE", null);
        numbers(values);
        lines.add(DELIMITER);
    }

    private void begin(int dataset, String title, String unit, String remark) {
        lines.add(DELIMITER);
        add("%6d", dataset);
        // A line of text must not pass for a delimiter.
        Stream.of(title, "Unit " + unit, "NONE", remark, "Ringdown").forEach(line -> lines.add(ascii(line, 80)));
    }

    private void axis(int type, String label, @Nullable String unit) {
        add("%10d%5d%5d%5d %-20s %-20s", type, 0, 0, 0, ascii(label, 20), ascii(requireNonNullElse(unit, "NONE"), 20));
    }

    /** Six to a line, in single precision. */
    private void numbers(DoubleStream values) {
        List<String> fields = values.mapToObj(value -> String.format(Locale.ROOT, "%13.5E", (double) (float) value))
                .toList();
        for (int i = 0; i < fields.size(); i += 6) {
            lines.add(String.join("", fields.subList(i, Math.min(fields.size(), i + 6))));
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // Its annotation is no dependency of the product.
    private void add(String format, Object... fields) {
        lines.add(String.format(Locale.ROOT, format, fields));
    }

    private static String ascii(String text, int most) {
        String plain = text.replaceAll("[^ -~]", "?");
        return plain.substring(0, Math.min(most, plain.length()));
    }
}
