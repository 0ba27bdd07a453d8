package dev.ringdown.wire.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.ringdown.api.Internal;
import dev.ringdown.asset.Asset;
import dev.ringdown.health.story.Action;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Channels;
import dev.ringdown.wire.Commands;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.MessageTime;
import dev.ringdown.wire.asset.AssetJson;
import dev.ringdown.wire.json.ActionJson;
import dev.ringdown.wire.layout.FrameLimits;
import dev.ringdown.wire.layout.Unicode;
import dev.ringdown.wire.read.UnusableMessage.Reason;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a JSON reading or frame in one pass, with no object for each sample. */
@Internal
public final class JsonSampleReader {
    /** Ignored fields may nest, but no real metadata goes this deep. */
    static final int MAX_NESTING = 64;

    static final int MAX_NUMBER_CHARS = 1000;

    /** The parser remembers thousands of keys from one message to the next. */
    private static final int MAX_KEY_BYTES = 1000;

    private static final String SEE_MAPPINGS = " For a payload of another layout, use --mapping; see docs/mappings.md.";

    private static final int QUOTED_CHARS = 48;
    private static final int MAX_LABEL_CHARS = 32;

    // NaN is no JSON, but Python writes it. Parsing it lets the rejection name the field.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_NESTING)
                    .maxNumberLength(MAX_NUMBER_CHARS)
                    .maxNameLength(MAX_KEY_BYTES)
                    .build())
            .build();

    private double[] buffer = new double[1024];

    /** Parsers that keep to the limits of a sample message. */
    public static JsonFactory factory() {
        return FACTORY.copy();
    }

    public Decoded read(byte[] payload, Origin origin) throws UnusableMessage {
        try (JsonParser json = FACTORY.createParser(payload)) {
            JsonToken first = json.nextToken();
            if (first == null) {
                throw new UnusableMessage(Reason.EMPTY, "The message is empty.");
            }
            if (first != JsonToken.START_OBJECT) {
                throw wrong(Reason.NOT_AN_OBJECT, "The message must be a JSON object", json);
            }
            return readObject(json, payload, origin);
        } catch (StreamConstraintsException e) {
            throw new UnusableMessage(
                    Reason.TOO_LARGE,
                    "The message nests deeper than " + MAX_NESTING + " levels, or has an overlong number or key.");
        } catch (JsonEOFException e) {
            throw new UnusableMessage(Reason.NOT_JSON, "The message ends before its JSON is complete.");
        } catch (IOException e) {
            throw new UnusableMessage(Reason.NOT_JSON, "The message is not valid JSON" + place(e) + ".");
        }
    }

    private Decoded readObject(JsonParser json, byte[] payload, Origin origin) throws IOException, UnusableMessage {
        String unit = null;
        String channel = null;
        String measuredIn = null;
        String command = null;
        Timestamp time = null;
        double rateHz = 0;
        double[] value = null;
        double[] values = null;
        Map<String, double[]> channels = null;
        UnusableMessage badChannels = null;
        for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
            if (json.nextToken() == JsonToken.VALUE_NULL) {
                continue;
            }
            switch (field) {
                case "unit" -> unit = name(json, field, Reason.INVALID_UNIT);
                case "channel" -> channel = name(json, field, Reason.INVALID_CHANNEL);
                case "time" -> time = time(json);
                case "measured_in" -> measuredIn = measuredIn(json);
                case "rate_hz" -> rateHz = rate(json);
                case "value" -> value = new double[] {value(json, field)};
                case "values" -> values = values(json, field);
                case "command" -> command = command(json);
                case "channels" -> {
                    JsonStreamContext message = json.currentToken().isStructStart()
                            ? json.getParsingContext().getParent()
                            : json.getParsingContext();
                    try {
                        channels = channels(json);
                    } catch (UnusableMessage e) {
                        // Beside "value" or "values" it is a producer's own field, whatever it holds.
                        badChannels = e;
                        while (!message.equals(json.getParsingContext())) {
                            json.nextToken();
                        }
                    }
                }
                default -> json.skipChildren();
            }
        }
        if (json.nextToken() != null) {
            throw new UnusableMessage(Reason.NOT_JSON, "More follows the JSON object; send one object a message.");
        }
        if (unit == null) {
            throw new UnusableMessage(Reason.MISSING_UNIT, "The message has no \"unit\"." + SEE_MAPPINGS);
        }
        // Beside samples it is one more of a producer's own fields.
        if (command != null && value == null && values == null) {
            return switch (command) {
                case Commands.RELEARN, Commands.KEEP ->
                    new Decoded.Relearn(unit, channel == null ? "" : channel, command.equals(Commands.KEEP));
                case Commands.DESCRIBE -> new Decoded.Describe(unit, asset(payload));
                default -> new Decoded.Act(action(command, payload));
            };
        }
        if (time == null) {
            throw new UnusableMessage(Reason.MISSING_TIME, "The message has no \"time\"." + SEE_MAPPINGS);
        }
        if (value != null && values != null) {
            throw new UnusableMessage(Reason.INVALID_VALUE, "The message has both \"value\" and \"values\".");
        }
        if (value == null && values == null) {
            if (badChannels != null) {
                throw badChannels;
            }
            if (channels != null && !channels.isEmpty()) {
                List<SensorFrame> frames = new ArrayList<>();
                for (Map.Entry<String, double[]> one : channels.entrySet()) {
                    frames.add(new SensorFrame(
                            new Sensor(unit, one.getKey()),
                            frame(
                                    time,
                                    one.getValue().length == 1 && Double.isFinite(one.getValue()[0]) ? 0 : rateHz,
                                    one.getValue()),
                            origin,
                            Channels.isCondition(one.getKey()) ? null : measuredIn));
                }
                return together(frames);
            }
        }
        Sensor sensor = new Sensor(unit, channel == null ? Sensor.DEFAULT_CHANNEL : channel);
        return new Decoded.Samples(List.of(
                new SensorFrame(sensor, frame(time, rateHz, values == null ? value : values), origin, measuredIn)));
    }

    /** The channels of one message. How the unit runs comes first, so that it applies to the waveforms beside it. */
    public static Decoded.Samples together(List<SensorFrame> frames) {
        return new Decoded.Samples(frames.stream()
                .sorted(Comparator.comparing(
                        frame -> !Channels.isCircumstance(frame.sensor().channel())))
                .toList());
    }

    private Map<String, double[]> channels(JsonParser json) throws IOException, UnusableMessage {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw wrong(Reason.INVALID_VALUE, "\"channels\" must be an object such as {\"x\": [1, 2]}", json);
        }
        Map<String, double[]> channels = new LinkedHashMap<>();
        long total = 0;
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            if (json.nextToken() == JsonToken.VALUE_NULL) {
                continue;
            }
            double[] values = json.currentToken() == JsonToken.START_ARRAY
                    ? values(json, name)
                    : new double[] {value(json, name)};
            if (channels.put(Names.checked(name, "channel", Reason.INVALID_CHANNEL), values) != null) {
                throw new UnusableMessage(Reason.INVALID_CHANNEL, "The channel \"" + name + "\" is given twice.");
            }
            total += values.length;
            requireWithinLimits(channels.size(), total);
        }
        return channels;
    }

    public static void requireWithinLimits(int channels, long values) throws UnusableMessage {
        if (channels > FrameLimits.MAX_CHANNELS) {
            throw new UnusableMessage(
                    Reason.TOO_LARGE, "The message has more than " + FrameLimits.MAX_CHANNELS + " channels.");
        }
        if (values > FrameLimits.MAX_VALUES) {
            throw new UnusableMessage(
                    Reason.TOO_LARGE, "The frame has more than " + FrameLimits.MAX_VALUES + " values.");
        }
    }

    private static @Nullable Asset asset(byte[] command) throws UnusableMessage {
        try {
            return AssetJson.readFromCommand(command);
        } catch (IllegalArgumentException e) {
            throw new UnusableMessage(Reason.INVALID_COMMAND, "The description is refused: " + e.getMessage());
        }
    }

    private static Action action(String command, byte[] payload) throws UnusableMessage {
        if (Action.Kind.of(command).isEmpty()) {
            throw new UnusableMessage(
                    Reason.INVALID_COMMAND,
                    "The \"command\" must be \"relearn\", \"keep\", \"describe\", \"acknowledge\", \"shelve\", \"close\" or \"retire\".");
        }
        try {
            return ActionJson.read(payload);
        } catch (IllegalArgumentException e) {
            throw new UnusableMessage(Reason.INVALID_COMMAND, "The command is refused: " + e.getMessage() + ".");
        }
    }

    private static String command(JsonParser json) throws IOException {
        String text = json.getText();
        json.skipChildren();
        return text;
    }

    public static Frame frame(Timestamp time, double rateHz, double @Nullable [] values) throws UnusableMessage {
        if (values == null || values.length == 0) {
            throw new UnusableMessage(
                    Reason.MISSING_VALUE,
                    "The message has no sample in \"value\", \"values\" or \"channels\"." + SEE_MAPPINGS);
        }
        if (rateHz == 0) {
            if (values.length > 1 || Double.isNaN(values[0])) {
                throw new UnusableMessage(
                        Reason.MISSING_RATE, "A frame of \"values\" needs \"rate_hz\"." + SEE_MAPPINGS);
            }
            return Frame.single(time, values[0]);
        }
        try {
            return Frame.even(time, rateHz, values);
        } catch (IllegalArgumentException e) {
            throw new UnusableMessage(
                    Reason.INVALID_RATE, "At a \"rate_hz\" of " + rateHz + " the frame's end is out of range.");
        }
    }

    private static String name(JsonParser json, String field, Reason reason) throws IOException, UnusableMessage {
        if (json.currentToken() != JsonToken.VALUE_STRING) {
            throw wrong(reason, "\"" + field + "\" must be text", json);
        }
        return Names.checked(json.getText(), field, reason);
    }

    private static String measuredIn(JsonParser json) throws IOException, UnusableMessage {
        String label = json.currentToken() == JsonToken.VALUE_STRING ? json.getText() : "";
        if (label.isBlank()
                || label.length() > MAX_LABEL_CHARS
                || label.chars().anyMatch(Character::isISOControl)
                || Unicode.hasLoneSurrogate(label)) {
            throw wrong(
                    Reason.INVALID_MEASURED_IN,
                    "\"measured_in\" must be a unit such as \"g\", as text of 1 to " + MAX_LABEL_CHARS + " characters",
                    json);
        }
        return label.strip();
    }

    private static Timestamp time(JsonParser json) throws IOException, UnusableMessage {
        String rule = "\"time\" must be RFC 3339 with a zone, or a number of s, ms, us or ns since 1970";
        try {
            if (json.currentToken() == JsonToken.VALUE_STRING) {
                return MessageTime.ofText(json.getText());
            }
            if (json.currentToken().isNumeric() && !json.isNaN()) {
                return MessageTime.ofNumber(json.getDecimalValue());
            }
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            throw wrong(Reason.INVALID_TIME, rule, json);
        }
        throw wrong(Reason.INVALID_TIME, rule, json);
    }

    private static double rate(JsonParser json) throws IOException, UnusableMessage {
        double rateHz = numberOrNaN(json);
        if (!(rateHz > 0 && rateHz <= FrameLimits.MAX_RATE_HZ)) {
            throw wrong(Reason.INVALID_RATE, "\"rate_hz\" must be a number above 0 and at most 1e13", json);
        }
        return rateHz;
    }

    private static double value(JsonParser json, String field) throws IOException, UnusableMessage {
        double value = numberOrNaN(json);
        if (!Double.isFinite(value)) {
            throw wrong(Reason.INVALID_VALUE, "\"" + field + "\" must be a finite number", json);
        }
        return value;
    }

    private double[] values(JsonParser json, String field) throws IOException, UnusableMessage {
        if (json.currentToken() != JsonToken.START_ARRAY) {
            throw wrong(Reason.INVALID_VALUE, "\"values\" must be a list", json);
        }
        int count = 0;
        for (JsonToken token = json.nextToken(); token != JsonToken.END_ARRAY; token = json.nextToken()) {
            double value = numberOrNaN(json);
            if (!Double.isFinite(value) && token != JsonToken.VALUE_NULL) {
                throw wrong(
                        Reason.INVALID_VALUE, "\"" + field + "\"[" + count + "] must be a finite number or null", json);
            }
            if (count == buffer.length) {
                grow();
            }
            buffer[count++] = value;
        }
        return Arrays.copyOf(buffer, count);
    }

    private void grow() throws UnusableMessage {
        requireWithinLimits(1, buffer.length + 1L);
        buffer = Arrays.copyOf(buffer, Math.min(FrameLimits.MAX_VALUES, 2 * buffer.length));
    }

    private static double numberOrNaN(JsonParser json) throws IOException {
        return json.currentToken().isNumeric() ? json.getDoubleValue() : Double.NaN;
    }

    private static UnusableMessage wrong(Reason reason, String rule, JsonParser json) throws IOException {
        String found = switch (json.currentToken()) {
            case START_ARRAY -> "a list";
            case START_OBJECT -> "an object";
            case VALUE_STRING -> "\"" + Unicode.beginning(json.getText(), QUOTED_CHARS) + "\"";
            default -> Unicode.beginning(json.getText(), QUOTED_CHARS);
        };
        return new UnusableMessage(reason, rule + ", not " + found + ".");
    }

    private static String place(IOException failure) {
        JsonLocation at = failure instanceof JsonProcessingException syntax ? syntax.getLocation() : null;
        return at == null || at.getByteOffset() < 0 ? "" : " near byte " + at.getByteOffset();
    }
}
