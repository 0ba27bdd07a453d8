package dev.ringdown.health.oscillation;

import dev.ringdown.health.BaselineView;
import dev.ringdown.health.OscillationLimits;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Two-sided CUSUM (Page 1954) of one quantity's residual r from its {@link BaselineRegression}. It sums
 * S = max(0, S + min(c, (±r − k) / σ)) and fires at S ≥ h. The allowance k is the nearer of two bounds: a step from where
 * the quantity has been of late, and a drift from the baseline, each beyond the {@link Wander} at that scale.
 */
final class Cusum {
    /** h, in sigmas beyond the allowance. */
    private static final double EVIDENCE_TO_FIRE = 9;

    /** c, so that it takes three readings, however far off they are. */
    private static final double MOST_FROM_ONE = 3.5;

    /** The least allowance. Gaussian scatter then sums to h about once in ten million readings. */
    private static final double LEAST_SIGMAS = 0.8;

    /** A baseline's own error is in every residual, and no sum averages it away. So many of them are allowed as well. */
    private static final double CENTRE_ERRORS = 2;

    /** To end, readings must be back inside this share of the allowance, about four times running. */
    private static final double BACK_SHARE = 0.6;

    private static final double READINGS_TO_END = 3.5;

    /** Each relapse doubles the readings that it takes to end, up to this many times, so that messages do not flap. */
    private static final int MOST_RELAPSES = 5;

    private static final int READINGS_TO_FORGIVE = 500;

    /** A reading that is this much noisier than usual tells nothing either way. */
    private static final double USELESS_SIGMAS = 5;

    private static final double TRACE = 1;
    private static final double RECENT_WEIGHT = 0.3;

    final Quantity quantity;
    private final BaselineRegression baseline = new BaselineRegression();
    private final Wander wander;
    private int side;
    private double evidence;
    private double recovery;
    private boolean firing;
    private Timestamp since = Timestamp.ZERO;
    private double recentChange;
    private double lastChange;
    private double expected;
    private int relapses;
    private int calm;
    private int opposed;

    /** While it learns, the highest that a reading and one of the two before it have reached, and those two. */
    private double highest = Double.NEGATIVE_INFINITY;

    private double last = Double.NEGATIVE_INFINITY;
    private double beforeLast = Double.NEGATIVE_INFINITY;

    /** The reading of the observation in hand, for the trends. It is not stored. */
    @Nullable
    Reading fresh;

    Cusum(Quantity quantity) {
        this.quantity = quantity;
        wander = new Wander(quantity.readingsInStep());
    }

    void see(Reading reading, Occasion occasion) {
        if (!reading.isUsable()) {
            return;
        }
        fresh = reading;
        if (!baseline.isLearnt()) {
            learn(reading);
            return;
        }
        double least = quantity.leastChange(occasion.limits());
        double sigma = Math.max(baseline.sigma(reading), least / EVIDENCE_TO_FIRE);
        double floor = Math.max(least, LEAST_SIGMAS * sigma + CENTRE_ERRORS * baseline.centreError());
        expected = baseline.expected(reading);
        lastChange = reading.value() - expected;
        if (firing) {
            if (sigma < USELESS_SIGMAS * Math.max(least, baseline.usualSigma())) {
                recover(floor, baseline.doubt(reading), occasion.start());
            }
            wander.follow(lastChange, false, sigma);
            return;
        }
        gather(sigma, floor, baseline.doubt(reading), occasion.start());
        wander.follow(lastChange, evidence < MOST_FROM_ONE / 2, sigma);
        if (firing && occasion.accepting()) {
            wander.allow(Math.abs(lastChange));
            wander.settleAt(lastChange);
            standDown();
        } else if (evidence < MOST_FROM_ONE / 2) {

            // A creep must not carry the baseline along.
            boolean refines = baseline.isRefining()
                    && Math.abs(wander.quick()) < Math.max(floor / 2, sigma)
                    && Math.abs(lastChange) < 3 * sigma + floor;
            if (refines || baseline.isAtNewTemperature(reading)) {
                baseline.learn(reading, quantity);
            }
            relapses = ++calm == READINGS_TO_FORGIVE ? 0 : relapses;
            calm %= READINGS_TO_FORGIVE;
        }
    }

    private void learn(Reading reading) {
        baseline.learn(reading, quantity);
        expected = baseline.centre();
        lastChange = reading.value() - expected;
        highest = Math.max(highest, Math.min(reading.value(), Math.max(last, beforeLast)));
        beforeLast = last;
        last = reading.value();
        wander.settleAt(quantity == Quantity.TONE_FREQUENCY ? lastChange : 0);
        if (baseline.isLearnt() && quantity.isLevel()) {
            // Traffic and loads come and go.
            wander.allow(highest - baseline.centre());
        }
    }

    private double allowance(int towards, double floor, double doubt) {
        double reach = wander.reach(baseline);
        double step = Math.max(floor, Math.max(wander.swing(baseline), quantity.isLevel() ? reach : 0));
        // A creep widens the swing while it goes on, and must not push its own bound ahead of it.
        double swing = quantity.isOfResonance() ? 0 : step;
        double drift = Math.max(Math.max(quantity.slowTimesStep * floor, swing), reach);
        return Math.min(drift, Math.max(floor, towards * wander.local() + step)) + doubt;
    }

