package dev.ringdown.recording.uff;

import dev.ringdown.recording.RecordingException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The eleven records that describe a dataset 58.
 *
 * @param quantity what the values are, such as "Acceleration", beside their {@code unit}; either may be empty
 * @param isTimeRecord false for a spectrum, a frequency response and the like
 * @param secondsPerUnit what the times must be multiplied by
 * @param rateHz 0 where each value comes with its time
 * @param binary how the values of a dataset 58b are stored, or null for text
 */
record UffHeader(
        String name,
        String quantity,
        String unit,
        boolean isTimeRecord,
        long count,
        int valueBytes,
        double secondsPerUnit,
        double startSeconds,
        double rateHz,
        @Nullable Binary binary) {

    record Binary(ByteOrder order, long bytes) {}

    private static final int GENERAL_FUNCTION = 0;
    private static final int TIME_RESPONSE = 1;
    private static final int UNKNOWN_AXIS = 0;
    private static final int TIME_AXIS = 17;
    private static final int REAL_SINGLE = 2;
    private static final int REAL_DOUBLE = 4;
    private static final int IEEE_754 = 2;

    /** The types of data that settle what a unit of "g" means. */
    private static final Map<String, String> QUANTITIES =
            Map.of("9", "force", "12", "acceleration", "13", "force", "16", "mass");

    private static final List<String> DIRECTIONS = List.of("", "X", "Y", "Z", "RX", "RY", "RZ");
    private static final Map<String, Double> SECONDS_PER_UNIT =
            Map.of("ms", 1e-3, "msec", 1e-3, "us", 1e-6, "\u00b5s", 1e-6, "usec", 1e-6, "ns", 1e-9, "min", 60.0);

    /** The header has room for six digits of the time step. */
    private static final MathContext STEP_DIGITS = new MathContext(6);

    /** Reads on from the line that holds the dataset's number. */
    static UffHeader read(UffInput in, String file) throws IOException {
        Binary binary = in.text().strip().toLowerCase(Locale.ROOT).startsWith("58b") ? binary(in, file) : null;
        String title = UffInput.decode(advance(in, file, 1));
        String place = advance(in, file, 5);
        double function = in.number();
        advance(in, file, 1);
        double ordinate = in.number();
        double count = in.number();
        double spacing = in.number();
        double start = in.number();
        double step = in.number();
        String where = "line " + in.lineNumber() + ": ";
        String axisUnit = field(advance(in, file, 1), 47, 67).toLowerCase(Locale.ROOT);
        double axis = in.number();
        String ordinateAxis = advance(in, file, 1);
        String quantity = QUANTITIES.getOrDefault(field(ordinateAxis, 0, 10), field(ordinateAxis, 26, 46));
        advance(in, file, 2);
        boolean isTimeRecord = (ordinate == REAL_SINGLE || ordinate == REAL_DOUBLE)
                && (function == TIME_RESPONSE || function == GENERAL_FUNCTION)
                && (axis == TIME_AXIS || (axis == UNKNOWN_AXIS && !axisUnit.equals("hz")));
        boolean even = spacing == 1;
        double scale = SECONDS_PER_UNIT.getOrDefault(axisUnit, 1.0);
        boolean spaced = even ? step > 0 && Double.isFinite(step + start + 1 / (step * scale)) : spacing == 0;
        if (Double.isNaN(function + ordinate + axis) || !(count >= 0) || (isTimeRecord && !spaced)) {
            throw new RecordingException(file, where + "the dataset's type, length or time step cannot be read");
        }
        return new UffHeader(
                name(title, place),
                quantity,
                field(ordinateAxis, 47, 67),
                isTimeRecord,
                (long) count,
                ordinate == REAL_DOUBLE ? Double.BYTES : Float.BYTES,
                scale,
                start * scale,
                even && isTimeRecord ? rate(step * scale) : 0,
                binary);
    }

    /** A step of 1.52588E-05 s stands for 65,536 Hz: a whole rate is taken if it would be printed the same. */
    private static double rate(double stepSeconds) {
        double whole = Math.rint(1 / stepSeconds);
        BigDecimal printed = new BigDecimal(stepSeconds, STEP_DIGITS);
        return whole > 0 && new BigDecimal(1 / whole, STEP_DIGITS).compareTo(printed) == 0 ? whole : 1 / stepSeconds;
    }

    private static Binary binary(UffInput in, String file) throws RecordingException {
        String[] fields = in.text().strip().split("\\s+", -1);
        if (fields.length < 5 || !fields[1].matches("[12]") || !fields[4].matches("\\d{1,15}")) {
            throw new RecordingException(file, "line " + in.lineNumber() + ": the header of dataset 58b is damaged");
        }
        if (!fields[2].equals(Integer.toString(IEEE_754))) {
            throw new RecordingException(
                    file, "line " + in.lineNumber() + ": the numbers are not IEEE 754; export the file as ASCII");
        }
        return new Binary(
                fields[1].equals("1") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN, Long.parseLong(fields[4]));
    }

    /** The measured point and direction where the file has them, since titles are often all alike. */
    private static String name(String title, String place) {
        String entity = field(place, 31, 41);
        String node = field(place, 41, 51);
        String direction = field(place, 51, 55);
        String point = isGiven(entity) ? entity : "";
        if (node.matches("[1-9]\\d*") && !point.equals(node)) {
            point = (point + " " + node).strip();
        }
        if (point.isEmpty()) {
            return isGiven(title) ? title : "channel";
        }
        return direction.matches("-?[1-6]")
                ? point
                        + (direction.startsWith("-") ? " -" : " +")
                        + DIRECTIONS.get(Math.abs(Integer.parseInt(direction)))
                : point;
    }

    private static boolean isGiven(String field) {
        return !field.isEmpty() && !field.equalsIgnoreCase("NONE");
    }

    private static String field(String line, int from, int until) {
        return UffInput.decode(line.substring(Math.min(from, line.length()), Math.min(until, line.length())));
    }

    private static String advance(UffInput in, String file, int lines) throws IOException {
        for (int i = 0; i < lines; i++) {
            if (!in.nextLine()) {
                throw new RecordingException(file, "line " + in.lineNumber() + ": the file ends in a dataset's header");
            }
        }
        return in.text();
    }
}
