package dev.ringdown.recording.numpy;

import dev.ringdown.recording.arrays.Values;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A field of an array's records. A plain array has one, with an empty name.
 *
 * @param type as NumPy writes it, such as {@code <f8}
 * @param count how many values each record holds in it
 * @param offset in bytes from the record's start
 */
record Field(String name, String type, int count, int offset) {
    private static final Pattern TYPE = Pattern.compile("[<>|=]([a-zA-Z])(\\d*)(?:\\[(\\d*)(\\w+)])?");
    private static final Pattern NUMBER = Pattern.compile(".(f[248]|[iu][1248])");
    private static final Map<String, String> TICK_SECONDS = Map.of(
            "W", "604800", "D", "86400", "h", "3600", "m", "60", "s", "1", "ms", "1e-3", "us", "1e-6", "ns", "1e-9",
            "ps", "1e-12");

    /** Adds the fields of a type's description, and returns the offset after them. */
    static int collect(String name, Object description, int count, int offset, List<Field> fields) throws IOException {
        if (description instanceof String type) {
            Field field = new Field(name, type, count, offset);
            fields.add(field);
            return Math.addExact(offset, Math.multiplyExact(count, field.width()));
        }
        int end = offset;
        int first = fields.size();
        for (Object each : (List<?>) description) {
            List<?> member = (List<?>) each;
            Object own = member.get(0) instanceof List<?> titled ? titled.get(1) : member.get(0);
            int repeats = 1;
            for (Object side : member.size() > 2 ? (List<?>) member.get(2) : List.of()) {
                repeats = Math.multiplyExact(repeats, Integer.parseInt(side.toString()));
            }
            end = collect(name + "." + own, member.get(1), repeats, end, fields);
        }
        if (count == 1) {
            return end;
        }
        // An array of records within a record is kept as so many bytes.
        List<Field> inner = fields.subList(first, fields.size());
        String type = inner.stream().anyMatch(Field::isPickled) ? "|O" : "|V" + (end - offset);
        inner.clear();
        return collect(name, type, count, offset, fields);
    }

    private Matcher parts() throws IOException {
        Matcher parts = TYPE.matcher(type);
        if (!parts.matches()) {
            throw new IOException("no type");
        }
        return parts;
    }

    /** The bytes of one value. A character of text takes four. */
    int width() throws IOException {
        Matcher parts = parts();
        return isPickled()
                ? 0
                : Math.multiplyExact(
                        Integer.parseInt(parts.group(2)), parts.group(1).equals("U") ? 4 : 1);
    }

    boolean isPickled() {
        return type.startsWith("O", 1);
    }

    boolean isPadding() {
        return name.endsWith(".");
    }

    boolean isReadable() throws IOException {
        return NUMBER.matcher(type).matches() || tickSeconds() != null;
    }

    /** What the field holds, if it is not readable. */
    String kind() {
        return switch (type.charAt(1)) {
            case 'b' -> "true or false";
            case 'c' -> "complex";
            case 'S', 'U' -> "text";
            default -> "of type " + type.substring(1);
        };
    }

    /** The values of a readable field, by the offset of their first byte. */
    Values values(byte[] data) throws IOException {
        ByteBuffer bytes =
                ByteBuffer.wrap(data).order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        BigDecimal tick = tickSeconds();
        return tick == null ? Values.ofBytes(bytes, type.substring(1)) : Values.ofTimes(bytes::getLong, tick);
    }

    /** Null unless the type is datetime64 or timedelta64, in a unit of fixed length. */
    private @Nullable BigDecimal tickSeconds() throws IOException {
        Matcher parts = parts();
        String tick = type.matches(".[Mm]8\\[.*") ? TICK_SECONDS.get(parts.group(4)) : null;
        return tick == null
                ? null
                : new BigDecimal(tick).multiply(new BigDecimal(parts.group(3).isEmpty() ? "1" : parts.group(3)));
    }
}
