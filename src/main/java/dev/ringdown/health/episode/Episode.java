package dev.ringdown.health.episode;

import dev.ringdown.api.Internal;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyState;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.Severity;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A spell of evidence for one type of anomaly. It gives one message when it starts to fire, one when it gets worse and
 * one when it ends; a spell that never fired ends unannounced.
 */
@Internal
public final class Episode {
    /** The fields of a message that change over an episode. */
    public record Finding(Timestamp at, double value, double expected, String message, Anomaly.Detail detail) {
        public Finding(Timestamp at, double value, double expected, String message) {
            this(at, value, expected, message, Anomaly.Detail.NONE);
        }
    }

    /** Hears an episode's changes, and also its figures between them. */
    public interface Follower extends Consumer<Anomaly> {
        void ongoing(Anomaly anomaly);
    }

    private final AnomalyType type;
    private final Timestamp since;
    private @Nullable Severity announced;

    public Episode(AnomalyType type, Timestamp since) {
        this.type = type;
        this.since = since;
    }

    public void fire(Sensor sensor, Severity severity, Finding finding, Consumer<Anomaly> out) {
        if (announced == null || severity.compareTo(announced) > 0) {
            announced = severity;
            out.accept(anomaly(sensor, AnomalyState.FIRING, severity, finding));
        }
    }

    /** Announces that a firing episode has become less severe. */
    public void ease(Sensor sensor, Severity severity, Finding finding, Consumer<Anomaly> out) {
        if (announced != null && severity.compareTo(announced) < 0) {
            announced = severity;
            out.accept(anomaly(sensor, AnomalyState.FIRING, severity, finding));
        }
    }

    /** Gives the present figures of an episode that goes on unchanged, to a listener that follows them. */
    public void goOn(Sensor sensor, Supplier<Finding> finding, Consumer<Anomaly> out) {
        if (announced != null && out instanceof Follower follower) {
            follower.ongoing(anomaly(sensor, AnomalyState.FIRING, announced, finding.get()));
        }
    }

    public boolean isAnnouncedAs(Severity severity) {
        return announced == severity;
    }

    public void resolve(Sensor sensor, Finding finding, Consumer<Anomaly> out) {
        if (announced != null) {
            out.accept(anomaly(sensor, AnomalyState.RESOLVED, announced, finding));
        }
    }

    private Anomaly anomaly(Sensor sensor, AnomalyState state, Severity severity, Finding finding) {
        return new Anomaly(
                sensor,
                type,
                state,
                severity,
                since,
                // A clock that was set back must not end an episode before it began.
                finding.at().compareTo(since) < 0 ? since : finding.at(),
                finding.value(),
                finding.expected(),
                finding.message(),
                finding.detail());
    }

    public void writeTo(DataOutput out) throws IOException {
        since.writeTo(out);
        out.writeUTF(announced == null ? "" : announced.name());
    }

    public static Episode readFrom(DataInput in, AnomalyType type) throws IOException {
        Episode episode = new Episode(type, Timestamp.readFrom(in));
        String severity = in.readUTF();
        episode.announced = severity.isEmpty() ? null : Severity.valueOf(severity);
        return episode;
    }

    public static void writeOptional(DataOutput out, @Nullable Episode episode) throws IOException {
        out.writeBoolean(episode != null);
        if (episode != null) {
            episode.writeTo(out);
        }
    }

    public static @Nullable Episode readOptional(DataInput in, AnomalyType type) throws IOException {
        return in.readBoolean() ? readFrom(in, type) : null;
    }
}
