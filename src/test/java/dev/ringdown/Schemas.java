package dev.ringdown;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The published schemas, closed to fields that they do not describe, so that none is written unannounced. */
public final class Schemas {
    private static final Map<String, JsonSchema> LOADED = new ConcurrentHashMap<>();

    private Schemas() {}

    public static void assertFits(String name, String json) {
        assertThat(LOADED.computeIfAbsent(name, Schemas::load).validate(json, InputFormat.JSON))
                .as(json)
                .isEmpty();
    }

    private static JsonSchema load(String name) {
        try {
            JsonNode schema = new ObjectMapper()
                    .readTree(Path.of("schemas", name + ".schema.json").toFile());
            close(schema);
            return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                    .getSchema(
                            schema,
                            SchemaValidatorsConfig.builder()
                                    .formatAssertionsEnabled(true)
                                    .build());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void close(JsonNode schema) {
        schema.forEach(Schemas::close);
        if (schema instanceof ObjectNode object && object.has("type") && object.has("properties")) {
            object.put("unevaluatedProperties", false);
        }
    }
}
