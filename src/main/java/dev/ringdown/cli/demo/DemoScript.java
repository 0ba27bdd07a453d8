package dev.ringdown.cli.demo;

import dev.ringdown.simulate.FailingMotor;
import dev.ringdown.simulate.Fault;
import dev.ringdown.simulate.FaultType;
import dev.ringdown.simulate.Fleet;
import java.util.List;

/**
 * What happens to the demonstration's fleet.
 *
 * @param historySeconds how much of a healthy past is sent at once, before the fleet runs in real time
 * @param faults timed from the beginning of that past
 */
record DemoScript(int historySeconds, List<Fault> faults) {
    /** Thirty strikes, which is enough to learn every baseline. */
    private static final int HEALTHY_SECONDS = 120;

    /** A larger fleet would take too long to send its whole past, and lives the rest of it in real time. */
    private static final int UNITS_WITH_A_WHOLE_PAST = 60;

    static DemoScript forUnits(int units) {
        return new DemoScript(
                Math.min(HEALTHY_SECONDS, HEALTHY_SECONDS * UNITS_WITH_A_WHOLE_PAST / units),
                List.of(
                        // Never repaired, so that a latecomer sees something and can have it learnt again.
                        fault(0, units, FaultType.WORN_DAMPER, 0, Double.POSITIVE_INFINITY),
                        // The paper's troublesome unit is the middle one.
                        fault(1, units, FaultType.DRUMMING, 4, 35),
                        fault(3, units, FaultType.COLD, 6, 30),
                        new Fault(FailingMotor.UNIT, FaultType.OUTER_RACE, HEALTHY_SECONDS, Double.POSITIVE_INFINITY)));
    }

    private static Fault fault(int index, int units, FaultType type, double fromSeconds, double untilSeconds) {
        return new Fault(
                Fleet.unitName(Math.min(index, units - 1)),
                type,
                HEALTHY_SECONDS + fromSeconds,
                HEALTHY_SECONDS + untilSeconds);
    }
}
