package dev.ringdown.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.yaml.snakeyaml.Yaml;

/** Reads the deploy files, so that tests run what those name. */
final class DeployFiles {
    static final Path SETTINGS = Path.of("deploy/ringdown.yaml");

    static final String MOUNTED_SETTINGS = "/etc/ringdown/ringdown.yaml";

    private DeployFiles() {}

    static List<JsonNode> documents(String file) throws IOException {
        List<JsonNode> documents = new ArrayList<>();
        for (Object document : new Yaml().loadAll(Files.readString(Path.of(file)))) {
            documents.add(new ObjectMapper().valueToTree(document));
        }
        return documents;
    }

    static JsonNode services() throws IOException {
        return documents("docker-compose.yml").get(0).get("services");
    }

    /** A service's command, with this settings file in place of the mounted one. */
    static List<String> command(String service, Path settings) throws IOException {
        return services()
                .get(service)
                .get("command")
                .valueStream()
                .map(word -> word.asText().replace(MOUNTED_SETTINGS, settings.toString()))
                .toList();
    }
}
