package dev.ringdown.recording.numpy;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.Recording;
import dev.ringdown.recording.arrays.ArrayRecording;
import dev.ringdown.recording.arrays.Values;
import dev.ringdown.recording.arrays.Variables;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** NumPy's .npy, and .npz, which is a zip of them. Objects are never unpickled. */
@Internal
public final class NumpyFile {
    private static final int MAX_HEADER_BYTES = 1 << 20;
    private static final int BUFFER_BYTES = 1 << 16;

    /** Skipped bytes take time but no memory, so this many count as one against the limit. */
    private static final int SKIPPED_PER_HELD = 16;

    private NumpyFile() {}

    public static Recording open(InputStream in, boolean zipped, String file, ReadOptions options, String unit)
            throws IOException {
        Variables variables = new Variables(file);
        try (in) {
            if (zipped) {
                variables.attempt("the archive", () -> readArchive(in, variables));
            } else {
                variables.attempt("the array", () -> read(in, "channel", false, variables));
            }
        }
        return ArrayRecording.open(variables, "NumPy", options, unit);
    }

    private static void readArchive(InputStream in, Variables variables) throws IOException {
        byte[] rest = new byte[BUFFER_BYTES];
        try (ZipInputStream zip = new ZipInputStream(in)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                String name = entry.getName().replaceFirst("\\.npy$", "");
                if (name.equals(entry.getName())) {
                    variables.skip(name, "not an array");
                } else {
                    variables.attempt("'" + name + "'", () -> read(zip, name, true, variables));
                }
                for (int count = zip.read(rest); count > 0; count = zip.read(rest)) {
                    variables.reserve(1 + count / SKIPPED_PER_HELD);
                }
            }
        }
    }

    private static void read(InputStream in, String name, boolean zipped, Variables variables) throws IOException {
        List<?> header = PythonLiteral.parse(header(new DataInputStream(in)));
        List<Field> fields = new ArrayList<>();
        int stride = Field.collect("", entry(header, "descr"), 1, 0, fields);
        boolean fortran = entry(header, "fortran_order").equals("True");
        double[] stated = ((List<?>) entry(header, "shape"))
                .stream()
                        .mapToDouble(side -> Double.parseDouble(side.toString()))
                        .toArray();
        int[] shape = Arrays.stream(stated).mapToInt(side -> (int) side).toArray();
        if (fields.stream().anyMatch(Field::isPickled)) {
            variables.skip(name, "pickled objects, never loaded");
            return;
        }
        List<Field> wanted = new ArrayList<>();
        for (Field field : fields) {
            if (field.isPadding()) {
                continue;
            }
            if (!field.isReadable()) {
                variables.skip(nameOf(field, name, zipped), field.kind(), shapeOf(field, shape));
            } else if (variables.accepts(nameOf(field, name, zipped), shapeOf(field, shape))) {
                wanted.add(field);
            }
        }
        if (wanted.isEmpty()) {
            return;
        }
        long size = (long) Arrays.stream(stated).reduce(stride, (a, b) -> a * b);
        if (!variables.tryReserve(name, size)) {
            return;
        }
        byte[] data = in.readNBytes((int) size);
        if (zipped && in.read() >= 0) { // Reading to the end checks the entry's checksum.
            throw new IOException("longer than stated");
        }
        if (data.length < size) {
            variables.fault("'" + name + "' is cut off after " + data.length + " of its " + size + " bytes");
            if (shape.length == 0) {
                return;
            }
            int outer = fortran ? shape.length - 1 : 0;
            shape[outer] = (int) (data.length / (size / shape[outer]));
        }
        for (Field field : wanted) {
            int width = field.width();
            int count = field.count();
            Values values = field.values(data)
                    .indexed(index -> field.offset() + index / count * stride + index % count * width);
            variables.add(nameOf(field, name, zipped), shapeOf(field, shape), fortran && count == 1, values);
        }
    }

    private static String nameOf(Field field, String array, boolean zipped) {
        return zipped || field.name().isEmpty()
                ? array + field.name()
                : field.name().substring(1);
    }

    private static int[] shapeOf(Field field, int[] shape) {
        return field.count() == 1
                ? shape
                : IntStream.concat(Arrays.stream(shape), IntStream.of(field.count()))
                        .toArray();
    }

    private static Object entry(List<?> header, String key) throws IOException {
        int at = header.indexOf(key);
        if (at < 0) {
            throw new IOException("no " + key);
        }
        return header.get(at + 1);
    }

    private static String header(DataInputStream in) throws IOException {
        in.skipNBytes(6);
        int version = in.readUnsignedShort() >> Byte.SIZE;
        int length = version == 1
                ? Short.toUnsignedInt(Short.reverseBytes(in.readShort()))
                : Integer.reverseBytes(in.readInt());
        if (length < 0 || length > MAX_HEADER_BYTES) {
            throw new IOException("the header is too long");
        }
        return new String(in.readNBytes(length), version < 3 ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
    }
}
