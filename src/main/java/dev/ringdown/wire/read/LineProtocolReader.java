package dev.ringdown.wire.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ringdown.api.Internal;
import dev.ringdown.health.Condition;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.MessageTime;
import dev.ringdown.wire.layout.Unicode;
import dev.ringdown.wire.read.LineScanner.Point;
import dev.ringdown.wire.read.UnusableMessage.Reason;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns InfluxDB line protocol into readings: one for each numeric field of each line. */
@Internal
public final class LineProtocolReader {
    public static final List<String> DEFAULT_UNIT_TAGS = List.of("unit", "host");

    /** Telegraf's batches hold 1,000 lines by default. */
    private static final int MAX_READINGS = 100_000;

    /** Any further bad lines share one rejection, so that a message cannot multiply itself on the rejected topic. */
    private static final int MAX_REJECTIONS = 100;

    private static final int QUOTED_CHARS = 48;
    private static final String CHANNEL_TAG = "channel";
    private static final String PLAIN_FIELD = "value";
    private static final Pattern BOOLEAN = Pattern.compile("[tTfF]|true|True|TRUE|false|False|FALSE");
    private static final Pattern NUMBER =
            Pattern.compile("-?\\d++i|\\d++u|[+-]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

    private final List<List<String>> unitChoices;
    private final Set<String> namingTags = new HashSet<>();
    private final String noUnit;
    private final boolean tagsGiven;
    private final ConditionNames conditions;

    public LineProtocolReader(List<String> givenTags, ConditionNames conditions) {
        this.conditions = conditions;
        tagsGiven = !givenTags.isEmpty();
        List<String> unitTags = tagsGiven ? givenTags : DEFAULT_UNIT_TAGS;
        unitChoices =
                unitTags.stream().map(tags -> List.of(tags.split("/", -1))).toList();
        unitChoices.forEach(namingTags::addAll);
        noUnit = "The line has no tag " + String.join(" or ", unitTags) + " to name its unit; see --unit-tag.";
    }

    /** Whether the payload has a field's equals sign, and does not open as JSON does in any encoding. */
    public static boolean recognises(byte[] payload) {
        boolean opened = false;
        for (byte next : payload) {
            if (!opened && (next == '{' || next == '[')) {
                return false;
            }
            if (opened && next == '=') {
                return true;
            }
            // Bytes are signed, so this passes over a byte order mark too.
            opened |= next > ' ';
        }
        return false;
    }

    public List<Decoded> read(byte[] payload, Origin origin) {
        LineScanner lines = new LineScanner(new String(payload, UTF_8));
        List<Decoded> results = new ArrayList<>();
        int readings = 0;
        int badLines = 0;
        while (lines.hasLine()) {
            try {
                // A string that spans lines may be read twice, so only a mostly sound message is allowed them.
                List<SensorFrame> frames = frames(lines.point(badLines < MAX_REJECTIONS), origin);
                readings += frames.size();
                if (readings > MAX_READINGS) {
                    String detail = "The message has more than " + MAX_READINGS + " readings.";
                    return List.of(new UnusableMessage(Reason.TOO_LARGE, detail).rejected(origin, lines.line()));
                }
                if (!frames.isEmpty()) {
                    results.add(new Decoded.Samples(frames));
                }
            } catch (UnusableMessage e) {
                if (++badLines <= MAX_REJECTIONS) {
                    results.add(e.rejected(origin, lines.line()));
                }
            }
        }
        if (badLines > MAX_REJECTIONS) {
            String detail = (badLines - MAX_REJECTIONS) + " more lines of the message could not be used.";
            results.add(new UnusableMessage(Reason.INVALID_LINE, detail).rejected(origin, ""));
        }
        return results;
    }

    private List<SensorFrame> frames(Point point, Origin origin) throws UnusableMessage {
        TelegrafPlugin plugin = TelegrafPlugin.of(point);
        String device = plugin == null || isUnitNamed(point, plugin) ? null : plugin.device(point);
        String unit = device != null ? Names.checked(device, "unit", Reason.INVALID_UNIT) : unit(point, plugin);
        boolean hardware = plugin != null && plugin.isHardware();
        Timestamp time = time(point.time());
        String series = series(point);
        List<SensorFrame> frames = new ArrayList<>();
        for (Map.Entry<String, String> field : point.fields().entrySet()) {
            if (!BOOLEAN.matcher(field.getValue()).matches()) {
                String channel = plugin != null && hardware
                        ? hardwareChannel(point, field.getKey(), plugin, unit)
                        : channel(point, field.getKey(), series, device == null ? null : plugin);
                if (channel != null) {
                    Sensor sensor = new Sensor(unit, Names.checked(channel, "channel", Reason.INVALID_CHANNEL));
                    frames.add(new SensorFrame(sensor, Frame.single(time, number(field)), origin));
                }
            }
        }
        if (frames.isEmpty() && !hardware) {
            throw new UnusableMessage(Reason.MISSING_VALUE, "The line has no numeric field.");
        }
        return frames;
    }

    private boolean isUnitNamed(Point point, TelegrafPlugin plugin) {
        return tagsGiven || (point.tags().containsKey("unit") && !plugin.measuresInUnitTag());
    }

    private String unit(Point point, @Nullable TelegrafPlugin plugin) throws UnusableMessage {
        if (plugin != null && plugin.measuresInUnitTag() && !tagsGiven) {
            throw new UnusableMessage(
                    Reason.MISSING_UNIT, "The line has no tag server or host to name its unit; see --unit-tag.");
        }
        for (List<String> tags : unitChoices) {
            if (point.tags().keySet().containsAll(tags)) {
                String unit = tags.stream().map(point.tags()::get).collect(Collectors.joining("/"));
                return Names.checked(unit, "unit", Reason.INVALID_UNIT);
            }
        }
        throw new UnusableMessage(Reason.MISSING_UNIT, noUnit);
    }

    /** The tags that tell apart a unit's sensors of one measurement, whose samples would otherwise be mixed. */
    private String series(Point point) {
        if (point.tags().containsKey(CHANNEL_TAG)) {
            return "";
        }
        return point.tags().entrySet().stream()
                .filter(tag -> !namingTags.contains(tag.getKey()))
                .map(tag -> "," + tag.getKey() + "=" + tag.getValue())
                .collect(Collectors.joining());
    }

    /** Null for what is no condition: a processor's heat or a steady voltage would only raise false alarms. */
    private @Nullable String hardwareChannel(Point point, String field, TelegrafPlugin plugin, String unit) {
        if (!plugin.isReading(point, field)) {
            return null;
        }
        Condition named = conditions.of(plugin.name(point));
        Condition condition = named != null ? named : plugin.condition(point, field);
        if (condition == null) {
            return null;
        }
        List<String> probe = new ArrayList<>(plugin.probe(point));
        String device = plugin.device(point);
        // A unit that the user names may hold several devices.
        if (device != null && !device.equals(unit)) {
            probe.add(device);
        }
        return condition.channel(String.join("@", probe));
    }

    /** @param plugin the one that named the line's unit, if any did */
    private String channel(Point point, String field, String series, @Nullable TelegrafPlugin plugin) {
        String base = point.tags().getOrDefault(CHANNEL_TAG, point.measurement());
        String name = field.equals(PLAIN_FIELD) ? base : base + "_" + field;
        String probe = series.isEmpty() ? "" : String.join("@", probe(point, plugin));
        for (String known : List.of(name, field)) {
            Condition named = conditions.of(known);
            if (named != null) {
                return named.channel(plugin == null ? name + series : name + (probe.isEmpty() ? "" : "@" + probe));
            }
        }
        for (String known : List.of(name, field)) {
            Condition condition = Condition.of(known);
            if (condition != null) {
                return probe.isEmpty() ? known : condition.channel(probe);
            }
        }
        return name + series;
    }

    private List<String> probe(Point point, @Nullable TelegrafPlugin plugin) {
        if (plugin != null) {
            return plugin.probe(point);
        }
        return tagsGiven || point.tags().containsKey("unit") ? List.of() : TelegrafPlugin.polledProbe(point);
    }

    private static Timestamp time(String text) throws UnusableMessage {
        if (text.isEmpty()) {
            throw new UnusableMessage(Reason.MISSING_TIME, "The line has no timestamp.");
        }
        try {
            return MessageTime.ofText(text);
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            throw new UnusableMessage(
                    Reason.INVALID_TIME,
                    "The timestamp must be a number of s, ms, us or ns since 1970, not " + quoted(text) + ".");
        }
    }

    private static double number(Map.Entry<String, String> field) throws UnusableMessage {
        String text = field.getValue();
        if (text.length() > JsonSampleReader.MAX_NUMBER_CHARS) {
            throw new UnusableMessage(
                    Reason.TOO_LARGE, "A number has over " + JsonSampleReader.MAX_NUMBER_CHARS + " characters.");
        }
        if (NUMBER.matcher(text).matches()) {
            boolean integer = text.endsWith("i") || text.endsWith("u");
            double value = Double.parseDouble(integer ? text.substring(0, text.length() - 1) : text);
            if (Double.isFinite(value)) {
                return value;
            }
        }
        throw new UnusableMessage(
                Reason.INVALID_VALUE,
                "The field " + quoted(field.getKey()) + " must be a finite number, not " + quoted(text) + ".");
    }

    private static String quoted(String text) {
        return "\"" + Unicode.beginning(text, QUOTED_CHARS) + "\"";
    }
}
