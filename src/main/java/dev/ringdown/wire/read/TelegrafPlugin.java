package dev.ringdown.wire.read;

import dev.ringdown.health.Condition;
import dev.ringdown.wire.Channels;
import dev.ringdown.wire.read.LineScanner.Point;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the lines of one of Telegraf's inputs mean.
 *
 * @param marks tags without which a line of this measurement is someone else's
 * @param deviceTags the tags that name the device: the first list that a line has in full
 * @param probeTags the tags that tell a device's sensors apart, the sensor's own name first
 * @param readings the fields that are readings; none if the user names the fields, so that all are
 */
record TelegrafPlugin(
        Pattern measurement,
        List<String> marks,
        List<List<String>> deviceTags,
        List<String> probeTags,
        List<Reading> readings) {

    /** A field that is a reading. It is of the condition if the given tag matches, and else of nothing known. */
    record Reading(Pattern field, String tag, Pattern value, Condition condition) {}

    private static final String ANY = ".*";

    /** The limits are for the air that a unit takes in. Its parts run far hotter in good health. */
    private static final String INTAKE = "(?!.*(cpu|gpu|dimm|psu|ps\\d|p/s|power|vr|pci|exhaust|outlet))"
            + ".*(inlet|intake|ambient|systin|front.?panel|sys(tem)?.?temp).*";

    private static final List<Reading> LM_SENSORS = List.of(
            reading("fan\\d*_input", "", ANY, Condition.FAN_RPM),
            reading("temp\\d*_input", "", ANY, Condition.TEMPERATURE_C),
            reading("humidity\\d*_input", "", ANY, Condition.HUMIDITY_PCT));

    private static final List<TelegrafPlugin> TABLE = List.of(
            row(
                    "ipmi_sensor",
                    "name",
                    "server host",
                    "name entity_id",
                    List.of(
                            reading("value", "unit", "rpm", Condition.FAN_RPM),
                            reading("value", "unit", "degrees_c", Condition.TEMPERATURE_C),
                            reading("value", "unit", "cfm", Condition.AIRFLOW_CFM))),
            row("sensors", "chip feature", "host", "feature chip", LM_SENSORS),
            row("sensors", "device sensor type", "host", "sensor device", LM_SENSORS),
            row("temp", "sensor", "host", "sensor device", List.of(reading("temp", "", ANY, Condition.TEMPERATURE_C))),
            row(
                    "redfish_(thermal|power)_.+",
                    "",
                    "source@address source address",
                    "name member_id",
                    List.of(
                            reading("reading_rpm", "", ANY, Condition.FAN_RPM),
                            reading("reading_celsius", "", ANY, Condition.TEMPERATURE_C))),
            row(ANY, "name slave_id", "name@slave_id@host name@slave_id", "", List.of()),
            row("modbus", "name", "name@slave_id@host name@slave_id name@host name", "", List.of()),
            row(ANY, "agent_host", "agent_host", "", List.of()),
            row("snmp", "source", "source", "", List.of()),
            row(ANY, "source index", "source", "", List.of()),
            row("mqtt_consumer", "topic", "topic", "", List.of()));

    /** Tags that are alike for all of a device's sensors. */
    private static final Set<String> COMMON_TAGS = Set.of("host", "type", "hostname", "sysName");

    /** The input {@code temp} writes a threshold as a sensor of its own. */
    private static final Pattern THRESHOLD =
            pattern(".*_(l?crit|max|min|emergency|offset|lowest|highest)_?(hyst|alarm)?|.*alarm");

    private static final Pattern INTAKE_NAME = pattern(INTAKE);
    private static final Pattern NOT_FITTED = pattern("absent|disabled");
    private static final Pattern LOOPBACK = pattern("(.*@)?(localhost|127\\.[\\d.]+|::1)(:\\d+)?");

    static @Nullable TelegrafPlugin of(Point point) {
        for (TelegrafPlugin plugin : TABLE) {
            if (point.tags().keySet().containsAll(plugin.marks)
                    && plugin.measurement.matcher(point.measurement()).matches()
                    && (!plugin.isHardware() || plugin.wrote(point))) {
                return plugin;
            }
        }
        return null;
    }

    /** For a line of no known input that a collector polled from a device: the values that tell its sensors apart. */
    static List<String> polledProbe(Point point) {
        Map<String, String> tags = point.tags();
        if (!tags.containsKey("source") && !tags.containsKey("slave_id")) {
            return List.of();
        }
        return tags.entrySet().stream()
                .filter(tag -> !COMMON_TAGS.contains(tag.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** A line that names its channel or a condition is the user's, and {@code temp} is a name anyone may choose. */
    private boolean wrote(Point point) {
        return !point.tags().containsKey("channel")
                && point.fields().keySet().stream().noneMatch(Channels::isCondition)
                && (!point.measurement().equals("temp") || point.fields().containsKey("temp"));
    }

    /** Whether the plugin, and not its user, names the fields. */
    boolean isHardware() {
        return !readings.isEmpty();
    }

    /** Whether the tag {@code unit} is a unit of measure here. */
    boolean measuresInUnitTag() {
        return readings.stream().anyMatch(reading -> reading.tag.equals("unit"));
    }

    @Nullable
    String device(Point point) {
        Map<String, String> tags = point.tags();
        for (List<String> choice : deviceTags) {
            if (tags.keySet().containsAll(choice)) {
                String device = choice.stream().map(tags::get).collect(Collectors.joining("@"));
                // Every collector has a loopback address of its own.
                boolean local =
                        !choice.contains("host") && LOOPBACK.matcher(device).matches();
                return local && tags.containsKey("host") ? device + "@" + tags.get("host") : device;
            }
        }
        return null;
    }

    /** The values that tell this sensor from the device's others. */
    List<String> probe(Point point) {
        Map<String, String> tags = point.tags();
        if (isHardware()) {
            return probeTags.stream().filter(tags::containsKey).map(tags::get).toList();
        }
        return tags.entrySet().stream()
                .filter(tag -> !COMMON_TAGS.contains(tag.getKey())
                        && deviceTags.stream().noneMatch(choice -> choice.contains(tag.getKey())))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** The sensor's own name, or nothing. */
    String name(Point point) {
        return isHardware() ? point.tags().getOrDefault(probeTags.get(0), "") : "";
    }

    /** False for a threshold, a status and an empty slot. */
    boolean isReading(Point point, String field) {
        return readings.stream()
                        .anyMatch(reading -> reading.field.matcher(field).matches())
                && !THRESHOLD.matcher(name(point)).matches()
                && !NOT_FITTED.matcher(point.tags().getOrDefault("state", "")).matches();
    }

    @Nullable
    Condition condition(Point point, String field) {
        for (Reading reading : readings) {
            if (reading.field.matcher(field).matches()
                    && reading.value
                            .matcher(point.tags().getOrDefault(reading.tag, ""))
                            .matches()
                    && (reading.condition != Condition.TEMPERATURE_C
                            || INTAKE_NAME.matcher(name(point)).matches())) {
                return reading.condition;
            }
        }
        return null;
    }

    private static TelegrafPlugin row(
            String measurement, String marks, String devices, String probes, List<Reading> readings) {
        List<List<String>> deviceTags = words(devices).stream()
                .map(choice -> List.of(choice.split("@", -1)))
                .toList();
        return new TelegrafPlugin(Pattern.compile(measurement), words(marks), deviceTags, words(probes), readings);
    }

    private static Reading reading(String field, String tag, String value, Condition condition) {
        return new Reading(pattern(field), tag, pattern(value), condition);
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
    }

    private static Pattern pattern(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }
}
