package dev.ringdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Headless Firefox, driven over its own WebDriver BiDi socket, since Debian has no driver for it. It can reach only the loopback. */
public final class Firefox implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Every other host is sent to a proxy that does not exist. */
    private static final String PREFERENCES = """
            user_pref("network.proxy.type", 1);
            user_pref("network.proxy.socks", "127.0.0.1");
            user_pref("network.proxy.socks_port", 1);
            user_pref("network.proxy.socks_remote_dns", true);
            user_pref("network.proxy.allow_bypass", false);
            user_pref("network.proxy.failover_direct", false);
            user_pref("network.dns.disabled", true);
            """;

    private final Process process;
    private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();
    private WebSocket socket;
    private String tab = "";
    private int requests;

    /** Skips the test where there is no Firefox, or fails it with {@code -Dbrowser.required=true}. */
    public Firefox(Path profile) throws Exception {
        Optional<File> program = Browser.program("FIREFOX", "firefox-esr");
        assumeTrue(
                program.isPresent() || Boolean.getBoolean("browser.required"), "no firefox-esr on PATH or in FIREFOX");
        Files.writeString(Files.createDirectories(profile).resolve("user.js"), PREFERENCES);
        Path log = profile.resolve("log");
        ProcessBuilder firefox = new ProcessBuilder(
                program.orElseThrow().toString(),
                "--headless",
                "--no-remote",
                "--profile",
                profile.toString(),
                "--remote-debugging-port",
                "0");
        firefox.environment().put("HOME", profile.toString());
        process = firefox.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        try {
            connect(log);
        } catch (Exception | AssertionError e) {
            close();
            throw e;
        }
    }

    private void connect(Path log) throws Exception {
        Matcher address = Pattern.compile("ws://(localhost|127.0.0.1):\\d+\\s").matcher("");
        for (int tries = 0; !address.reset(Files.readString(log)).find(); tries++) {
            assertThat(tries).as(Files.readString(log)).isLessThan(600);
            Thread.sleep(100);
        }
        StringBuilder parts = new StringBuilder();
        socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(URI.create(address.group().strip() + "/session"), new WebSocket.Listener() {
                    @Override
                    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
                        parts.append(text);
                        if (last) {
                            answers.add(parts.toString());
                            parts.setLength(0);
                        }
                        return WebSocket.Listener.super.onText(from, text, last);
                    }
                })
                .get();
        ask("session.new", Map.of("capabilities", Map.of()));
        tab = ask("browsingContext.create", Map.of("type", "tab"))
                .path("context")
                .asText();
    }

    private JsonNode ask(String method, Map<String, Object> parameters) throws Exception {
        socket.sendText(JSON.writeValueAsString(Map.of("id", ++requests, "method", method, "params", parameters)), true)
                .get();
        JsonNode answer =
                JSON.readTree(Objects.requireNonNull(answers.poll(1, TimeUnit.MINUTES), method + " was not answered"));
        assertThat(answer.has("result")).as(answer.toString()).isTrue();
        return answer.path("result");
    }

    public void open(URI page) throws Exception {
        ask("browsingContext.navigate", Map.of("context", tab, "url", page.toString(), "wait", "complete"));
    }

    /** The value of a JavaScript expression, as text. */
    public String evaluate(String expression) throws Exception {
        return ask(
                        "script.evaluate",
                        Map.of("expression", expression, "target", Map.of("context", tab), "awaitPromise", true))
                .at("/result/value")
                .asText();
    }

    @Override
    public void close() {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        children.forEach(child -> {
            child.destroyForcibly();
            child.onExit().join();
        });
    }
}
