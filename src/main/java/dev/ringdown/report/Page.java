package dev.ringdown.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ringdown.api.Internal;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** Joins the markup, styles, scripts and data into one page, whose policy lets nothing else load or run. */
@Internal
public enum Page {
    ANALYSIS(
            "report.html",
            "report.css",
            "/spectrum.js data.js model.js parameters.js event-plots.js channel-plots.js running.js verdicts.js report.js"),
    REPLAY(
            "replay.html",
            "report.css replay.css",
            "/severity.js /spectrum.js /diagnosis.js /trend.js /incident.js replay-unit.js replay.js"),
    DIAGNOSIS("diagnosis.html", "report.css replay.css", "/severity.js /diagnosis.js diagnosis-page.js"),
    MODES("modes.html", "report.css replay.css /shapes.css", "/shapes.js modes-page.js");

    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    /** Where the files are whose names begin with a slash. The console uses them too. */
    private static final String SHARED = "/dev/ringdown/web";

    private final String markup;
    private final String styles;
    private final String scripts;

    Page(String markup, String styles, String scripts) {
        this.markup = markup;
        this.styles = styles;
        this.scripts = "/format.js /dom.js /chart.js /chart-keys.js " + scripts;
    }

    public String html(String json) throws IOException {
        String style = read(UPLOT + "dist/uPlot.min.css") + "\n" + joined(styles);
        String script = "/* uPlot\n" + read(UPLOT + "LICENSE") + "*/\n" + read(UPLOT + "dist/uPlot.iife.min.js") + "\n"
                + joined(scripts);
        String policy = "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src "
                + hash(style) + "; script-src " + hash(script);
        // With no "<" in the data, no name in it can end the element or open a comment.
        return read(markup).formatted(policy, style, json.replace("<", "\\u003c"), script);
    }

    private static String joined(String names) throws IOException {
        StringBuilder text = new StringBuilder();
        for (String name : names.split(" ", -1)) {
            text.append(read(name.startsWith("/") ? SHARED + name : name)).append('\n');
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
