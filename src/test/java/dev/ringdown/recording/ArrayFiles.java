package dev.ringdown.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ringdown.signal.Timestamp;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.checksum.ChecksumUtils;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** Writes and reads small files of arrays. A channel has 20 samples, and the value row%3. */
final class ArrayFiles {
    static final int ROWS = 20;
    static final double[] VALUES =
            IntStream.range(0, ROWS).mapToDouble(row -> row % 3).toArray();
    private static final int MATLAB_HEADER_BYTES = 512;

    private ArrayFiles() {}

    static double[] times(double start, double hz) {
        return IntStream.range(0, ROWS).mapToDouble(row -> start + row / hz).toArray();
    }

    /** The samples of a channel that begins at {@code start}, as {@link Contents#samples} spells them. */
    static List<String> samples(double start, double hz) {
        return IntStream.range(0, ROWS)
                .mapToObj(row -> Timestamp.ofSeconds(start + row / hz) + "=" + VALUES[row])
                .toList();
    }

    static Contents read(byte[] bytes) throws IOException {
        return read(bytes, ReadOptions.defaults());
    }

    static Contents read(byte[] bytes, ReadOptions options) throws IOException {
        Path file = Files.write(Files.createTempFile("arrays", ".bin"), bytes);
        try {
            return Contents.of(file, options);
        } finally {
            Files.delete(file);
        }
    }

    static Matrix vector(double... values) {
        Matrix vector = Mat5.newMatrix(values.length, 1);
        IntStream.range(0, values.length).forEach(row -> vector.setDouble(row, values[row]));
        return vector;
    }

    /** Version 5, from names and arrays in turn. */
    static byte[] mat(Object... variables) throws IOException {
        MatFile mat = Mat5.newMatFile();
        for (int i = 0; i < variables.length; i += 2) {
            mat.addArray((String) variables[i], (Array) variables[i + 1]);
        }
        return mat(mat, 1);
    }

    static byte[] mat(MatFile mat, int deflateLevel) throws IOException {
        ByteBuffer out = ByteBuffer.allocate(1 << 16);
        Mat5.newWriter(Sinks.wrap(out)).setDeflateLevel(deflateLevel).writeMat(mat);
        return Arrays.copyOf(out.array(), out.position());
    }

    /** One matrix of version 4, as "MAT-File Format" lays it out. */
    static byte[] version4(ByteOrder order, String name, double... column) {
        ByteBuffer out = ByteBuffer.allocate(21 + name.length() + Double.BYTES * column.length)
                .order(order);
        out.putInt(order == ByteOrder.BIG_ENDIAN ? 1000 : 0)
                .putInt(column.length)
                .putInt(1)
                .putInt(0);
        out.putInt(name.length() + 1).put(Twins.bytes(name + "\0"));
        Arrays.stream(column).forEach(out::putDouble);
        return out.array();
    }

    /** The description is in Python's spelling. */
    static byte[] npy(String description, boolean fortran, String shape, byte[] data) {
        String header = "{'descr': %s, 'fortran_order': %s, 'shape': (%s), }\n"
                .formatted(description, fortran ? "True" : "False", shape);
        return Twins.join(Twins.bytes("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header), data);
    }

    static byte[] hdf5(Consumer<WritableHdfFile> content) throws IOException {
        Path file = Files.createTempFile("arrays", ".h5");
        try {
            try (WritableHdfFile out = HdfFile.write(file)) {
                content.accept(out);
            }
            return Files.readAllBytes(file);
        } finally {
            Files.delete(file);
        }
    }

    static byte[] version73(byte[] hdf5) {
        return afterUserBlock("%-124s\0\2IM".formatted("MATLAB 7.3 MAT-file"), hdf5);
    }

    /** The superblock takes a new base address and checksum. */
    static byte[] afterUserBlock(String block, byte[] hdf5) {
        ByteBuffer moved =
                ByteBuffer.wrap(hdf5.clone()).order(ByteOrder.LITTLE_ENDIAN).putLong(12, MATLAB_HEADER_BYTES);
        moved.putInt(44, ChecksumUtils.checksum(Arrays.copyOf(moved.array(), 44)));
        return Twins.join(Arrays.copyOf(Twins.bytes(block), MATLAB_HEADER_BYTES), moved.array());
    }

    /** The library writes no references, so each dataset of longs has its class changed from 0 to 7 and its header summed again. */
    static byte[] withLongsAsReferences(byte[] hdf5) {
        String text = new String(hdf5, ISO_8859_1);
        ByteBuffer bytes = ByteBuffer.wrap(hdf5.clone()).order(ByteOrder.LITTLE_ENDIAN);
        String signedLong = "\b\0\0\b\0\0\0\0\0@\0";
        for (int at = text.indexOf(signedLong); at > 0; at = text.indexOf(signedLong, at + 1)) {
            int start = text.lastIndexOf("OHDR", at);
            int end = at;
            while (bytes.getInt(end) != ChecksumUtils.checksum(Arrays.copyOfRange(hdf5, start, end))) {
                end++;
            }
            bytes.putInt(at - 1, 0x17);
            bytes.putInt(end, ChecksumUtils.checksum(Arrays.copyOfRange(bytes.array(), start, end)));
        }
        return bytes.array();
    }
}
