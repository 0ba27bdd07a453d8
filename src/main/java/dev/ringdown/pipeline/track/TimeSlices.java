package dev.ringdown.pipeline.track;

import java.util.function.BooleanSupplier;
import org.apache.flink.api.common.operators.ProcessingTimeService;

/**
 * Runs background work on an operator's own thread, a slice at a time. Records and checkpoint barriers come first: a
 * slice waits for a lull in the input, though never for long. A lull in a backlog does not count, since the threads that
 * read it need the processors.
 */
final class TimeSlices {
    /** With slices of 20 ms, an input that never pauses leaves the work about a tenth of the time. */
    private static final long LONGEST_WAIT_MILLIS = 200;

    interface Work {
        /** Does one slice, and returns whether more is left. */
        boolean slice() throws Exception;
    }

    private final ProcessingTimeService time;
    private final BooleanSupplier backlog;
    private final Work work;
    private boolean running;
    private boolean inputCame;
    private long waitingSinceMillis;

    TimeSlices(ProcessingTimeService time, BooleanSupplier backlog, Work work) {
        this.backlog = backlog;
        this.time = time;
        this.work = work;
    }

    void start() {
        if (!running) {
            running = true;
            waitingSinceMillis = time.getCurrentProcessingTime();
            awaitLull();
        }
    }

    void inputCame() {
        inputCame = true;
    }

    private void awaitLull() {
        inputCame = false;
        long waitMillis = backlog.getAsBoolean() ? LONGEST_WAIT_MILLIS : 1;
        var unused = time.registerTimer(time.getCurrentProcessingTime() + waitMillis, due -> takeTurn());
    }

    private void takeTurn() throws Exception {
        if (inputCame && time.getCurrentProcessingTime() - waitingSinceMillis < LONGEST_WAIT_MILLIS) {
            awaitLull();
            return;
        }
        running = false;
        if (work.slice()) {
            start();
        }
    }
}
