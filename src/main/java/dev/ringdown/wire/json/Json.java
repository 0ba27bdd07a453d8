package dev.ringdown.wire.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.ringdown.api.Internal;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The conventions that all written messages share. */
@Internal
public final class Json {
    private static final int SCHEMA = 1;
    private static final int USUAL_MESSAGE_BYTES = 1024;
    public static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    /** Writes the fields of an object that is already open. */
    public interface Fields {
        void writeTo(JsonGenerator json) throws IOException;
    }

    private Json() {}

    public static byte[] object(Fields fields) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(USUAL_MESSAGE_BYTES);
        try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
            json.writeStartObject();
            fields.writeTo(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** A message for an output topic, led by its schema number. */
    public static byte[] output(Fields fields) {
        return object(json -> {
            json.writeNumberField("schema", SCHEMA);
            fields.writeTo(json);
        });
    }

    public static void sensor(JsonGenerator json, Sensor sensor) throws IOException {
        json.writeStringField("unit", sensor.unit());
        json.writeStringField("channel", sensor.channel());
    }

    /** JSON has no NaN or infinity, so such a field is left out. */
    public static void number(JsonGenerator json, String name, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(name, value);
        }
    }

    /** Leaves out a text that is unknown. */
    public static void text(JsonGenerator json, String name, @Nullable String text) throws IOException {
        if (text != null) {
            json.writeStringField(name, text);
        }
    }

    /** Names the unit of a message's amplitudes, if it is known. */
    public static void measuredIn(JsonGenerator json, @Nullable String unit) throws IOException {
        text(json, "measured_in", unit);
    }

    public static void seconds(JsonGenerator json, String name, Timestamp time) throws IOException {
        json.writeFieldName(name);
        json.writeNumber(time.toString());
    }

    /** Writes {@code time} in RFC 3339, unless the clock counts from the start of a recording. */
    public static void date(JsonGenerator json, Timestamp time) throws IOException {
        if (time.isAbsolute()) {
            json.writeStringField("time", time.toInstant().toString());
        }
    }

    public static String code(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
