package dev.ringdown.wire.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.ringdown.api.Internal;
import dev.ringdown.health.story.Action;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.MessageTime;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An operator's action, as a command and in the messages that record it. */
@Internal
public final class ActionJson {

    private ActionJson() {}

    /** Its fields, but for the unit and the incident. */
    public static void write(JsonGenerator json, Action action) throws IOException {
        json.writeStringField("command", action.kind().code());
        Json.text(json, "channel", action.channel().isEmpty() ? null : action.channel());
        json.writeStringField("name", action.name());
        Json.text(json, "note", action.note().isEmpty() ? null : action.note());
        Json.text(
                json,
                "time",
                action.at() == null ? null : action.at().toInstant().toString());
        Json.text(
                json,
                "until",
                action.until() == null ? null : action.until().toInstant().toString());
    }

    /** Reads a command. A mistake in it is an {@link IllegalArgumentException} that says what is wrong. */
    public static Action read(byte[] command) {
        Map<String, String> fields = new HashMap<>();
        try (JsonParser json = Json.FACTORY.createParser(command)) {
            json.nextToken();
            while (json.nextFieldName() != null) {
                String name = json.currentName();
                if (json.nextToken().isScalarValue() && json.currentToken() != JsonToken.VALUE_NULL) {
                    fields.put(name, json.getText());
                }
                json.skipChildren();
            }
        } catch (IOException e) {
            throw new IllegalArgumentException("it is not a JSON object", e);
        }
        UnaryOperator<String> text = name -> fields.getOrDefault(name, "");
        Action.Kind kind = Action.Kind.of(text.apply("command"))
                .orElseThrow(
                        () -> new IllegalArgumentException("the command must be acknowledge, shelve, close or retire"));
        return new Action(
                kind,
                text.apply("unit"),
                kind == Action.Kind.RETIRE ? text.apply("channel") : "",
                text.apply("incident"),
                text.apply("name"),
                text.apply("note"),
                time(fields.get("time")),
                kind == Action.Kind.SHELVE ? time(fields.get("until")) : null);
    }

    private static @Nullable Timestamp time(@Nullable String text) {
        try {
            Timestamp time = text == null ? null : MessageTime.ofText(text);
            return time == null || time.isAbsolute() ? time : null;
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("a time in it is not one such as 2026-01-05T10:00:00Z", e);
        }
    }
}
