package dev.ringdown.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** One recording, written in each format from that format's specification. */
final class Twins {
    static final int RATE_HZ = 500;

    /** Multiples of 1/32, which every format holds exactly. It is longer than a frame. */
    static final double[] VALUES = IntStream.range(0, 1100)
            .mapToDouble(i -> Math.round(31 * Math.exp(-i / 500.0) * Math.sin(i / 5.0)) / 32.0)
            .toArray();

    private Twins() {}

    static double time(int sample) {
        return sample / (double) RATE_HZ;
    }

    static byte[] csv() {
        StringBuilder text = new StringBuilder("time_s,x\n");
        IntStream.range(0, VALUES.length).forEach(i -> text.append(time(i) + "," + VALUES[i] + "\n"));
        return bytes(text.toString());
    }

    static byte[] jsonLines() {
        return bytes("{\"unit\":\"u\",\"channel\":\"x\",\"time\":0,\"rate_hz\":500,\"values\":"
                + Arrays.toString(VALUES) + "}\n");
    }

    static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }

    /** Two channels, with the values in the second, between chunks of odd length. */
    static byte[] wav(int bits, boolean floating, String layout) {
        int width = bits / 8;
        int length = 2 * width * VALUES.length;
        boolean extensible = layout.equals("extensible");
        short encoding = (short) (floating ? 3 : 1);
        ByteBuffer wav = ByteBuffer.allocate(length + 200).order(ByteOrder.LITTLE_ENDIAN);
        wav.put(bytes(layout.equals("rf64") ? "RF64" : "RIFF")).putInt(-1).put(bytes("WAVE"));
        if (layout.equals("rf64")) {
            wav.put(bytes("ds64"))
                    .putInt(28)
                    .putLong(0)
                    .putLong(length)
                    .putLong(VALUES.length)
                    .putInt(0);
        }
        wav.put(bytes("JUNK")).putInt(3).put(new byte[4]).put(bytes("fmt ")).putInt(extensible ? 40 : 16);
        wav.putShort(extensible ? (short) 0xfffe : encoding).putShort((short) 2).putInt(RATE_HZ);
        wav.putInt(RATE_HZ * 2 * width).putShort((short) (2 * width)).putShort((short) bits);
        if (extensible) {
            wav.putShort((short) 22)
                    .putShort((short) bits)
                    .putInt(3)
                    .putShort(encoding)
                    .put(new byte[14]);
        }
        wav.put(bytes("data")).putInt(layout.equals("rf64") || layout.equals("streamed") ? -1 : length);
        for (double value : VALUES) {
            long word = (long) Math.scalb(value, bits - 1) + (bits == 8 ? 128 : 0);
            if (floating) {
                word = bits == 32 ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
            }
            wav.put(new byte[width]);
            for (int i = 0; i < width; i++) {
                wav.put((byte) (word >> (8 * i)));
            }
        }
        if (!layout.equals("streamed")) {
            wav.put(bytes("LIST")).putInt(21).put(bytes("INFO and then a title\0"));
        }
        return Arrays.copyOf(wav.array(), wav.position());
    }

    /** One dataset 58, or 58b if there is a byte order. Function 1 is a time record, and 12 a spectrum. */
    static byte[] uff(int function, int node, boolean wide, boolean even, ByteOrder order) {
        ByteBuffer data = ByteBuffer.allocate(VALUES.length * 40);
        int perLine = (wide ? 4 : 6) / (even ? 1 : 2);
        for (int i = 0; i < VALUES.length; i++) {
            if (order == null) {
                data.put(bytes((even ? "" : format("%13.5E", time(i)))
                        + (wide ? format("%20.13E", VALUES[i]).replace('E', 'D') : format("%13.5E", VALUES[i]))
                        + ((i + 1) % perLine == 0 || i + 1 == VALUES.length ? "\r\n" : "")));
                continue;
            }
            data.order(order);
            if (!even) {
                data.putFloat((float) time(i));
            }
            if (wide) {
                data.putDouble(VALUES[i]);
            } else {
                data.putFloat((float) VALUES[i]);
            }
        }
        String binary = order == null
                ? ""
                : format("b%6d%6d%12d%12d", order == ByteOrder.LITTLE_ENDIAN ? 1 : 2, 2, 11, data.position());
        String axis = "%10d    0    0    0 NONE                 NONE\n";
        String header = "    -1\n    58" + binary + "\n" + "NONE\n".repeat(5)
                + format("%5d%10d%5d%10d %-10s%10d%4d %-10s%10d%4d\n", function, 0, 0, 0, "NONE", node, 3, "NONE", 0, 0)
                + format(
                        "%10d%10d%10d%13.5E%13.5E%13.5E\n",
                        wide ? 4 : 2, VALUES.length, even ? 1 : 0, 0.0, time(even ? 1 : 0), 0.0)
                + format(axis, function == 1 ? 17 : 18) + format(axis, 0).repeat(3);
        return join(bytes(header), Arrays.copyOf(data.array(), data.position()), bytes("    -1\n"));
    }

    static byte[] xlsx(Consumer<Workbook> content) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(out, "Ringdown", "1.0")) {
            content.accept(workbook);
        }
        return out.toByteArray();
    }

    static Worksheet sheet(Workbook workbook, String name) {
        Worksheet sheet = workbook.newWorksheet(name);
        sheet.value(0, 0, "Tap test");
        sheet.value(2, 0, "Time (s)");
        sheet.value(2, 1, "x");
        for (int i = 0; i < VALUES.length; i++) {
            sheet.value(i + 3, 0, time(i));
            sheet.value(i + 3, 1, VALUES[i]);
        }
        return sheet;
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
