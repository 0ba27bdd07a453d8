package dev.ringdown.console;

import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The destinations of anomalies, named by kind and number since their URLs may hold secrets. */
final class Forwarding {
    private final List<Destination> destinations = new CopyOnWriteArrayList<>();

    Destination add(String kind, URI url) {
        long earlier = destinations.stream()
                .filter(destination -> destination.name().startsWith(kind))
                .count();
        Destination destination = new Destination(kind + "-" + (earlier + 1), url);
        destinations.add(destination);
        return destination;
    }

    List<Destination> destinations() {
        return List.copyOf(destinations);
    }
}
