package dev.ringdown.vibration;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Description;
import dev.ringdown.asset.MotionUnit;
import dev.ringdown.signal.Frame;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Measures one channel of a recording as its description asks: as a waveform, as overall values, or not at all. */
@Internal
public final class Gauge {
    private final Description description;
    private final @Nullable VelocityMeter meter;

    /** A frame waits for the next, because a file's column of speeds may come after its own. */
    private @Nullable Frame waiting;

    public Gauge(Description description) {
        this.description = description;
        MotionUnit unit = description.motionUnit();
        meter = unit == null || description.readsRms() ? null : new VelocityMeter(unit);
    }

    /** Takes a frame that is scaled and no repeat. One that lies before the last begins a new run. */
    public void add(Frame frame, Speeds speeds, Consumer<Vibration> out) {
        MotionUnit unit = description.motionUnit();
        if (meter != null) {
            if (waiting != null && frame.end().compareTo(waiting.end()) <= 0) {
                finish(speeds, out);
            }
            measureWaiting(meter, speeds, out);
            waiting = frame;
        } else if (unit != null) {
            for (int i = 0; i < frame.size(); i++) {
                if (Double.isFinite(frame.value(i))) {
                    out.accept(Vibration.reported(frame.time(i), frame.value(i), unit));
                }
            }
        }
    }

    /** Reports what is left. Further frames begin a new run. */
    public void finish(Speeds speeds, Consumer<Vibration> out) {
        if (meter != null) {
            measureWaiting(meter, speeds, out);
            meter.finish(out);
        }
    }

    private void measureWaiting(VelocityMeter by, Speeds speeds, Consumer<Vibration> out) {
        if (waiting != null) {
            by.add(waiting, speeds.at(waiting.time(waiting.size() / 2), description.speedRpm()), out);
            waiting = null;
        }
    }
}
