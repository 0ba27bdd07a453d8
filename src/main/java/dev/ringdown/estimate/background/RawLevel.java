package dev.ringdown.estimate.background;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.Level;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.estimate.detect.Impacts;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The level of all samples as they came, spikes and events included. It replaces the level between events while
 * {@link Impacts} come in a train, and stands in for it while analysis is skipped. At other times it only counts impacts.
 */
@Internal
public final class RawLevel {
    private static final double WINDOW_SECONDS = 1;

    /** Two impacts may be a double hit, so they are a train only if the window before had two as well. */
    private static final int FEWEST_IMPACTS = 2;

    /** One window without a train does not end it: a strike may have dwarfed it. */
    private static final int WINDOWS_TO_END = 2;

    /** A window with less than this share of the RMS of the last may hold the tail of a strike. */
    private static final double HELD_SHARE = 0.95;

    private final Impacts impacts = new Impacts();
    private final Stage segment = new Stage(0);
    private final LevelMeter meter = new LevelMeter();

    /** How many more windows are measured. The first is, since a machine may knock from the start. */
    private int windowsLeft = 1;

    private Timestamp start = Timestamp.ZERO;
    private boolean impactsBefore;
    private long count;
    private double startSeconds;
    private double endSeconds;
    private double offset;

    /** Of the last window of a train that has not ended, or 0. */
    private double trainRms;

    private double lastRms = Double.POSITIVE_INFINITY;
    private @Nullable Timestamp reportedUntil;

    /** Takes the next values of a stretch, whose times count from its origin. They are taken as evenly spaced. */
    public void add(double[] values, int from, int until, Timestamp origin, double firstSeconds, double lastSeconds) {
        if (count == 0) {
            startSeconds = firstSeconds;
            start = origin.plusSeconds(firstSeconds);
            offset = values[from];
        }
        count += until - from;
        endSeconds = lastSeconds;
        impacts.add(values, from, until);
        for (int next = from; windowsLeft > 0 && next < until; ) {
            next += segment.fill(values, next, until, offset);
            if (segment.isFull()) {
                measureSegment();
                segment.advance();
            }
        }
    }

    private void measureSegment() {
        meter.add(segment.samples(), new Periodogram(segment.samples(), segment.size()), segment.fresh(), 0);
    }

    /** Ends the window if it is full. {@code skipping} tells whether the samples now go unanalysed. */
    public void closeIfFull(boolean skipping, SensorTracker.Listener listener) {
        if (endSeconds - startSeconds >= WINDOW_SECONDS && count % (Periodogram.LONGEST / 2) == 0) {
            close(skipping, listener);
            impacts.beginWindow(false);
        }
    }

    /** Ends the window, because the stretch has ended. */
    public void finish(boolean skipping, SensorTracker.Listener listener) {
        // What is left after whole windows may be short enough to fall between two impacts.
        if (startSeconds > 0 && endSeconds - startSeconds < WINDOW_SECONDS / 2) {
            discard();
        } else if (count > 0) {
            close(skipping, listener);
        }
        impacts.beginWindow(true);
    }

    private void close(boolean skipping, SensorTracker.Listener listener) {
        boolean train = isTrain();
        Level level = windowsLeft > 0 ? measured() : null;
        if (level != null) {
            boolean fading = level.rms() <= trainRms;
            boolean steady = skipping && impacts.isEmpty() && level.rms() > HELD_SHARE * lastRms;
            if (train || fading || steady) {
                listener.measured(level.withImpacts(train || fading));
                reportedUntil = level.end();
            }
            trainRms = train ? level.rms() : trainRms;
        }
        lastRms = level == null ? Double.POSITIVE_INFINITY : level.rms();
        impactsBefore = impacts.isTrainOf(FEWEST_IMPACTS);
        windowsLeft = train ? WINDOWS_TO_END : Math.max(0, windowsLeft - 1);
        trainRms = windowsLeft == 0 ? 0 : trainRms;
        windowsLeft = Math.max(windowsLeft, skipping || impactsBefore ? 1 : 0);
        discard();
    }

    private boolean isTrain() {
        return impacts.isTrainOf(impactsBefore || trainRms > 0 ? FEWEST_IMPACTS : FEWEST_IMPACTS + 1);
    }

    private @Nullable Level measured() {
        if (segment.fresh() > 0 && segment.size() >= LevelMeter.FEWEST_SAMPLES) {
            measureSegment();
        }
        if (!(endSeconds - startSeconds > Double.MIN_NORMAL)) {
            return null;
        }
        Clock clock = new Clock();
        clock.begin(start, (endSeconds - startSeconds) / (count - 1));
        return meter.close(clock);
    }

    private void discard() {
        meter.clear();
        segment.endRun();
        count = 0;
    }

    /** Whether a level between events is left out, because this meter speaks for its time. */
    public boolean replaces(Level level) {
        return trainRms > 0
                || (windowsLeft > 0 && isTrain())
                || (reportedUntil != null
                        && reportedUntil.secondsSince(level.start())
                                > level.end().secondsSince(reportedUntil));
    }

    /** The sensor's clock now tells another time. */
    public void forgetTimes() {
        reportedUntil = null;
    }

    public int bytes() {
        return segment.bytes();
    }

    public void writeTo(DataOutput out) throws IOException {
        impacts.writeTo(out);
        out.writeByte(windowsLeft);
        out.writeBoolean(impactsBefore);
        out.writeLong(count);
        for (double value : new double[] {startSeconds, endSeconds, offset, trainRms, lastRms}) {
            out.writeDouble(value);
        }
        out.writeBoolean(reportedUntil != null);
        if (reportedUntil != null) {
            reportedUntil.writeTo(out);
        }
        if (windowsLeft > 0) {
            start.writeTo(out);
            segment.writeTo(out);
            meter.writeTo(out);
        }
    }

    public void readFrom(DataInput in) throws IOException {
        impacts.readFrom(in);
        windowsLeft = in.readByte();
        impactsBefore = in.readBoolean();
        count = in.readLong();
        startSeconds = in.readDouble();
        endSeconds = in.readDouble();
        offset = in.readDouble();
        trainRms = in.readDouble();
        lastRms = in.readDouble();
        reportedUntil = in.readBoolean() ? Timestamp.readFrom(in) : null;
        if (windowsLeft > 0) {
            start = Timestamp.readFrom(in);
            segment.readFrom(in);
            meter.readFrom(in);
        }
    }
}
