package dev.ringdown.recording.matlab;

import dev.ringdown.recording.arrays.Variables;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Version 5. The library is given one unpacked variable at a time, so sizes are checked and damage stays local. */
final class Version5 {
    private static final int HEADER_BYTES = 128;
    private static final int SUBSYSTEM_AT = 116;
    private static final int TAG_BYTES = 8;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int FIRST_NUMERIC_CLASS = 6;
    private static final int LAST_NUMERIC_CLASS = 15;

    /** Enough for a variable's flags, dimensions and name. */
    private static final int LEADING_BYTES = 512;

    /** No part of a variable is larger than the whole. */
    private record Bounded(int limit) implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int size) {
            if (size > limit) {
                throw new IllegalArgumentException("a false size");
            }
            return ByteBuffer.allocate(size);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }

    private Version5() {}

    static void read(InputStream in, Variables variables) throws IOException {
        byte[] header = exactly(in, HEADER_BYTES);
        ByteOrder order = header[HEADER_BYTES - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        Arrays.fill(header, SUBSYSTEM_AT, SUBSYSTEM_AT + Long.BYTES, (byte) 0);
        int number = 0;
        for (byte[] next = in.readNBytes(TAG_BYTES); next.length > 0; next = in.readNBytes(TAG_BYTES)) {
            ByteBuffer tag = ByteBuffer.wrap(next).order(order);
            int size = tag.getInt(Integer.BYTES);
            if (size <= 0) {
                throw new IOException("a false size");
            }
            InputStream body = BoundedInputStream.builder()
                    .setInputStream(in)
                    .setMaxCount(size)
                    .setPropagateClose(false)
                    .get();
            number++;
            variables.attempt("variable " + number, () -> {
                if (tag.getInt(0) != COMPRESSED) {
                    readVariable(header, tag, body, variables);
                    return;
                }
                try (InputStream unpacked = new InflaterInputStream(body)) {
                    readVariable(
                            header,
                            ByteBuffer.wrap(exactly(unpacked, TAG_BYTES)).order(order),
                            unpacked,
                            variables);
                }
            });
            IOUtils.consume(body);
        }
    }

    private static void readVariable(byte[] header, ByteBuffer tag, InputStream in, Variables variables)
            throws IOException {
        long size = Integer.toUnsignedLong(tag.getInt(Integer.BYTES));
        if (tag.getInt(0) != MATRIX) {
            throw new IOException("no variable begins here");
        }
        byte[] leading = exactly(in, (int) Math.min(size, LEADING_BYTES));
        if (!reserve(ByteBuffer.wrap(leading).order(tag.order()), size, variables)) {
            return;
        }
        byte[] start = ByteBuffer.allocate(HEADER_BYTES + TAG_BYTES + leading.length)
                .put(header)
                .put(tag.slice(0, TAG_BYTES))
                .put(leading)
                .array();
        InputStream whole = new SequenceInputStream(new ByteArrayInputStream(start), in);
        byte[] file = exactly(whole, HEADER_BYTES + TAG_BYTES + (int) size);
        if (in.readNBytes(TAG_BYTES).length == TAG_BYTES) { // The checksum is at the end.
            throw new IOException("longer than stated");
        }
        parse(file, variables);
    }

    /** Says whether a variable is worth unpacking, so that a large one that cannot be read takes no memory. */
    private static boolean reserve(ByteBuffer leading, long size, Variables variables) throws IOException {
        int kind = size > LEADING_BYTES ? element(leading).getInt() & 0xff : 0;
        if (kind == 0 || kind > LAST_NUMERIC_CLASS) {
            variables.reserve(size);
            return true;
        }
        ByteBuffer sides = element(leading);
        int[] shape = new int[sides.remaining() / Integer.BYTES];
        sides.asIntBuffer().get(shape);
        String name = StandardCharsets.UTF_8.decode(element(leading)).toString();
        if (name.isEmpty()) { // MATLAB's store of objects.
            return false;
        }
        return (kind < FIRST_NUMERIC_CLASS || variables.accepts(name, shape)) && variables.tryReserve(name, size);
    }

    /** The next element's data. Up to four bytes are packed into the tag, and more are padded to a multiple of eight. */
    private static ByteBuffer element(ByteBuffer bytes) {
        int packed = bytes.getInt() >>> Short.SIZE;
        int size = packed > 0 ? packed : bytes.getInt();
        ByteBuffer data = bytes.slice(bytes.position(), size).order(bytes.order());
        bytes.position((bytes.position() + size + TAG_BYTES - 1) / TAG_BYTES * TAG_BYTES);
        return data;
    }

    private static byte[] exactly(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return bytes;
    }

    private static void parse(byte[] file, Variables variables) throws IOException {
        MatFile mat = Mat5.newReader(Sources.wrap(file))
                .setBufferAllocator(new Bounded(file.length))
                .readMat();
        for (MatFile.Entry entry : mat.getEntries()) {
            if (!entry.getName().isEmpty()) { // The nameless one is MATLAB's store of objects.
                walk(entry.getName(), entry.getValue(), 0, variables);
            }
        }
    }

    private static void walk(String name, Array array, int depth, Variables variables) throws IOException {
        variables.requireDepth(depth);
        if (array instanceof Struct struct) {
            for (int i = 0;
                    i < struct.getNumElements() && !struct.getFieldNames().isEmpty();
                    i++) {
                String own = struct.getNumElements() == 1 ? name : name + "_" + (i + 1);
                for (String field : struct.getFieldNames()) {
                    walk(own + "." + field, struct.get(field, i), depth + 1, variables);
                }
            }
        } else if (array instanceof Cell cell) {
            for (int i = 0; i < cell.getNumElements(); i++) {
                walk(variables.nameCell(name, cell.getDimensions(), i), cell.get(i), depth + 1, variables);
            }
        } else if (array instanceof Char text) {
            variables.mention(name, "text");
            variables.addSetting(name, text.asCharSequence().toString());
        } else if (array instanceof Sparse) {
            variables.skip(name, "sparse", array.getDimensions());
        } else if (!(array instanceof Matrix matrix)) {
            variables.skip(name, "an object, such as a table or dates; save its numbers as plain arrays");
        } else if (matrix.isComplex() || matrix.isLogical()) {
            variables.skip(name, matrix.isComplex() ? "complex" : "logical", matrix.getDimensions());
        } else {
            variables.add(name, matrix.getDimensions(), true, matrix::getDouble);
        }
    }
}