    private void gather(double sigma, double floor, double doubt, Timestamp start) {
        double before = evidence;
        evidence = Math.max(
                0, evidence + Math.min(MOST_FROM_ONE, (side * lastChange - allowance(side, floor, doubt)) / sigma));
        if (evidence == 0) {
            side = lastChange > 0 || quantity.isLevel() ? 1 : -1;
            evidence =
                    Math.max(0, Math.min(MOST_FROM_ONE, (side * lastChange - allowance(side, floor, doubt)) / sigma));
        }
        // A trace of evidence from healthy scatter is not where the change began.
        if (before < TRACE || evidence < TRACE) {
            since = start;
            recentChange = lastChange;
        }
        recentChange += RECENT_WEIGHT * (lastChange - recentChange);
        firing = evidence >= EVIDENCE_TO_FIRE;
    }

    private void recover(double floor, double doubt, Timestamp start) {
        if (!quantity.isLevel() && -side * lastChange > allowance(-side, floor, doubt) + baseline.usualSigma()) {
            // It has leapt across what is normal, and was never there.
            if (++opposed * MOST_FROM_ONE >= EVIDENCE_TO_FIRE) {
                side = -side;
                since = start;
                recentChange = lastChange;
                recovery = 0;
                opposed = 0;
            }
            return;
        }
        opposed = 0;
        recentChange += RECENT_WEIGHT * (lastChange - recentChange);
        recovery = Math.max(
                0, recovery + Math.min(1, 1 - side * lastChange / (BACK_SHARE * allowance(side, floor, doubt))));
        if (recovery >= READINGS_TO_END * (1 << relapses)) {
            relapses = Math.min(MOST_RELAPSES, relapses + 1);
            calm = 0;
            wander.settleAt(recentChange);
            standDown();
        }
    }

    void fireAsGone(Timestamp lastSeen, OscillationLimits limits) {
        firing = true;
        side = -1;
        since = lastSeen;
        recentChange = -2 * quantity.criticalChange(limits);
    }

    /** Adds to the logarithms of the quantity and of its drive, in all that has been learnt. */
    void shift(double value, double drive) {
        baseline.shift(value, drive);
        expected += value;
        highest += value;
        last += value;
        beforeLast += value;
    }

    /** The logarithm of the ratio of the latest reading to its baseline. */
    double lastChange() {
        return lastChange;
    }

    void standDown() {
        firing = false;
        evidence = 0;
        recovery = 0;
        opposed = 0;
    }

    /** How far a reading lies from the baseline, in distances at which it would be another state of the machine. */
    double strangeness(Reading reading, double leastDistance) {
        double distance = Math.abs(reading.value() - baseline.expected(reading)) - baseline.doubt(reading);
        return Math.max(0, distance) / Math.max(leastDistance, 4 * Math.max(reading.error(), baseline.usualSigma()));
    }

    BaselineView.Range range(OscillationLimits limits) {
        double floor = Math.max(2 * baseline.usualSigma(), quantity.leastChange(limits));
        double centre = baseline.centre();
        return new BaselineView.Range(
                Math.exp(centre),
                Math.exp(centre - allowance(-1, floor, 0)),
                Math.exp(centre + allowance(1, floor, 0)));
    }

    BaselineRegression baseline() {
        return baseline;
    }

    double usual() {
        return Math.exp(baseline.centre());
    }

    boolean isFiring() {
        return firing;
    }

    /** Whether two readings' worth of evidence has gathered, which is not yet enough. */
    boolean isSuspect() {
        return !firing && evidence > MOST_FROM_ONE;
    }

    /** Whether the last few readings are beyond the least change that counts, and only the wander excuses them. */
    boolean isExcused(OscillationLimits limits) {
        double change = quantity.isLevel() ? wander.quick() : Math.abs(wander.quick());
        return !firing
                && change > Math.max(quantity.leastChange(limits), 2 * baseline.usualSigma())
                && wander.quick() * lastChange > 0;
    }

    boolean rose() {
        return side > 0;
    }

    Timestamp since() {
        return since;
    }

    /** The logarithm of the ratio of the last few readings to their baseline. */
    double recentChange() {
        return recentChange;
    }

    double expected() {
        return Math.exp(expected);
    }

    double value() {
        return Math.exp(expected + (firing ? recentChange : lastChange));
    }

    void writeTo(DataOutput out) throws IOException {
        baseline.writeTo(out);
        out.writeByte(side);
        out.writeBoolean(firing);
        since.writeTo(out);
        for (double value :
                new double[] {evidence, recovery, recentChange, lastChange, expected, highest, last, beforeLast}) {
            out.writeDouble(value);
        }
        out.writeByte(relapses);
        out.writeShort(calm);
        out.writeByte(opposed);
        wander.writeTo(out);
    }

    void readFrom(DataInput in, int version) throws IOException {
        baseline.readFrom(in, version);
        side = in.readByte();
        firing = in.readBoolean();
        since = Timestamp.readFrom(in);
        evidence = in.readDouble();
        recovery = in.readDouble();
        recentChange = in.readDouble();
        lastChange = in.readDouble();
        expected = in.readDouble();
        if (version > 1) {
            highest = in.readDouble();
            last = in.readDouble();
            beforeLast = in.readDouble();
            relapses = in.readByte();
            calm = in.readShort();
            opposed = in.readByte();
            wander.readFrom(in);
        }
    }
}
