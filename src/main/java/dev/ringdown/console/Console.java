package dev.ringdown.console;

import dev.ringdown.api.Internal;
import dev.ringdown.console.forward.AlertForwarder;
import dev.ringdown.console.forward.Forwarding;
import dev.ringdown.console.forward.WebhookForwarder;
import dev.ringdown.console.kafka.RelearnSender;
import dev.ringdown.console.kafka.TopicFollower;
import dev.ringdown.console.kafka.Worker;
import dev.ringdown.console.view.FleetView;
import dev.ringdown.console.web.WebServer;
import dev.ringdown.wire.Topics;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A running console: it follows the job's output topics, serves what they say, and forwards anomalies. */
@Internal
public final class Console implements AutoCloseable {
    private final WebServer server;
    private final RelearnSender relearning;
    private final List<Worker> workers = new ArrayList<>();

    private Console(ConsoleSettings settings, Map<String, String> kafka, Topics topics) {
        FleetView view =
                new FleetView(System::currentTimeMillis, settings.staleAfter(), FleetView.defaultBudgetBytes());
        Forwarding forwarding = new Forwarding();
        relearning = new RelearnSender(kafka, topics);
        server = new WebServer(settings, view, forwarding, relearning);
        workers.add(Worker.start("topics", new TopicFollower(kafka, topics, view)));
        for (URI url : settings.alertmanagers()) {
            workers.add(Worker.start(
                    "alertmanager", new AlertForwarder(forwarding.add("alertmanager", AlertForwarder.api(url)), view)));
        }
        for (URI url : settings.webhooks()) {
            workers.add(
                    Worker.start("webhook", new WebhookForwarder(forwarding.add("webhook", url), kafka, topics, view)));
        }
    }

    /**
     * Returns once the page is served, without waiting for Kafka.
     *
     * @param kafka what a Kafka client needs in order to connect
     * @throws UncheckedIOException if the address cannot be listened on
     */
    public static Console start(ConsoleSettings settings, Map<String, String> kafka, Topics topics) {
        return new Console(settings, Map.copyOf(kafka), topics);
    }

    /** The page's address, ending in a slash. */
    public URI address() {
        return server.address();
    }

    @Override
    public void close() {
        workers.forEach(Worker::requestStop);
        server.close();
        relearning.close();
        workers.forEach(Worker::close);
    }
}
