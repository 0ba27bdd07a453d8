package dev.ringdown.report;

import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Explanation;
import dev.ringdown.estimate.Level;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the report keeps of one stretch of one sensor. Times are seconds from its first sample. */
final class Channel {
    /** More marks than a screen has pixels would show nothing more. */
    private static final int MOST_LISTED_EVENTS = 2000;

    /** A running machine's windows are much alike, and its summary covers them all. Thinned apart, they hide no strike. */
    private static final int MOST_LISTED_WINDOWS = 128;

    private static final int MOST_DRAWN_WINDOWS = 8;

    private final Sensor sensor;
    private final int stretch;
    private final SampleStore store;
    private final Outline outline = new Outline();
    private final List<SampleStore.Chunk> chunks = new ArrayList<>();
    private final Outline levels = new Outline();
    private final ExplainedStretches explained = new ExplainedStretches();
    private final RunningMachine machine = new RunningMachine();
    private final EvenSelection events = new EvenSelection(MOST_LISTED_EVENTS, Event::release);
    private final EvenSelection windows = new EvenSelection(MOST_LISTED_WINDOWS, Event::release);
    private final EvenSelection drawnWindows = new EvenSelection(MOST_DRAWN_WINDOWS, Event::release);
    private RunningData.@Nullable Density spectrum;
    private Timestamp origin = Timestamp.ZERO;
    private String whyNone = "no event was found in this stretch";
    private double[] pending = {};
    private int pendingSize;
    private int pruneAt = 16;
    private long sampleCount;

    // An estimate and its explanation come close together, in either order.
    private @Nullable Event lastEvent;
    private @Nullable Explanation lastFit;

    private final Set<String> units = new HashSet<>();

    Channel(Sensor sensor, int stretch, SampleStore store) {
        this.sensor = sensor;
        this.stretch = stretch;
        this.store = store;
    }

    /** Takes the unit of the next samples, which may be empty. False when it is the first that differs. */
    boolean measureIn(String unit) {
        return units.size() > 1 || !units.add(unit) || units.size() == 1;
    }

    /** Empty unless all samples have the same unit. */
    String measuredIn() {
        return units.size() == 1 ? units.iterator().next() : "";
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

    /** The estimate's event, or null if the page will have no plots of it. */
    @Nullable
    Event add(Estimate estimate) {
        boolean lasting = RunningMachine.takes(estimate);
        EvenSelection listed = lasting ? windows : events;
        Event event = new Event(
                eventCount(), listed.offered(), estimate, estimate.start().secondsSince(origin));
        if (!lasting) {
            lastEvent = event;
            Optional.ofNullable(lastFit).ifPresent(event::takeCurveOf);
        }
        boolean shown = listed.offer(event);
        if (lasting) {
            machine.add(estimate);
            shown &= drawnWindows.offer(event);
        }
        return shown ? event : null;
    }

    void add(Explanation explanation) {
        explained.add(explanation);
        if (explanation.fitted() != null) {
            lastFit = explanation;
            Optional.ofNullable(lastEvent).ifPresent(event -> event.takeCurveOf(explanation));
        }
    }

    void add(Level level) {
        machine.add(level);
        levels.add(level.start().secondsSince(origin), level.rms());
    }

    void set(AveragedSpectrum averaged) {
        spectrum = RunningData.density(averaged);
    }

    RunningData.@Nullable Density spectrum() {
        return spectrum;
    }

    RunningMachine machine() {
        return machine;
    }

    ExplainedStretches explained() {
        return explained;
    }

    Outline levels() {
        return levels;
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
        return Stream.concat(events.kept().stream(), windows.kept().stream())
                .sorted(Comparator.comparingLong(Event::index))
                .toList();
    }

    long eventCount() {
        return events.offered() + windows.offered();
    }

    long sampleCount() {
        return sampleCount;
    }

    String whyNone() {
        return whyNone;
    }
}
