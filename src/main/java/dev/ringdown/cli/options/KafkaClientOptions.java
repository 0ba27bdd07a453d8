package dev.ringdown.cli.options;

import dev.ringdown.cli.terminal.UsageException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.apache.kafka.common.security.auth.SecurityProtocol;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The Kafka clients' own properties, and the login. Any value may be a secret, so no message here quotes one. */
final class KafkaClientOptions {
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{(env|file):([^}]+)}");
    private static final Pattern KEY_AND_VALUE = Pattern.compile("\\s*([\\w.-]+)\\s*=(.*)", Pattern.DOTALL);
    private static final String PLAIN_LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule";
    private static final String SCRAM_LOGIN = "org.apache.kafka.common.security.scram.ScramLoginModule";

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "A properties file for the Kafka clients, as Kafka's own tools take.")
    private @Nullable Path file;

    @Option(
            names = "--kafka-property",
            paramLabel = "KEY=VALUE",
            description = "A property of the Kafka clients; may be repeated. Here and in the file, $${env:NAME} and"
                    + " $${file:PATH} stand for a secret.")
    private List<String> pairs = new ArrayList<>();

    @Option(names = "--kafka-username", paramLabel = "NAME", description = "The user to log in as, with SASL.")
    private @Nullable String username;

    @Option(names = "--kafka-password-file", paramLabel = "FILE", description = "A file that holds the password.")
    private @Nullable Path passwordFile;

    @Option(
            names = "--kafka-password",
            paramLabel = "TEXT",
            description = "The password. Give it as RINGDOWN_KAFKA_PASSWORD, since others can read a command line.")
    private @Nullable String password;

    @Option(
            names = "--kafka-sasl-mechanism",
            paramLabel = "NAME",
            description = "PLAIN, SCRAM-SHA-256 or SCRAM-SHA-512 (default: PLAIN).")
    private @Nullable String mechanism;

    @Option(
            names = "--kafka-security-protocol",
            paramLabel = "NAME",
            description = "${COMPLETION-CANDIDATES} (default: SASL_SSL with a user name, else PLAINTEXT).")
    private @Nullable SecurityProtocol protocol;

    private @Nullable Map<String, String> resolved;

    /** The file's properties, under the single ones, under the login. Files are read once, since one may be a pipe. */
    Map<String, String> properties() {
        if (resolved == null) {
            Map<String, String> properties = given();
            properties.replaceAll(KafkaClientOptions::resolve);
            if (protocol != null) {
                properties.put(CommonClientConfigs.SECURITY_PROTOCOL_CONFIG, protocol.name);
            }
            if (mechanism != null) {
                properties.put(SaslConfigs.SASL_MECHANISM, mechanism.toUpperCase(Locale.ROOT));
            }
            addLogin(properties);
            checkJaas(properties.get(SaslConfigs.SASL_JAAS_CONFIG));
            resolved = Map.copyOf(properties);
        }
        return resolved;
    }

    private Map<String, String> given() {
        Map<String, String> given = new HashMap<>();
        if (file != null) {
            Properties loaded = new Properties();
            try (Reader reader = Files.newBufferedReader(file)) {
                loaded.load(reader);
            } catch (IOException | IllegalArgumentException e) {
                throw new UsageException("--kafka-config: cannot read " + file + " as UTF-8 properties", e);
            }
            loaded.stringPropertyNames().forEach(key -> given.put(key, loaded.getProperty(key)));
        }
        for (String pair : pairs) {
            Matcher parts = KEY_AND_VALUE.matcher(pair);
            if (!parts.matches()) {
                throw new UsageException("--kafka-property must be KEY=VALUE");
            }
            given.put(parts.group(1), parts.group(2));
        }
        return given;
    }

    private void addLogin(Map<String, String> properties) {
        if (username == null && password == null && passwordFile == null) {
            return;
        }
        if (password != null && passwordFile != null) {
            throw new UsageException("give --kafka-password or --kafka-password-file, not both");
        }
        String secret = passwordFile == null ? password : Secrets.read(passwordFile, "--kafka-password-file");
        if (username == null || secret == null || secret.isEmpty()) {
            throw new UsageException("a login needs --kafka-username, and a password in --kafka-password-file or"
                    + " RINGDOWN_KAFKA_PASSWORD");
        }
        String security = properties.computeIfAbsent(
                CommonClientConfigs.SECURITY_PROTOCOL_CONFIG, key -> SecurityProtocol.SASL_SSL.name);
        if (!security.toUpperCase(Locale.ROOT).contains("SASL")) {
            throw new UsageException("--kafka-username needs the security protocol SASL_SSL or SASL_PLAINTEXT");
        }
        String chosen = properties
                .computeIfAbsent(SaslConfigs.SASL_MECHANISM, key -> "PLAIN")
                .strip();
        if (!chosen.matches("PLAIN|SCRAM-SHA-(256|512)")) {
            throw new UsageException("--kafka-username works with PLAIN, SCRAM-SHA-256 or SCRAM-SHA-512; for another"
                    + " mechanism, put sasl.jaas.config in --kafka-config");
        }
        properties.put(
                SaslConfigs.SASL_JAAS_CONFIG,
                (chosen.equals("PLAIN") ? PLAIN_LOGIN : SCRAM_LOGIN) + " required username=\"" + escaped(username)
                        + "\" password=\"" + escaped(secret) + "\";");
    }

    private static String resolve(String key, String value) {
        return REFERENCE.matcher(value).replaceAll(reference -> {
            String name = reference.group(2);
            String secret = reference.group(1).equals("env") ? System.getenv(name) : Secrets.read(Path.of(name), key);
            if (secret == null) {
                throw new UsageException(key + ": the variable " + name + " is not set");
            }
            return Matcher.quoteReplacement(key.equals(SaslConfigs.SASL_JAAS_CONFIG) ? escaped(secret) : secret);
        });
    }

    private static String escaped(String text) {
        return text.replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("\n", "\\n")
                .replace("\r", "\\r");
    }

    /** Kafka's complaint quotes the word at which it stopped, often a piece of the password, so it is dropped. */
    @SuppressWarnings("UnusedException")
    private static void checkJaas(@Nullable String jaas) {
        if (jaas == null) {
            return;
        }
        try {
            JaasContext.loadClientContext(Map.of(SaslConfigs.SASL_JAAS_CONFIG, new Password(jaas)));
        } catch (RuntimeException e) {
            throw new UsageException("sasl.jaas.config must be one login module that Kafka allows, in the form:"
                    + " MODULE required name=\"value\" ...;");
        }
    }
}
