package dev.ringdown.health.episode;

import dev.ringdown.api.Internal;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.Severity;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns a sensor's verdicts, one for each reading, into episodes. Only a change that lasts is announced. */
@Internal
public final class Alarm {
    /** State holds these by name. */
    public enum Level {
        NORMAL,
        WARNING,
        CRITICAL
    }

    /** Two readings may be one glitch. */
    private static final int READINGS = 3;

    private static final double SECONDS_TO_WORSEN = 5;
    private static final double SECONDS_TO_IMPROVE = 15;

    /** Readings this far apart are separate evidence, and a third would take too long. */
    private static final double SECONDS_FOR_TWO_READINGS = 60;

    private final AnomalyType type;
    private @Nullable Episode episode;
    private Level level = Level.NORMAL;
    private Level candidate = Level.NORMAL;
    private Timestamp candidateSince = Timestamp.ZERO;
    private int readings;

    public Alarm(AnomalyType type) {
        this.type = type;
    }

    public Level level() {
        return level;
    }

    /** The level of a value that is worse the higher it is. A level is left only {@code slack} below its limit. */
    public Level levelOf(double value, double warning, double critical, double slack) {
        if (value > critical - (level == Level.CRITICAL ? slack : 0)) {
            return Level.CRITICAL;
        }
        return value > warning - (level == Level.NORMAL ? 0 : slack) ? Level.WARNING : Level.NORMAL;
    }

    /** Counts one verdict. The finding describes the reading, given the level that is to be announced. */
    public void judge(
            Sensor sensor,
            Timestamp at,
            Level verdict,
            Function<Level, Episode.Finding> finding,
            Consumer<Anomaly> out) {
        int direction = Integer.signum(verdict.compareTo(level));
        if (direction != Integer.signum(candidate.compareTo(level)) || at.compareTo(candidateSince) < 0) {
            candidate = verdict;
            candidateSince = at;
            readings = 0;
        }
        if (direction == 0) {
            if (episode != null) {
                episode.goOn(sensor, () -> finding.apply(level), out);
            }
            return;
        }
        // The level that every reading of the run has reached.
        candidate = direction * verdict.compareTo(candidate) < 0 ? verdict : candidate;
        readings = Math.min(readings + 1, READINGS);
        double seconds = at.secondsSince(candidateSince);
        if (seconds >= SECONDS_FOR_TWO_READINGS
                || (readings == READINGS && seconds >= (direction > 0 ? SECONDS_TO_WORSEN : SECONDS_TO_IMPROVE))) {
            announce(sensor, finding.apply(candidate), out);
        }
    }

    private void announce(Sensor sensor, Episode.Finding finding, Consumer<Anomaly> out) {
        if (candidate == Level.NORMAL) {
            end(sensor, finding, out);
            return;
        }
        if (episode == null) {
            episode = new Episode(type, candidateSince);
        }
        Severity severity = candidate == Level.CRITICAL ? Severity.CRITICAL : Severity.WARNING;
        if (candidate.compareTo(level) > 0) {
            episode.fire(sensor, severity, finding, out);
        } else {
            episode.ease(sensor, severity, finding, out);
        }
        level = candidate;
    }

    public void end(Sensor sensor, Episode.Finding finding, Consumer<Anomaly> out) {
        if (episode != null) {
            episode.resolve(sensor, finding, out);
        }
        episode = null;
        level = Level.NORMAL;
        candidate = Level.NORMAL;
    }

    public static Episode.Finding abandoned(Timestamp at) {
        return new Episode.Finding(
                at, Double.NaN, Double.NaN, "The sensor stopped sending long ago, so it is no longer watched.");
    }

    public void writeTo(DataOutput out) throws IOException {
        Episode.writeOptional(out, episode);
        out.writeUTF(level.name());
        out.writeUTF(candidate.name());
        candidateSince.writeTo(out);
        out.writeByte(readings);
    }

    public void readFrom(DataInput in) throws IOException {
        readFrom(in, in.readBoolean());
    }

    /** For an owner that has read the first byte, which says whether an episode is open. */
    public void readFrom(DataInput in, boolean open) throws IOException {
        episode = open ? Episode.readFrom(in, type) : null;
        level = Level.valueOf(in.readUTF());
        candidate = Level.valueOf(in.readUTF());
        candidateSince = Timestamp.readFrom(in);
        readings = in.readByte();
    }
}
