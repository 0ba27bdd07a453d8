package dev.ringdown.estimate.track;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.identify.Activity;
import dev.ringdown.estimate.identify.Finding;
import dev.ringdown.estimate.identify.Tails;
import dev.ringdown.estimate.identify.Tails.Tail;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What a sensor did last, in its own units. */
final class History {
    private static final double LONGEST_OVERLOAD_SECONDS = 15;

    private Activity activity = Activity.UNKNOWN;
    private double ringSeconds;
    private Tails tails = Tails.NONE;
    private final RunningLevel level = new RunningLevel();
    private final Clutter clutter = new Clutter();

    Activity activity() {
        return activity;
    }

    Clutter clutter() {
        return clutter;
    }

    private void saw(Activity.Sign sign) {
        activity = activity.after(sign);
    }

    double runningRms() {
        return level.usualRms();
    }

    Tails tails() {
        return tails;
    }

    boolean isSinking() {
        return activity == Activity.RUNNING && level.isSinking();
    }

    /** How long the last ring-down took, which the next will probably take too. */
    double ringSeconds() {
        return ringSeconds;
    }

    /** At rest, only a tail under the noise can be left. Returns why there is no estimate. */
    Finding sawRest(double noise) {
        saw(Activity.Sign.WHITE_NOISE);
        tails = tails.under(noise);
        return noise == 0 ? Finding.CONSTANT : Finding.NOISE;
    }

    void sawLasting(double mean, double variance) {
        saw(Activity.Sign.LASTING_MOTION);
        level.begin(mean, variance);
    }

    /** Takes more of a running machine. {@code diesAway} if those samples plainly do. */
    void sawRunning(double mean, double variance, boolean diesAway) {
        if (level.changes(mean, variance) || diesAway) {
            saw(Activity.Sign.CHANGE_OF_LEVEL);
        }
    }

    /** Takes samples from a time on, and returns whether they are an impact's overload, which does not last for ever. */
    boolean sawOverload(boolean saturated, Timestamp start, double variance) {
        if (activity != Activity.OVERLOADED
                && saturated
                && (activity != Activity.RUNNING || level.isFarBelow(variance))) {
            saw(Activity.Sign.SATURATION);
            tails = new Tails(List.of(), start);
        } else if (activity == Activity.OVERLOADED
                && (!saturated || start.secondsSince(tails.began()) > LONGEST_OVERLOAD_SECONDS)) {
            saw(Activity.Sign.CHANGE_OF_LEVEL);
        }
        return activity == Activity.OVERLOADED;
    }

    void sawRingdown(List<Tail> modes, Timestamp start, double seconds) {
        tails = new Tails(modes, start);
        ringSeconds = seconds;
        saw(Activity.Sign.RINGDOWN);
    }

    /** Notes what a decay that outlasted the buffer turned out to be. */
    void sawLong(Estimate estimate) {
        Oscillation main = estimate.mainMode().oscillation();
        double last = main.envelope(estimate.end().secondsSince(estimate.start()));
        if (estimate.kind() == Kind.RINGDOWN) {
            sawRingdown(List.of(new Tail(main, last)), estimate.start(), 0);
        } else {
            sawLasting(estimate.quality().offset(), last * last / 2);
        }
    }

    double secondsSinceRingdown(Timestamp time) {
        return Math.abs(time.secondsSince(tails.began()));
    }

    /** Notes how far the tail has fallen. Until it is seen again, it is expected to go on at this rate. */
    void sawTail(Oscillation mode, double seconds) {
        tails = tails.seen(mode, seconds);
    }

    void forget() {
        saw(Activity.Sign.CLOCK_SET_BACK);
        tails = new Tails(List.of(), tails.began());
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeUTF(activity.name());
        out.writeDouble(ringSeconds);
        tails.began().writeTo(out);
        out.writeByte(tails.modes().size());
        for (Tail tail : tails.modes()) {
            out.writeDouble(tail.mode().amplitude());
            out.writeDouble(tail.mode().decayPerSecond());
            out.writeDouble(tail.mode().angularFrequency());
            out.writeDouble(tail.lastAmplitude());
        }
        level.writeTo(out);
        clutter.writeTo(out);
    }

    void readFrom(DataInput in, int version) throws IOException {
        activity = version > 2 ? Activity.valueOf(in.readUTF()) : readActivityOfWindows(in);
        ringSeconds = in.readDouble();
        Timestamp began = Timestamp.readFrom(in);
        List<Tail> modes = new ArrayList<>();
        for (int left = in.readByte(); left > 0; left--) {
            modes.add(new Tail(new Oscillation(in.readDouble(), in.readDouble(), in.readDouble(), 0), in.readDouble()));
        }
        tails = new Tails(modes, began);
        if (version > 2) {
            level.readFrom(in);
            clutter.readFrom(in);
        } else if (version == 2) {
            // The level of coloured noise, and two counts of its windows.
            in.readFully(new byte[Double.BYTES + 2]);
        }
    }

    /** Formats 1 and 2 name several kinds of lasting motion, with a tone and its window. Its level is not known. */
    private static Activity readActivityOfWindows(DataInput in) throws IOException {
        String name = in.readUTF();
        in.readFully(new byte[3 * Double.BYTES]);
        return name.equals("UNKNOWN") || name.equals("REST") ? Activity.valueOf(name) : Activity.CHANGING;
    }
}
