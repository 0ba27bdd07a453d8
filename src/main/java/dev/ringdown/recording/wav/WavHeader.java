package dev.ringdown.recording.wav;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ringdown.recording.RecordingException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;

/**
 * What a WAV file says before its samples. Java Sound reads neither RF64 nor the open lengths that pipes have.
 *
 * @param padded whether each sample has 24 bits in 4 bytes
 * @param bigEndian whether the file is RIFX, whose numbers begin with their highest byte
 * @param dataBytes the stated length of the samples, or {@link #TO_THE_END}
 */
record WavHeader(
        int channels,
        long rateHz,
        int sampleBytes,
        boolean floating,
        boolean padded,
        boolean bigEndian,
        long dataBytes) {
    static final long TO_THE_END = Long.MAX_VALUE;

    /** Each channel costs up to a MiB of heap while it is analysed. */
    private static final int MAX_CHANNELS = 256;

    private static final int INTEGER = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xfffe;
    private static final int RIFF_BYTES = 12;
    private static final int PLAIN_FORMAT_BYTES = 16;
    private static final int EXTENSIBLE_FORMAT_BYTES = 40;
    private static final int SUBFORMAT_AT = 24;
    private static final long SEE_DS64 = 0xffff_ffffL;

    /** What recorders write while they cannot yet know the length. */
    private static final Set<Long> OPEN_LENGTHS = Set.of(0L, 0x7fff_f000L, 0x7fff_ffffL, 0x8000_0000L, SEE_DS64);

    /** Reads up to the first sample. */
    static WavHeader read(InputStream in, String file) throws IOException {
        try {
            boolean bigEndian = take(in, RIFF_BYTES).get(3) == 'X';
            ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            ByteBuffer format = ByteBuffer.allocate(0);
            long longLength = 0;
            while (true) {
                String id = new String(take(in, 4).array(), ISO_8859_1);
                long size = Integer.toUnsignedLong(take(in, 4).order(order).getInt());
                if (id.equals("data")) {
                    long stated = OPEN_LENGTHS.contains(size) ? TO_THE_END : size;
                    return of(file, format, size == SEE_DS64 && longLength > 0 ? longLength : stated);
                }
                ByteBuffer start =
                        take(in, (int) Math.min(size, EXTENSIBLE_FORMAT_BYTES)).order(order);
                in.skipNBytes(size - start.limit() + size % 2); // A chunk is padded to an even length.
                if (id.equals("fmt ")) {
                    format = start;
                } else if (id.equals("ds64") && size >= 2 * Long.BYTES) {
                    longLength = start.getLong(Long.BYTES);
                }
            }
        } catch (EOFException e) {
            throw new RecordingException(file, "the WAV file ends before its samples begin", e);
        }
    }

    /** The bytes of one sample of every channel. */
    int blockBytes() {
        return channels * sampleBytes;
    }

    private static WavHeader of(String file, ByteBuffer format, long dataBytes) throws RecordingException {
        if (format.limit() < PLAIN_FORMAT_BYTES) {
            throw new RecordingException(file, "the WAV file does not state its format before its samples");
        }
        int encoding = Short.toUnsignedInt(format.getShort());
        int channels = Short.toUnsignedInt(format.getShort());
        long rateHz = Integer.toUnsignedLong(format.getInt());
        format.position(format.position() + Integer.BYTES);
        int blockBytes = Short.toUnsignedInt(format.getShort());
        int bits = Short.toUnsignedInt(format.getShort());
        if (encoding == EXTENSIBLE && format.limit() == EXTENSIBLE_FORMAT_BYTES) {
            // Big-endian writers disagree on which half of this word holds the code.
            encoding = Short.toUnsignedInt(format.getShort(SUBFORMAT_AT))
                    | Short.toUnsignedInt(format.getShort(SUBFORMAT_AT + Short.BYTES));
        }
        if (encoding != INTEGER && encoding != FLOAT) {
            throw new RecordingException(
                    file, "the WAV file is compressed (encoding " + encoding + "); save it as PCM or floating point");
        }
        if (channels > MAX_CHANNELS) {
            throw new RecordingException(file, channels + " channels are more than the limit of " + MAX_CHANNELS);
        }
        boolean padded = encoding == INTEGER && bits == 24 && blockBytes == channels * Integer.BYTES;
        int sampleBytes = padded ? Integer.BYTES : (bits + Byte.SIZE - 1) / Byte.SIZE;
        boolean knownWidth = encoding == FLOAT
                ? bits == Float.SIZE || bits == Double.SIZE
                : sampleBytes >= 1 && sampleBytes <= Integer.BYTES;
        if (channels == 0 || rateHz == 0 || !knownWidth || blockBytes != channels * sampleBytes) {
            throw new RecordingException(
                    file,
                    "the WAV header is damaged: it states " + channels + " channels of " + bits + " bits in "
                            + blockBytes + " bytes, at " + rateHz + " Hz");
        }
        return new WavHeader(
                channels,
                rateHz,
                sampleBytes,
                encoding == FLOAT,
                padded,
                format.order() == ByteOrder.BIG_ENDIAN,
                dataBytes);
    }

    private static ByteBuffer take(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes);
    }
}
