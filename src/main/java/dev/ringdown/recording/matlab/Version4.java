package dev.ringdown.recording.matlab;

import dev.ringdown.recording.arrays.Values;
import dev.ringdown.recording.arrays.Variables;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Version 4, which PicoScope writes. Each matrix has a header of five integers, then its name, then its numbers. */
final class Version4 {
    private static final int HEADER_BYTES = 20;
    private static final int MAX_NAME_BYTES = 256;
    private static final List<String> TYPES = List.of("f8", "f4", "i4", "i2", "u2", "u1");
    private static final List<String> KINDS = List.of("numbers", "text", "sparse");

    private record Header(ByteOrder order, String type, String kind, int rows, int columns, int parts, int nameBytes) {}

    private Version4() {}

    static boolean begins(String start) {
        Header header = header(start.getBytes(StandardCharsets.ISO_8859_1));
        return header != null
                && start.length() >= HEADER_BYTES + header.nameBytes
                && start.substring(HEADER_BYTES, HEADER_BYTES + header.nameBytes)
                        .matches("[!-~][ -~]*\\x00+");
    }

    /** The first integer's decimal digits give the byte order, a zero, the type and the kind. */
    private static @Nullable Header header(byte[] bytes) {
        if (bytes.length < HEADER_BYTES) {
            return null;
        }
        ByteBuffer fields = ByteBuffer.wrap(bytes);
        boolean big = fields.getInt(0) / 100 == 10;
        int code = fields.order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                        .getInt()
                - (big ? 1000 : 0);
        int rows = fields.getInt();
        int columns = fields.getInt();
        int imaginary = fields.getInt();
        int nameBytes = fields.getInt();
        boolean sound = code >= 0
                && code / 10 < TYPES.size()
                && code % 10 < KINDS.size()
                && Math.min(rows, columns) >= 0
                && (imaginary == 0 || imaginary == 1)
                && nameBytes > 0
                && nameBytes <= MAX_NAME_BYTES;
        return sound
                ? new Header(
                        fields.order(),
                        TYPES.get(code / 10),
                        KINDS.get(code % 10),
                        rows,
                        columns,
                        1 + imaginary,
                        nameBytes)
                : null;
    }

    static void read(InputStream in, Variables variables) throws IOException {
        for (byte[] next = in.readNBytes(HEADER_BYTES); next.length > 0; next = in.readNBytes(HEADER_BYTES)) {
            Header header = header(next);
            if (header == null) {
                throw new IOException("no matrix begins here");
            }
            String name = new String(in.readNBytes(header.nameBytes), StandardCharsets.ISO_8859_1).trim();
            int[] shape = {header.rows, header.columns};
            int width = header.type.charAt(1) - '0';
            long size = Math.multiplyExact((long) header.rows * header.columns, width * header.parts);
            if (header.kind.equals("text")) {
                variables.mention(name, header.kind);
            } else if (header.kind.equals("sparse") || header.parts > 1) {
                variables.skip(name, header.parts > 1 ? "complex" : header.kind, shape);
            } else if (variables.accepts(name, shape) && variables.tryReserve(name, size)) {
                byte[] data = in.readNBytes((int) size);
                if (data.length < size) {
                    throw new EOFException();
                }
                Values values = Values.ofBytes(ByteBuffer.wrap(data).order(header.order), header.type);
                variables.add(name, shape, true, values.indexed(index -> index * width));
                continue;
            }
            IOUtils.skipFully(in, size);
        }
    }
}
