package dev.ringdown.estimate.stream;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.estimate.order.FrameRouter;
import dev.ringdown.estimate.order.Sequencer;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Analyses the frames that fill in a sensor's past, apart from its present, so that neither disturbs the other. */
@Internal
public final class BacklogAnalysis implements FrameRouter.Backlog {
    /** A backlog with fewer samples is a stray frame, in which nothing could be found. */
    private static final int FEWEST_SAMPLES = Intake.CHUNK;

    private record Lane(Sequencer sequencer, Timeline timeline, Intake intake) {}

    private final EstimatorSettings settings;

    /** Null, and no cost, while there is no backlog. */
    private @Nullable Lane lane;

    public BacklogAnalysis(EstimatorSettings settings) {
        this.settings = settings;
    }

    private Lane open() {
        if (lane == null) {
            Intake intake = new Intake(settings);
            Timeline timeline = new Timeline(intake);
            lane = new Lane(new Sequencer(settings.disorderSeconds(), timeline), timeline, intake);
        }
        return lane;
    }

    @Override
    public void add(Frame frame, Origin origin, SensorTracker.Listener listener) {
        open().sequencer().accept(frame, origin, listener.ofBacklog());
    }

    @Override
    public void end(SensorTracker.Listener listener) {
        if (lane != null) {
            lane.sequencer().refuseFragment(FEWEST_SAMPLES, listener);
            lane.sequencer().flush(listener.ofBacklog());
            lane.intake().finish(listener.ofBacklog());
            lane = null;
        }
    }

    public int retainedBytes() {
        return lane == null ? 0 : lane.sequencer().heldBytes() + lane.intake().retainedBytes();
    }

    public void writeTo(DataOutput out) throws IOException {
        out.writeBoolean(lane != null);
        if (lane != null) {
            lane.sequencer().writeTo(out);
            lane.timeline().writeTo(out);
            lane.intake().writeTo(out);
        }
    }

    public void readFrom(DataInput in, int version) throws IOException {
        if (in.readBoolean()) {
            Lane read = open();
            read.sequencer().readFrom(in, true);
            read.timeline().readFrom(in, version);
            read.intake().readFrom(in, version);
        }
    }
}
