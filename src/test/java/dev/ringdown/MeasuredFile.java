package dev.ringdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** The arrays of a measured machine in ../shared/machines. A test that asks for one is skipped where it is absent. */
public final class MeasuredFile {
    private final Path file;

    public MeasuredFile(String name) {
        file = Path.of("../shared/machines", name + ".npz");
        assumeTrue(Files.exists(file), file + " is absent");
    }

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Array(String type, int[] shape, ByteBuffer data) {}

    private Array array(String name) throws IOException {
        try (var zip = new ZipFile(file.toFile())) {
            ByteBuffer bytes = ByteBuffer.wrap(
                            zip.getInputStream(zip.getEntry(name + ".npy")).readAllBytes())
                    .order(ByteOrder.LITTLE_ENDIAN);
            int start = 10 + bytes.getShort(8);
            Matcher header = Pattern.compile("'descr': '<(\\w+)'.*\\((.*)\\)")
                    .matcher(new String(bytes.array(), 10, start - 10, StandardCharsets.ISO_8859_1));
            assertThat(header.find()).isTrue();
            int[] shape = Pattern.compile("\\d+")
                    .matcher(header.group(2))
                    .results()
                    .mapToInt(each -> Integer.parseInt(each.group()))
                    .toArray();
            return new Array(header.group(1), shape, bytes.position(start));
        }
    }

    /** By record, channel and sample. */
    public double[][][] records() throws IOException {
        Array array = array("records");
        double[][][] records = new double[array.shape()[0]][array.shape()[1]][array.shape()[2]];
        Stream.of(records)
                .flatMap(Stream::of)
                .forEach(channel -> Arrays.setAll(channel, i -> array.data().getFloat()));
        return records;
    }

    public double[] numbers(String name) throws IOException {
        Array array = array(name);
        double[] numbers = new double[array.shape().length == 0 ? 1 : array.shape()[0]];
        Arrays.setAll(numbers, i -> switch (array.type()) {
            case "f8" -> array.data().getDouble();
            case "f4" -> array.data().getFloat();
            default -> (double) array.data().getLong();
        });
        return numbers;
    }

    public List<String> labels() throws IOException {
        Array array = array("labels");
        byte[] label = new byte[4 * Integer.parseInt(array.type().substring(1))];
        List<String> labels = new ArrayList<>();
        while (array.data().hasRemaining()) {
            array.data().get(label);
            labels.add(new String(label, Charset.forName("UTF-32LE")).replace("\0", ""));
        }
        return labels;
    }
}
