package dev.ringdown.console.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ringdown.console.ConsoleSettings;
import dev.ringdown.console.forward.Forwarding;
import dev.ringdown.console.view.Feed;
import dev.ringdown.console.view.FeedState;
import dev.ringdown.console.view.FleetView;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/** A real console's server, fed by the test in place of Kafka. */
final class FedConsole implements AutoCloseable {
    private final AtomicLong aheadMs = new AtomicLong();
    private final List<String> relearnt = new CopyOnWriteArrayList<>();
    private final FleetView view;
    private final WebServer server;

    FedConsole() {
        this(ConsoleSettings.onLoopback(0));
    }

    FedConsole(ConsoleSettings settings) {
        view = new FleetView(this::nowMs, settings.staleAfter(), FleetView.defaultBudgetBytes());
        view.setConnection(FeedState.LIVE);
        view.markAnomaliesLoaded();
        server = new WebServer(
                settings, view, new Forwarding(), (unit, channel, keep) -> relearnt.add(keep ? "keep " + unit : unit));
    }

    void status(String json) {
        view.accept(Feed.STATUS, json.getBytes(UTF_8), nowMs());
    }

    void estimate(String json) {
        view.accept(Feed.ESTIMATES, json.getBytes(UTF_8), nowMs());
    }

    void anomaly(String json) {
        view.accept(Feed.ANOMALIES, json.getBytes(UTF_8), nowMs());
    }

    void incident(String json) {
        view.accept(Feed.INCIDENTS, json.getBytes(UTF_8), nowMs());
    }

    void modes(String json) {
        view.accept(Feed.MODES, json.getBytes(UTF_8), nowMs());
    }

    void trend(String json) {
        view.accept(Feed.TRENDS, json.getBytes(UTF_8), nowMs());
    }

    void rejection(String json) {
        view.accept(Feed.REJECTED, json.getBytes(UTF_8), nowMs());
    }

    void advance(Duration time) {
        aheadMs.addAndGet(time.toMillis());
    }

    void brokerDown() {
        view.setConnection(FeedState.BROKER_DOWN);
    }

    URI address() {
        return server.address();
    }

    List<String> relearnt() {
        return relearnt;
    }

    @Override
    public void close() {
        server.close();
    }

    private long nowMs() {
        return System.currentTimeMillis() + aheadMs.get();
    }
}
