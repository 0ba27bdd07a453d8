package dev.ringdown.report;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What the report keeps of one stretch of one sensor. Times are seconds from its first sample. */
final class Channel {
    /** More marks than a screen has pixels would show nothing more. */
    private static final int MOST_LISTED_EVENTS = 2000;

    private final Sensor sensor;
    private final int stretch;
    private final SampleStore store;
    private final Outline outline = new Outline();
    private final List<SampleStore.Chunk> chunks = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private Timestamp origin = Timestamp.ZERO;
    private String whyNone = "no event was found in this stretch";
    private double[] pending = {};
    private int pendingSize;
    private int pruneAt = 16;
    private long sampleCount;
    private long eventCount;
    private long listEvery = 1;

    Channel(Sensor sensor, int stretch, SampleStore store) {
        this.sensor = sensor;
        this.stretch = stretch;
        this.store = store;
    }

    void add(Frame frame) {
        if (sampleCount == 0) {
            origin = frame.start();
        }
        double start = frame.start().secondsSince(origin);
        for (int i = 0; i < frame.size(); i++) {
            if (Double.isFinite(frame.value(i))) {
                add(start + frame.offsetSeconds(i), frame.value(i));
            }
        }
    }

    private void add(double seconds, double value) {
        sampleCount++;
        outline.add(seconds, value);
        if (2 * pendingSize == pending.length) {
            pending = Arrays.copyOf(pending, Math.max(64, 2 * pending.length));
        }
        pending[2 * pendingSize] = seconds;
        pending[2 * pendingSize + 1] = value;
        if (++pendingSize == SampleStore.CHUNK_SAMPLES) {
            flush();
        }
    }

    void flush() {
        if (pendingSize > 0) {
            chunks.add(store.write(pending, pendingSize));
            pending = new double[0];
            pendingSize = 0;
        }
        if (chunks.size() >= pruneAt) {
            chunks.removeIf(SampleStore.Chunk::isOverwritten);
            pruneAt = 2 * chunks.size() + 16;
        }
    }

    Event add(Estimate estimate) {
        Event event = new Event(eventCount++, estimate, estimate.start().secondsSince(origin));
        if (event.index() % listEvery == 0) {
            events.add(event);
        }
        if (events.size() > MOST_LISTED_EVENTS) {
            listEvery *= 2;
            events.removeIf(listed -> listed.index() % listEvery != 0);
        }
        return event;
    }

    void keepSamplesOf(Event event) {
        flush();
        event.keep(chunks.stream()
                .filter(chunk -> event.overlaps(chunk.earliestSeconds, chunk.latestSeconds) && !chunk.isOverwritten())
                .toList());
    }

    void explain(String why) {
        flush();
        whyNone = why;
    }

    Sensor sensor() {
        return sensor;
    }

    int stretch() {
        return stretch;
    }

    Timestamp origin() {
        return origin;
    }

    Outline outline() {
        return outline;
    }

    List<Event> events() {
        return events;
    }

    long eventCount() {
        return eventCount;
    }

    long sampleCount() {
        return sampleCount;
    }

    String whyNone() {
        return whyNone;
    }
}
