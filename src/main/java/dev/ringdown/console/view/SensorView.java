package dev.ringdown.console.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is known of one channel of a unit. */
final class SensorView {
    /** The names, the map entries and a share of the unit. */
    private static final int OVERHEAD_BYTES = 2_048;

    private final String unit;
    private final String channel;
    private EstimateHistory history = new EstimateHistory();
    private String historyMeasuredIn = "";
    private String measuredIn = "";
    private Severity severity = Severity.UNKNOWN;

    /** Kept as bytes, which take a tenth of the room of a tree, and parsed only for the unit being looked at. */
    private byte[] status = {};

    /** Few statuses carry a spectrum, so it outlives the one that brought it. */
    private byte[] spectrum = {};

    private @Nullable PackedJson trend;
    private @Nullable PackedJson modes;
    private double criticalInSeconds = Double.NaN;
    private boolean learning;
    private long statusMs;
    private long heardMs;
    private double usualPauseSeconds = Double.NaN;
    private double value = Double.NaN;
    private @Nullable Boolean doorSafe;

    SensorView(String unit, String channel) {
        this.unit = unit;
        this.channel = channel;
    }

    void heardAt(long timeMs) {
        heardMs = Math.max(heardMs, timeMs);
    }

    void setStatus(JsonNode message, byte[] bytes, long timeMs) {
        status = bytes;
        String label = Json.name(message, "measured_in");
        if (!label.equals(measuredIn)) {
            measuredIn = label;
            spectrum = new byte[0];
        }
        severity = Severity.of(message.path("vibration"));
        if (message instanceof ObjectNode fields && fields.path("spectrum").isObject()) {
            spectrum = Json.bytes(((ObjectNode) fields.get("spectrum"))
                    .put("at_s", Json.number(message, "at_s"))
                    .put("updated_ms", timeMs));
            status = Json.bytes(fields.deepCopy().without("spectrum"));
        }
        statusMs = timeMs;
        learning = message.has("learning");
        usualPauseSeconds = Json.number(message, "usual_pause_s");
        criticalInSeconds =
                Math.max(0, Json.number(message.path("forecast"), "critical_at_s") - Json.number(message, "at_s"));
        value = Json.number(message, "value");
        JsonNode safe = message.path("door").path("safe");
        doorSafe = safe.isBoolean() ? safe.booleanValue() : null;
    }

    void setModes(PackedJson message) {
        modes = message;
    }

    /** The latest modes of its unit. */
    Optional<ObjectNode> modesJson() {
        return Optional.ofNullable(modes).map(PackedJson::read);
    }

    void setTrend(PackedJson message) {
        trend = message;
    }

    @Nullable
    PackedJson trend() {
        return trend;
    }

    /** NaN without a forecast. */
    double criticalInSeconds() {
        return criticalInSeconds;
    }

    String unit() {
        return unit;
    }

    String channel() {
        return channel;
    }

    /** The history that an estimate belongs in. Another unit begins a new one, since one axis cannot show both. */
    EstimateHistory historyFor(JsonNode estimate) {
        String label = Json.name(estimate, "measured_in");
        if (!label.equals(historyMeasuredIn)) {
            historyMeasuredIn = label;
            history = new EstimateHistory();
        }
        return history;
    }

    private String measuredIn() {
        return status.length > 0 ? measuredIn : historyMeasuredIn;
    }

    long bytes() {
        return OVERHEAD_BYTES
                + status.length
                + spectrum.length
                + history.bytes()
                + (trend == null ? 0 : trend.bytes())
                + (modes == null ? 0 : modes.bytes());
    }

    UnitRow.Reading reading(Duration leastAllowed) {
        return new UnitRow.Reading(
                channel,
                value,
                doorSafe,
                history.latest(),
                new Rhythm(heardMs, usualPauseSeconds, leastAllowed),
                measuredIn(),
                severity,
                learning);
    }

    ObjectNode conditionJson() {
        return Json.read(status).put("unit", unit).put("channel", channel).put("updated_ms", statusMs);
    }

    ObjectNode waveformJson() {
        ObjectNode message = Json.read(status);
        ObjectNode json = Json.object().put("channel", channel);
        json.set("baselines", message.path("baselines").isArray() ? message.path("baselines") : Json.array());
        Json.putIfKnown(json, "at_s", Json.number(message, "at_s"));
        Json.putIfKnown(json, "skipped_share", Json.number(message, "skipped_share"));
        for (String field : List.of("ringdown", "level", "forecast", "peers", "vibration", "diagnosis", "learning")) {
            if (message.path(field).isObject()) {
                json.set(field, message.path(field));
            }
        }
        for (String field : List.of("kind", "iso_20816", "zone_limits_mm_s", "held_back")) {
            if (message.hasNonNull(field)) {
                json.set(field, message.get(field));
            }
        }
        if (!measuredIn().isEmpty()) {
            json.put("measured_in", measuredIn());
        }
        if (spectrum.length > 0) {
            json.set("spectrum", Json.read(spectrum));
        }
        json.set("history", history.json());
        return json;
    }
}
