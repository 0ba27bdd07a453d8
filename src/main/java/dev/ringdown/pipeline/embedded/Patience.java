package dev.ringdown.pipeline.embedded;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;

/** A deadline that moves on for as long as work is being done. */
final class Patience {
    private final Duration time;
    private final LongSupplier progress;
    private long deadlineNanos;
    private long done;

    Patience(Duration time, LongSupplier progress) {
        this.time = time;
        this.progress = progress;
        deadlineNanos = System.nanoTime() + time.toNanos();
        done = progress.getAsLong();
    }

    boolean isOver() {
        if (System.nanoTime() - deadlineNanos >= 0 && progress.getAsLong() != done) {
            done = progress.getAsLong();
            deadlineNanos = System.nanoTime() + time.toNanos();
        }
        return System.nanoTime() - deadlineNanos >= 0;
    }

    void await(Future<?> future) throws ExecutionException, InterruptedException, TimeoutException {
        while (true) {
            try {
                future.get(deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
                return;
            } catch (TimeoutException late) {
                if (isOver()) {
                    throw late;
                }
            }
        }
    }
}
