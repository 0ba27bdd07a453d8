package dev.ringdown.recording.io;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.RecordingException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** Unpacks gzip within limits. The JDK's reader would silently stop at a damaged or slow second member. */
@Internal
public final class GzipInput extends InputStream {
    private static final long MAX_BYTES = 64L << 30;

    /** Measurements pack by ten to one at most. Past the allowance, a file that packs like this is a bomb. */
    private static final int MAX_RATIO = 200;

    private static final long ALLOWANCE_BYTES = 64L << 20;

    /** What tapes, erased flash memory, XMODEM and editors leave after a member. */
    private static final Set<Integer> PADDING = Set.of(0, 0xff, 0x1a, (int) '\r', (int) '\n');

    private final String file;
    private final InputStream members;
    private @Nullable InputStream member;
    private long packed;
    private long unpacked;

    public GzipInput(InputStream bytes, String file) throws RecordingException {
        this.file = file;
        members = new BufferedInputStream(new MeteredInput(bytes, count -> packed += count));
        try {
            member = nextMember();
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(e);
        }
    }

    /** Holds any packed data, a workbook's too, to the limits. */
    public static void checkSize(String file, long packed, long unpacked) throws RecordingException {
        if (unpacked > MAX_BYTES) {
            throw new RecordingException(file, "it unpacks to more than the limit of " + (MAX_BYTES >> 30) + " GiB");
        }
        if (unpacked > ALLOWANCE_BYTES && unpacked / MAX_RATIO > packed) {
            throw new RecordingException(file, "it unpacks to more than the limit of " + MAX_RATIO + " times its size");
        }
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count;
        try {
            count = unpack(into, offset, length);
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(e);
        }
        unpacked += Math.max(0, count);
        checkSize(file, packed, unpacked);
        return count;
    }

    private int unpack(byte[] into, int offset, int length) throws IOException {
        while (member != null) {
            int count = member.read(into, offset, length);
            if (count >= 0) {
                return count;
            }
            member = nextMember();
        }
        return -1;
    }

    private @Nullable InputStream nextMember() throws IOException {
        int next;
        do {
            members.mark(1);
            next = members.read();
        } while (PADDING.contains(next));
        members.reset();
        return next < 0
                ? null
                : GzipCompressorInputStream.builder().setInputStream(members).get();
    }

    private RecordingException damaged(Exception cause) {
        return new RecordingException(file, "the gzip data is damaged or cut off", cause);
    }

    @Override
    public void close() throws IOException {
        try (members) {
            if (member != null) {
                member.close();
            }
        }
    }
}
