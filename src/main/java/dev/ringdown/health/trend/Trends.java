package dev.ringdown.health.trend;

import dev.ringdown.api.Internal;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** All the histories of one sensor. Not thread-safe. */
@Internal
public final class Trends {
    /** As a log ratio of frequency. */
    private static final double OTHER_MODE = 0.3;

    private record Followed(Reference reference, History history) {}

    private final Map<Measure, Followed> followed = new EnumMap<>(Measure.class);

    public void add(Measure measure, Reference reference, Point point) {
        Followed before = followed.get(measure);
        History history =
                before == null || isAnotherMode(before.reference(), reference) ? new History() : before.history();
        history.add(point);
        followed.put(measure, new Followed(reference, history));
    }

    /** Puts a point from a backlog in its place among the others, if it is of the mode that they follow. */
    public void fillIn(Measure measure, Reference reference, Point point) {
        Followed known = followed.get(measure);
        if (known == null) {
            add(measure, reference, point);
        } else if (!isAnotherMode(known.reference(), reference)) {
            known.history().insert(point);
        }
    }

    /** Until a mode is learnt, another may take its place, and the two would draw a jump that never was. */
    private static boolean isAnotherMode(Reference before, Reference now) {
        return before.baseline() == null && Math.abs(Math.log(now.modeHz() / before.modeHz())) > OTHER_MODE;
    }

    /** What is normal has changed. The past stays to be seen, but no forecast rests on it. */
    public void forgetBaselines() {
        followed.values().forEach(each -> each.history().forgetChanges());
        followed.replaceAll((measure, each) -> new Followed(
                new Reference(each.reference().modeHz(), null, each.reference().criticalChange()), each.history()));
    }

    /** Multiplies a series by a factor, because its unit has changed. Its reference follows with the next point. */
    public void scale(Measure measure, double factor) {
        Followed known = followed.get(measure);
        if (known != null) {
            known.history().addToLogValues(Math.log(factor));
        }
    }

    public boolean isEmpty() {
        return followed.isEmpty();
    }

    public List<Series> series() {
        return followed.entrySet().stream()
                .map(each -> new Series(
                        each.getKey(),
                        each.getValue().reference(),
                        each.getValue().history().points()))
                .toList();
    }

    /** The soonest of the series' forecasts. One whose time has passed unmeasured says nothing any more. */
    public Optional<Forecast> forecast(double nowSeconds) {
        return series().stream()
                .flatMap(series -> Forecaster.of(series).stream())
                .filter(forecast -> forecast.criticalAtSeconds() > nowSeconds)
                .min(Comparator.comparingDouble(Forecast::criticalAtSeconds));
    }

    public void writeTo(DataOutput out) throws IOException {
        out.writeByte(followed.size());
        for (Map.Entry<Measure, Followed> each : followed.entrySet()) {
            out.writeUTF(each.getKey().name());
            each.getValue().reference().writeTo(out);
            each.getValue().history().writeTo(out);
        }
    }

    public void readFrom(DataInput in) throws IOException {
        for (int left = in.readByte(); left > 0; left--) {
            Measure measure = Measure.valueOf(in.readUTF());
            Followed each = new Followed(Reference.readFrom(in), new History());
            each.history().readFrom(in);
            followed.put(measure, each);
        }
    }
}
