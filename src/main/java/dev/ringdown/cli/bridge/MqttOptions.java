package dev.ringdown.cli.bridge;

import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.datatypes.MqttTopicFilter;
import dev.ringdown.cli.options.Secrets;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.wire.serve.Ports;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Set;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the MQTT broker is, how to log in, and what to subscribe to. No message here quotes a password. */
final class MqttOptions {
    private static final int PLAIN_PORT = 1883;
    private static final int TLS_PORT = 8883;

    @Option(
            names = "--mqtt",
            required = true,
            paramLabel = "URL",
            description = "The broker, as mqtt://host:1883, or with TLS as mqtts://host:8883.")
    private String url;

    @Option(
            names = "--subscribe",
            required = true,
            paramLabel = "FILTER",
            description = "The topics to carry, such as 'sensors/#'; repeatable.")
    private List<String> filters;

    @Option(
            names = "--mqtt-version",
            paramLabel = "3.1.1|5",
            description = "The protocol's version (default: ${DEFAULT-VALUE}).")
    private String version = "3.1.1";

    @Option(
            names = "--mqtt-client-id",
            paramLabel = "ID",
            description =
                    "The name under which the broker keeps the session. Each bridge needs its own (default: ${DEFAULT-VALUE}).")
    private String clientId = "ringdown-bridge";

    @Option(names = "--mqtt-username", paramLabel = "NAME", description = "The user to log in as.")
    private @Nullable String username;

    @Option(names = "--mqtt-password-file", paramLabel = "FILE", description = "A file that holds the password.")
    private @Nullable Path passwordFile;

    @Option(
            names = "--mqtt-password",
            paramLabel = "TEXT",
            description = "The password. Give it as RINGDOWN_MQTT_PASSWORD, since others can read a command line.")
    private @Nullable String password;

    @Option(
            names = "--mqtt-ca-file",
            paramLabel = "FILE",
            description =
                    "The PEM certificates that the broker's must be signed with (default: those that Java trusts).")
    private @Nullable Path caFile;

    /** The options once they are checked. */
    record Broker(
            String host,
            int port,
            @Nullable MqttClientSslConfig tls,
            boolean version5,
            String clientId,
            @Nullable String username,
            @Nullable String password,
            List<String> filters) {
        @Override
        public String toString() {
            return host + ":" + port;
        }
    }

    Broker broker() {
        URI address = address();
        boolean secure = !Set.of("mqtt", "tcp").contains(address.getScheme());
        if (!version.equals("3.1.1") && !version.equals("5")) {
            throw new UsageException("--mqtt-version must be 3.1.1 or 5, not " + version);
        }
        if (caFile != null && !secure) {
            throw new UsageException("--mqtt-ca-file is for TLS, so --mqtt must begin with mqtts://");
        }
        if (clientId.isBlank()) {
            throw new UsageException("--mqtt-client-id must not be blank");
        }
        for (String filter : filters) {
            try {
                var unused = MqttTopicFilter.of(filter);
            } catch (IllegalArgumentException e) {
                throw new UsageException("--subscribe: " + e.getMessage(), e);
            }
        }
        int port = address.getPort() > 0 ? address.getPort() : secure ? TLS_PORT : PLAIN_PORT;
        Ports.require("--mqtt", port, 1, UsageException::new);
        return new Broker(
                address.getHost(),
                port,
                secure ? tls() : null,
                version.equals("5"),
                clientId,
                username,
                secret(),
                filters);
    }

    @SuppressWarnings("UnusedException") // The parser's complaint quotes the URL, which may hold a password.
    private URI address() {
        if (url.contains("@")) {
            throw new UsageException("--mqtt must not hold a login; use --mqtt-username and --mqtt-password-file");
        }
        String form = "--mqtt must be mqtt://host:port, or mqtts://host:port for TLS";
        try {
            URI address = new URI(url);
            if (address.getHost() == null
                    || !Set.of("mqtt", "tcp", "mqtts", "ssl").contains(String.valueOf(address.getScheme()))) {
                throw new UsageException(form);
            }
            return address;
        } catch (URISyntaxException e) {
            throw new UsageException(form);
        }
    }

    private @Nullable String secret() {
        if (password != null && passwordFile != null) {
            throw new UsageException("give --mqtt-password or --mqtt-password-file, not both");
        }
        String secret = passwordFile == null ? password : Secrets.read(passwordFile, "--mqtt-password-file");
        if (secret != null && username == null) {
            throw new UsageException("a password needs --mqtt-username");
        }
        return secret;
    }

    private MqttClientSslConfig tls() {
        if (caFile == null) {
            return MqttClientSslConfig.builder().build();
        }
        try (InputStream in = Files.newInputStream(caFile)) {
            KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
            trusted.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                trusted.setCertificateEntry("ca-" + trusted.size(), certificate);
            }
            if (trusted.size() == 0) {
                throw new UsageException("--mqtt-ca-file: " + caFile + " holds no certificate");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(trusted);
            return MqttClientSslConfig.builder().trustManagerFactory(trust).build();
        } catch (IOException | GeneralSecurityException e) {
            throw new UsageException("--mqtt-ca-file: cannot read PEM certificates from " + caFile, e);
        }
    }
}
