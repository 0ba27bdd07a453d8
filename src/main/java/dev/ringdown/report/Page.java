package dev.ringdown.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;

/** Joins the markup, styles, scripts and data into one page, whose policy lets nothing else load or run. */
final class Page {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final String SHARED = "/dev/ringdown/web/";

    private static final List<String> STYLES = List.of(UPLOT + "dist/uPlot.min.css", "report.css");
    private static final List<String> SCRIPTS = List.of(
            UPLOT + "dist/uPlot.iife.min.js",
            SHARED + "format.js",
            SHARED + "dom.js",
            SHARED + "chart.js",
            SHARED + "spectrum.js",
            "data.js",
            "model.js",
            "parameters.js",
            "event-plots.js",
            "channel-plots.js",
            "running.js",
            "verdicts.js",
            "report.js");

    private static final List<String> REPLAY_STYLES = List.of(UPLOT + "dist/uPlot.min.css", "report.css", "replay.css");
    private static final List<String> REPLAY_SCRIPTS = List.of(
            UPLOT + "dist/uPlot.iife.min.js",
            SHARED + "format.js",
            SHARED + "dom.js",
            SHARED + "chart.js",
            SHARED + "severity.js",
            SHARED + "trend.js",
            "replay.js");

    private Page() {}

    static String html(String json) throws IOException {
        return html("report.html", STYLES, SCRIPTS, json);
    }

    static String replay(String json) throws IOException {
        return html("replay.html", REPLAY_STYLES, REPLAY_SCRIPTS, json);
    }

    private static String html(String markup, List<String> styles, List<String> scripts, String json)
            throws IOException {
        String style = joined(styles);
        String script = "/* uPlot\n" + read(UPLOT + "LICENSE") + "*/\n" + joined(scripts);
        String policy = "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src "
                + hash(style) + "; script-src " + hash(script);
        // With no "<" in the data, no name in it can end the element or open a comment.
        return read(markup).formatted(policy, style, json.replace("<", "\\u003c"), script);
    }

    private static String joined(List<String> resources) throws IOException {
        StringBuilder text = new StringBuilder();
        for (String resource : resources) {
            text.append(read(resource)).append('\n');
        }
        return text.toString();
    }

    /** A browser hashes text after it has dropped carriage returns. */
    private static String read(String resource) throws IOException {
        try (InputStream in = Page.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw new FileNotFoundException("this build of Ringdown lacks " + resource);
            }
            return new String(in.readAllBytes(), UTF_8).replace("\r", "");
        }
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
