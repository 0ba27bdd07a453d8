package dev.ringdown.estimate.track;

import dev.ringdown.estimate.numeric.Work;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A token bucket of {@link Work}, so that no sensor stalls its neighbours. Each sample earns some and each pass spends
 * some. A sensor in debt has its samples passed over until they have earned enough for a few more events.
 */
final class Allowance {
    /** Several times what the measured drop of a circuit board takes, with its many modes. */
    static final double FOR_A_SAMPLE = 2000;

    /** Hundreds of the costliest ordinary events can follow each other before any is passed over. */
    static final double MOST = 1e9;

    /** Each resumption wastes the end of an event, so it waits until several can be paid for. */
    private static final double TO_RESUME = MOST / 40;

    /** State holds these by name. */
    private enum Phase {
        WORKING,
        PAUSED,
        RESUMING
    }

    private double balance = MOST;
    private Phase phase = Phase.WORKING;

    void earn(int samples) {
        balance = Math.min(MOST, balance + FOR_A_SAMPLE * samples);
        phase = phase == Phase.PAUSED && balance >= TO_RESUME ? Phase.RESUMING : phase;
    }

    void spend(Work work) {
        balance -= work.units();
    }

    /** Called between events, where nothing that was paid for is lost. Returns whether it has paused. */
    boolean pauseIfInDebt() {
        phase = switch (phase) {
            case WORKING -> balance < 0 ? Phase.PAUSED : Phase.WORKING;
            case PAUSED -> Phase.PAUSED;
            case RESUMING -> Phase.WORKING;
        };
        return isPaused();
    }

    boolean isPaused() {
        return phase == Phase.PAUSED;
    }

    /** Whether the samples in hand are the first after a pause, and so may begin in the midst of an event. */
    boolean isResuming() {
        return phase == Phase.RESUMING;
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeDouble(balance);
        out.writeUTF(phase.name());
    }

    void readFrom(DataInput in) throws IOException {
        balance = in.readDouble();
        phase = Phase.valueOf(in.readUTF());
    }
}
