package dev.ringdown.pipeline;

import dev.ringdown.api.Internal;
import dev.ringdown.pipeline.embedded.EmbeddedFlink;
import dev.ringdown.pipeline.embedded.StateDirectory;
import dev.ringdown.pipeline.track.TrackingOperator;
import java.time.Duration;

/** The Kafka job, running inside this process. */
@Internal
public final class RunningJob implements AutoCloseable {
    /** Inside the 30 s that Kubernetes gives a process before it kills it, with time left to shut Flink down. */
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(20);

    private final EmbeddedFlink flink;
    private final StateDirectory state;
    private final boolean resumed;
    private volatile boolean closed;
    private volatile boolean awaited;

    RunningJob(EmbeddedFlink flink, StateDirectory state, boolean resumed) {
        this.flink = flink;
        this.state = state;
        this.resumed = resumed;
    }

    /** Whether the job went on from a checkpoint in its state directory. */
    public boolean isResumed() {
        return resumed;
    }

    public boolean hasEnded() {
        return flink.hasEnded();
    }

    /** Runs the action, on any thread, once the job has been closed or has failed for good. */
    public void whenEnded(Runnable action) {
        flink.whenEnded(action);
    }

    /** Waits until the job is closed, or throws {@link JobFailure} if it fails for good. */
    public void await() {
        awaited = true;
        try {
            flink.awaitEnd();
        } catch (JobFailure failure) {
            if (!closed) {
                throw failure;
            }
        }
    }

    /**
     * Commits all output and stops. Open ring-downs are saved for the next run, or finished if there is no state
     * directory. Any thread may call this, any number of times. It throws a failure that nobody has awaited.
     */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        try (state;
                flink) {
            if (!flink.hasEnded()) {
                flink.stop(state.location(), state.isTemporary(), STOP_PATIENCE, TrackingOperator::sensorsDrained);
            } else if (!awaited) {
                flink.awaitEnd();
            }
        }
    }
}
