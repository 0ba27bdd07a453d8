package dev.ringdown.wire.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.MessageTime;
import dev.ringdown.wire.layout.FrameLimits;
import dev.ringdown.wire.read.JsonSampleReader;
import dev.ringdown.wire.read.Names;
import dev.ringdown.wire.read.UnusableMessage;
import dev.ringdown.wire.read.UnusableMessage.Reason;
import java.io.Serializable;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One layout of payload: an entry of a mapping file.
 *
 * @param topics an MQTT filter, or null for any topic
 * @param time null if the payload has none
 * @param stampsLast whether the time is that of the last sample
 * @param continuous whether each payload without a time goes on where the one before it ended
 */
record Mapping(
        int line,
        @Nullable String topics,
        Field unit,
        @Nullable Field time,
        boolean stampsLast,
        boolean continuous,
        @Nullable Field rate,
        List<Channel> channels)
        implements Serializable {
    private static final Pattern RATE =
            Pattern.compile("(?i)\\s*(\\d+(?:\\.\\d+)?(?:e[+-]?\\d+)?)\\s*(k?)(?:hz|sps|s/s)?\\s*");

    record Channel(
            String name,
            Pointer values,
            double scale,
            @Nullable String measuredIn,
            boolean optional) implements Serializable {}

    /** The payload has another layout. A payload that has this one, with a mistake in it, is an {@link UnusableMessage}. */
    static final class Mismatch extends Exception {
        private static final long serialVersionUID = 1L;

        Mismatch(String why) {
            super(why, null, false, false);
        }
    }

    Decoded.Samples apply(JsonNode payload, Arrival arrival, ArrivalClocks clocks, Origin origin)
            throws Mismatch, UnusableMessage {
        if (topics != null && !matches(topics, arrival.topic())) {
            throw new Mismatch("is for the topic " + topics + (arrival.topic().isEmpty() ? ", and none is known" : ""));
        }
        Map<Channel, double[]> found = samples(payload);
        String unitName = Names.checked(required(unit, "unit", payload, arrival), "unit", Reason.INVALID_UNIT);
        int longest =
                found.values().stream().mapToInt(values -> values.length).max().orElse(1);
        double rateHz = longest > 1 ? rateHz(payload, arrival) : 0;
        double spanSeconds = longest > 1 ? (longest - 1) / rateHz : 0;
        Timestamp start;
        try {
            start = time == null
                    ? clocks.start(
                            line + ":" + unitName,
                            arrival.time(),
                            spanSeconds,
                            longest > 1 ? 1 / rateHz : 0,
                            continuous)
                    : MessageTime.ofText(required(time, "time", payload, arrival))
                            .plusSeconds(stampsLast ? -spanSeconds : 0);
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            throw new UnusableMessage(
                    Reason.INVALID_TIME,
                    time == null
                            ? "The frame is too long to be given a time."
                            : "The time at " + time.place()
                                    + " must be RFC 3339 with a zone, or a number of s, ms, us or ns since 1970, not "
                                    + time.in(payload, arrival.topic()) + ".");
        }
        List<SensorFrame> frames = new ArrayList<>();
        for (Map.Entry<Channel, double[]> one : found.entrySet()) {
            Channel channel = one.getKey();
            Frame frame = JsonSampleReader.frame(start, one.getValue().length > 1 ? rateHz : 0, one.getValue());
            frames.add(new SensorFrame(new Sensor(unitName, channel.name()), frame, origin, channel.measuredIn()));
        }
        return JsonSampleReader.together(frames);
    }

    private Map<Channel, double[]> samples(JsonNode payload) throws Mismatch, UnusableMessage {
        Map<Channel, double[]> found = new LinkedHashMap<>();
        long total = 0;
        for (Channel channel : channels) {
            double[] values = channel.values().samples(payload);
            if (values == null) {
                if (!channel.optional()) {
                    throw new Mismatch("finds no samples at " + channel.values().written());
                }
                continue;
            }
            total += values.length;
            JsonSampleReader.requireWithinLimits(found.size() + 1, total);
            Arrays.setAll(values, i -> channel.scale() * values[i]);
            if (Arrays.stream(values).anyMatch(Double::isInfinite)) {
                throw new UnusableMessage(
                        Reason.INVALID_VALUE, "A sample of " + channel.name() + " is infinite once it is scaled.");
            }
            found.put(channel, values);
        }
        if (found.isEmpty()) {
            throw new Mismatch("finds none of its channels");
        }
        return found;
    }

    private double rateHz(JsonNode payload, Arrival arrival) throws Mismatch, UnusableMessage {
        if (rate == null) {
            throw new UnusableMessage(
                    Reason.MISSING_RATE,
                    "The payload has lists of samples, so the mapping at line " + line + " needs rate_hz.");
        }
        String text = required(rate, "rate", payload, arrival);
        double rateHz = rateOf(text);
        if (Double.isNaN(rateHz)) {
            throw new UnusableMessage(
                    Reason.INVALID_RATE,
                    "The rate at " + rate.place() + " must be a number above 0, or text such as 12800Hz, not " + text
                            + ".");
        }
        return rateHz;
    }

    /** Reads 12800, 12800Hz or 12.8 kHz. Anything else is NaN. */
    static double rateOf(String text) {
        Matcher parts = RATE.matcher(text);
        double rateHz = parts.matches()
                ? Double.parseDouble(parts.group(1)) * (parts.group(2).isEmpty() ? 1 : 1000)
                : 0;
        return rateHz > 0 && rateHz <= FrameLimits.MAX_RATE_HZ ? rateHz : Double.NaN;
    }

    private static String required(Field field, String what, JsonNode payload, Arrival arrival) throws Mismatch {
        String text = field.in(payload, arrival.topic());
        if (text == null) {
            throw new Mismatch("finds no " + what + " at " + field.place());
        }
        return text;
    }

    /** MQTT's wildcards: + is any one part, and # is all the rest. */
    private static boolean matches(String filter, String topic) {
        String[] wanted = filter.split("/", -1);
        String[] parts = topic.split("/", -1);
        for (int i = 0; i < wanted.length; i++) {
            if (wanted[i].equals("#")) {
                return true;
            }
            if (i == parts.length || !(wanted[i].equals("+") || wanted[i].equals(parts[i]))) {
                return false;
            }
        }
        return wanted.length == parts.length;
    }
}
