package dev.ringdown.console.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ringdown.api.Internal;
import dev.ringdown.console.ConsoleSettings;
import dev.ringdown.console.forward.Forwarding;
import dev.ringdown.console.kafka.Relearning;
import dev.ringdown.console.view.Episode;
import dev.ringdown.console.view.FeedState;
import dev.ringdown.console.view.FleetListing;
import dev.ringdown.console.view.FleetView;
import dev.ringdown.console.view.Json;
import dev.ringdown.health.story.Action;
import dev.ringdown.wire.json.ActionJson;
import dev.ringdown.wire.serve.PrometheusText;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The console's routes. */
@Internal
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final String HEALTH = "/healthz";
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:;"
                    + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static final int DEFAULT_LIMIT = 200;
    private static final int MAX_LIMIT = 1_000;

    /** A command holds a few names and a note. */
    private static final int MAX_BODY_BYTES = 8 << 10;

    private final FleetView view;
    private final Forwarding forwarding;
    private final Relearning relearning;
    private final Access access;
    private final Javalin server;
    private final URI address;

    public WebServer(ConsoleSettings settings, FleetView view, Forwarding forwarding, Relearning relearning) {
        this.view = view;
        this.forwarding = forwarding;
        this.relearning = relearning;
        access = new Access(settings.token());
        server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            route(config.routes);
        });
        String host = settings.host().getHostAddress();
        try {
            server.start(host, settings.port());
        } catch (JavalinException e) {
            Throwable cause = ExceptionUtils.getRootCause(e);
            throw new UncheckedIOException(
                    "cannot listen on " + host + ":" + settings.port() + ": " + cause.getMessage(), new IOException(e));
        }
        address = URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + server.port() + "/");
    }

    public URI address() {
        return address;
    }

    @Override
    public void close() {
        server.stop();
    }

    private void route(RoutesConfig routes) {
        routes.before(this::admit);
        routes.exception(
                HttpResponseException.class,
                (refusal, request) ->
                        reply(request.status(refusal.getStatus()), Json.object().put("error", refusal.getMessage())));
        Assets.route(routes);
        routes.get(HEALTH, this::health);
        routes.get(
                "/metrics",
                request -> request.contentType(PrometheusText.CONTENT_TYPE)
                        .result(Metrics.of(view.snapshot(), forwarding.destinations())));
        routes.get("/api/overview", request -> reply(request, view.snapshot().overviewJson()));
        routes.get(
                "/api/fleet",
                request -> reply(
                        request,
                        view.incidents("")
                                .addLeads(FleetListing.page(
                                        view.snapshot(),
                                        parameter(request, "q"),
                                        flag(request, "attention"),
                                        count(request, "offset", 0),
                                        limit(request)))));
        routes.get("/api/anomalies", this::anomalies);
        routes.get(
                "/api/unit",
                request ->
                        reply(request, view.unitJson(parameter(request, "name")).orElseThrow(WebServer::unknownUnit)));
        routes.get(
                "/api/incidents",
                request -> reply(
                        request, view.incidents(parameter(request, "unit")).json(limit(request))));
        routes.get(
                "/api/trends",
                request -> reply(
                        request, view.trendsJson(parameter(request, "name")).orElseThrow(WebServer::unknownUnit)));
        routes.get("/api/rejections", request -> reply(request, view.snapshot().rejectionsJson()));
        routes.post("/api/relearn", this::relearn);
        routes.post("/api/actions", this::act);
    }

    private void admit(Context request) {
        request.header("Content-Security-Policy", POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .header("Referrer-Policy", "same-origin")
                .header("Cache-Control", "no-store");
        if (!request.path().equals(HEALTH)) {
            access.checkReader(request);
        }
    }

    private void health(Context request) {
        FeedState state = view.state();
        boolean connected = state != FeedState.CONNECTING && state != FeedState.BROKER_DOWN;
        reply(
                request.status(connected ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE),
                Json.object().put("state", state.code()));
    }

    private void anomalies(Context request) {
        List<Episode> active = view.active();
        ObjectNode json = Json.object().put("active_total", active.size());
        json.set("active", Episode.worstFirst(active, limit(request)));
        json.set("recent", Episode.newestFirst(view.resolved(), limit(request)));
        reply(request, json);
    }

    private void act(Context request) throws IOException {
        access.checkCommand(request);
        Action action;
        try {
            action = ActionJson.read(request.bodyInputStream().readNBytes(MAX_BODY_BYTES));
        } catch (IllegalArgumentException e) {
            throw Access.refusal(HttpStatus.BAD_REQUEST, "The command is refused: " + e.getMessage() + ".");
        }
        if (!view.knows(action.unit())
                && view.incidents(action.unit()).json(1).path("recent").isEmpty()) {
            throw unknownUnit();
        }
        try {
            relearning.request(action);
        } catch (IOException e) {
            throw Access.refusal(
                    HttpStatus.SERVICE_UNAVAILABLE, "Kafka did not confirm the command: " + e.getMessage());
        }
        LOG.info("{} sent the command {}", request.ip(), action.kind().code());
        reply(request.status(HttpStatus.ACCEPTED), Json.object().put("unit", action.unit()));
    }

    private void relearn(Context request) throws IOException {
        access.checkCommand(request);
        ObjectNode command = Json.read(request.bodyInputStream().readNBytes(MAX_BODY_BYTES));
        String unit = Json.name(command, "unit");
        String channel = Json.name(command, "channel");
        if (unit.isEmpty() || (channel.isEmpty() && command.hasNonNull("channel"))) {
            throw Access.refusal(
                    HttpStatus.BAD_REQUEST,
                    "Send a JSON object with a unit's name in \"unit\", and perhaps a \"channel\".");
        }
        // Read as false, a mistyped value would have the baselines forgotten.
        if (command.hasNonNull("keep") && !command.path("keep").isBoolean()) {
            throw Access.refusal(HttpStatus.BAD_REQUEST, "\"keep\" must be true or false.");
        }
        boolean keep = command.path("keep").booleanValue();
        if (!view.knows(unit)) {
            throw unknownUnit();
        }
        try {
            relearning.request(unit, channel.isEmpty() ? null : channel, keep);
        } catch (IOException e) {
            throw Access.refusal(
                    HttpStatus.SERVICE_UNAVAILABLE, "Kafka did not confirm the command: " + e.getMessage());
        }
        LOG.info("{} asked that {} learn {}", request.ip(), unit, keep ? "more" : "again");
        reply(request.status(HttpStatus.ACCEPTED), Json.object().put("unit", unit));
    }

    private static HttpResponseException unknownUnit() {
        return Access.refusal(HttpStatus.NOT_FOUND, "There is no such unit.");
    }

    private static String parameter(Context request, String name) {
        return Objects.requireNonNullElse(request.queryParam(name), "");
    }

    private static boolean flag(Context request, String name) {
        String text = parameter(request, name);
        if (!text.matches("true|false|")) {
            throw Access.refusal(HttpStatus.BAD_REQUEST, name + " must be true or false.");
        }
        return text.equals("true");
    }

    private static int limit(Context request) {
        return Math.min(MAX_LIMIT, count(request, "limit", DEFAULT_LIMIT));
    }

    private static int count(Context request, String name, int otherwise) {
        String text = parameter(request, name);
        if (!text.matches("\\d{0,9}")) {
            throw Access.refusal(HttpStatus.BAD_REQUEST, name + " must be a whole number from 0 to 999999999.");
        }
        return text.isEmpty() ? otherwise : Integer.parseInt(text);
    }

    private static void reply(Context request, JsonNode json) {
        request.contentType("application/json").result(Json.bytes(json));
    }
}
