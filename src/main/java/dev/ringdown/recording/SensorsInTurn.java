package dev.ringdown.recording;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.io.FrameSpool;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.wire.Channels;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives a wide recording's sensors one after another, so that only one at a time is being analysed. */
@Internal
public final class SensorsInTurn implements Recording {
    /** A sensor under analysis holds up to a MiB, so this many fill half of a 256 MB heap. */
    private static final int MAX_SIDE_BY_SIDE = 128;

    private final Recording wide;
    private final String file;
    private final FrameSpool spool;
    private final Deque<Sensor> waiting = new ArrayDeque<>();
    private Deque<Long> positions = new ArrayDeque<>();
    private boolean spooled;
    private @Nullable RecordingException damage;

    private SensorsInTurn(Recording wide, String file) throws IOException {
        this.wide = wide;
        this.file = file;
        spool = new FrameSpool();
    }

    /** The recording itself, unless it announces too many sensors. Closing the result closes it. */
    public static Recording ifWide(Recording recording, String file) throws IOException {
        if (recording.span() != Span.FILE || recording.announcedSensors().size() <= MAX_SIDE_BY_SIDE) {
            return recording;
        }
        try {
            return new SensorsInTurn(recording, file);
        } catch (IOException e) {
            recording.close();
            throw e;
        }
    }

    @Override
    public String description() {
        return wide.description();
    }

    @Override
    public Span span() {
        return Span.TURN;
    }

    @Override
    public @Nullable Item next() throws IOException {
        Item remark = spooled ? null : spoolUntilRemark();
        if (remark != null) {
            return remark;
        }
        if (waiting.isEmpty()) {
            if (damage != null) {
                throw damage;
            }
            return null;
        }
        if (positions.isEmpty()) {
            positions = spool.positions(waiting.element());
        }
        SensorFrame frame = spool.frame(waiting.element(), positions.remove());
        if (positions.isEmpty()) {
            waiting.remove();
        }
        return new Samples(frame);
    }

    private @Nullable Item spoolUntilRemark() throws IOException {
        try {
            for (Item item = wide.next(); item != null; item = wide.next()) {
                if (!(item instanceof Samples samples)) {
                    return item;
                }
                spool.add(samples.frame());
            }
        } catch (RecordingException e) {
            damage = e; // The samples before it are still used.
        }
        spooled = true;
        // The others are judged by a unit's speed, so it must be known first.
        spool.sensors().stream()
                .sorted(Comparator.comparing(sensor -> !Channels.isCircumstance(sensor.channel())))
                .forEach(waiting::add);
        Set<Sensor> sampled = Set.copyOf(waiting);
        List<String> empty = wide.announcedSensors().stream()
                .filter(sensor -> !sampled.contains(sensor))
                .map(Sensor::channel)
                .toList();
        return empty.isEmpty()
                ? null
                : new Warning(file + ": these channels have no samples: " + String.join(", ", empty));
    }

    @Override
    public void close() throws IOException {
        try (spool) {
            wide.close();
        }
    }
}
