package dev.ringdown.cli.diagnose;

import dev.ringdown.asset.Description;
import dev.ringdown.diagnosis.Diagnoser;
import dev.ringdown.diagnosis.Diagnosis;
import dev.ringdown.diagnosis.Finding;
import dev.ringdown.diagnosis.Resonance;
import dev.ringdown.diagnosis.Unbalance;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.vibration.Speeds;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks for one channel's faults, over the whole of its recordings. */
final class Examination implements SensorTracker.Listener {
    private static final int MOST_MODES = 256;

    private final Description machine;
    private final Diagnoser diagnoser;
    private final SensorTracker tracker = new SensorTracker(EstimatorSettings.defaults());
    private final Deque<Resonance> modes = new ArrayDeque<>();

    /** A frame waits for the next, because a file's column of speeds may come after its own. */
    private @Nullable Frame waiting;

    private @Nullable Diagnosis latest;
    private @Nullable Diagnosis latestWithFault;
    private long blocks;
    private long blocksWithFault;

    Examination(Description machine) {
        this.machine = machine;
        diagnoser = Diagnoser.ofRecording(machine);
    }

    /** Takes the next frame in order. */
    void add(Frame frame, Speeds speeds) {
        examineWaiting(speeds);
        waiting = frame;
    }

    void endRun(Speeds speeds) {
        examineWaiting(speeds);
        diagnoser.finish(this::see);
        tracker.finish(this);
    }

    private void examineWaiting(Speeds speeds) {
        if (waiting != null) {
            Double rpm = speeds.at(waiting.time(waiting.size() / 2), machine.speedRpm());
            diagnoser.add(waiting, rpm, this::see);
            if (rpm != null) {
                tracker.accept(waiting, Origin.UNKNOWN, this);
            }
            waiting = null;
        }
    }

    private void see(Diagnosis seen) {
        List<Finding> findings = new ArrayList<>(seen.findings());
        Unbalance.in(seen, machine.iso(), Double.NaN).ifPresent(findings::add);
        latest = seen.with(findings, 0);
        blocks++;
        if (!latest.named().isEmpty()) {
            latestWithFault = latest;
            blocksWithFault++;
        }
    }

    @Override
    public void estimated(Estimate estimate) {
        modes.addAll(Resonance.of(estimate));
        while (modes.size() > MOST_MODES) {
            modes.removeFirst();
        }
    }

    /** That of the last block, unless a fault showed in half of them and the machine then ran down. Null if there was none. */
    @Nullable
    Diagnosis result() {
        Diagnosis chosen = 2 * blocksWithFault >= blocks ? latestWithFault : latest;
        if (chosen == null) {
            return null;
        }
        List<Finding> findings = new ArrayList<>(chosen.findings());
        Resonance.near(List.copyOf(modes), chosen).ifPresent(findings::add);
        return chosen.with(findings, 0);
    }
}
