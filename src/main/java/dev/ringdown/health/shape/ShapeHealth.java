package dev.ringdown.health.shape;

import static java.util.Objects.requireNonNullElse;

import dev.ringdown.api.Internal;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyState;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.Severity;
import dev.ringdown.health.story.Alert;
import dev.ringdown.modes.ModeComparison;
import dev.ringdown.modes.StructuralMode;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Learns a unit's common modes, and raises {@code shape_change} when a shape has moved and stays so. Not thread-safe. */
@Internal
public final class ShapeHealth {
    /** As for a sensor's own modes. A mode must show in half of these blocks to get a baseline. */
    public static final int BLOCKS_TO_LEARN = 20;

    /** A baseline goes on taking in normal readings until it has this many. */
    private static final int MOST_LEARNT = 100;

    private static final int MOST_MODES = 24;
    private static final int RECENT_READINGS = 10;

    /** A change is announced after so many blocks in a row if its place is clear, and otherwise after so many. */
    private static final int BLOCKS_IF_PLACED = 2;

    private static final int BLOCKS_IF_UNPLACED = 6;

    /** Of its limit. Below this an episode ends, and readings are learnt. */
    private static final double CLEARLY_NORMAL = 0.6;

    private final String unit;
    private final List<String> channels;
    private final List<ModeHistory> modes;
    private int blocks;
    private int beyond;
    private @Nullable Anomaly open;

    /**
     * All that it remembers.
     *
     * @param beyond how many blocks in a row have been beyond the limit
     * @param open the episode's last message, while it fires
     */
    @Internal
    public record Memory(
            List<ModeHistory> modes,
            int blocks,
            int beyond,
            @Nullable Anomaly open) {
        public static final Memory NONE = new Memory(List.of(), 0, 0, null);
    }

    public ShapeHealth(String unit, List<String> channels, Memory memory) {
        this.unit = unit;
        this.channels = channels;
        modes = new ArrayList<>(memory.modes());
        blocks = memory.blocks();
        beyond = memory.beyond();
        open = memory.open();
    }

    public Memory memory() {
        return new Memory(List.copyOf(modes), blocks, beyond, open);
    }

    /** Takes the modes of one block, which has every channel. A block with no mode says nothing. */
    public void observe(Timestamp at, List<StructuralMode> found, Consumer<Alert> out) {
        if (found.isEmpty()) {
            return;
        }
        List<ModeComparison.Pair> pairs = ModeComparison.of(
                        modes.stream().map(ModeHistory::mean).toList(), found)
                .pairs();
        if (blocks < BLOCKS_TO_LEARN) {
            learn(pairs, found);
            return;
        }
        ShapeEvidence before = ShapeEvidence.of(modes);
        for (ModeComparison.Pair pair : pairs) {
            ModeHistory mode = modes.get(pair.before());
            List<ModeHistory.Reading> recent = new ArrayList<>(mode.recent());
            recent.add(new ModeHistory.Reading(at, found.get(pair.after())));
            if (recent.size() > RECENT_READINGS) {
                StructuralMode oldest = recent.remove(0).mode();
                boolean normal = open == null && before != null && before.excess() < CLEARLY_NORMAL;
                mode = normal && mode.count() < MOST_LEARNT ? mode.learning(oldest) : mode;
            }
            modes.set(pair.before(), mode.withRecent(recent));
        }
        ShapeEvidence evidence = pairs.isEmpty() ? null : ShapeEvidence.of(modes);
        if (evidence != null) {
            judge(at, evidence, out);
        }
    }

    /** Ends any episode with these words. */
    public void end(Timestamp at, double mac, String why, Consumer<Alert> out) {
        if (open != null) {
            out.accept(Alert.of(new Anomaly(
                    open.sensor(),
                    open.type(),
                    AnomalyState.RESOLVED,
                    open.severity(),
                    open.since(),
                    at.compareTo(open.at()) < 0 ? open.at() : at,
                    mac,
                    1,
                    why,
                    open.detail())));
        }
        open = null;
        beyond = 0;
    }

    private void learn(List<ModeComparison.Pair> pairs, List<StructuralMode> found) {
        pairs.forEach(pair -> modes.set(pair.before(), modes.get(pair.before()).learning(found.get(pair.after()))));
        IntStream.range(0, found.size())
                .filter(i -> pairs.stream().noneMatch(pair -> pair.after() == i))
                .limit(Math.max(0, MOST_MODES - modes.size()))
                .forEach(i -> modes.add(ModeHistory.begunBy(found.get(i))));
        if (++blocks == BLOCKS_TO_LEARN) {
            modes.removeIf(mode -> 2 * mode.count() < BLOCKS_TO_LEARN);
            blocks = modes.isEmpty() ? 0 : blocks;
        }
    }

    private void judge(Timestamp at, ShapeEvidence evidence, Consumer<Alert> out) {
        beyond = evidence.excess() > 1 ? Math.min(beyond + 1, BLOCKS_IF_UNPLACED) : 0;
        if (evidence.excess() < CLEARLY_NORMAL) {
            end(at, evidence.mac(), "The mode shapes are back at their baselines.", out);
        }
        if (open == null && beyond < (evidence.softened().isPresent() ? BLOCKS_IF_PLACED : BLOCKS_IF_UNPLACED)) {
            return;
        }
        String near = evidence.softened().isPresent()
                ? channels.get(evidence.softened().getAsInt())
                : null;
        Severity severity = evidence.isLarge() || (open != null && open.severity() == Severity.CRITICAL)
                ? Severity.CRITICAL
                : Severity.WARNING;
        boolean unchanged = open != null && open.severity() == severity;
        Timestamp since = open != null ? open.since() : evidence.changePoint();
        ShapeEvidence figures = evidence.since(since);
        open = new Anomaly(
                open != null
                        ? open.sensor()
                        : new Sensor(unit, requireNonNullElse(near, channels.get(evidence.mostChanged()))),
                AnomalyType.SHAPE_CHANGE,
                AnomalyState.FIRING,
                severity,
                since,
                at,
                figures.mac(),
                1,
                figures.message(channels),
                new Anomaly.Detail(true, null, near));
        out.accept(unchanged ? Alert.of(open).asOngoing() : Alert.of(open));
    }
}
