package dev.ringdown.pipeline.judge;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Summary;
import dev.ringdown.health.Observation;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.pipeline.state.SensorKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.flink.streaming.api.functions.windowing.WindowFunction;
import org.apache.flink.streaming.api.windowing.windows.GlobalWindow;
import org.apache.flink.util.Collector;

/** Averages the window of a sensor's recent estimates. */
@Internal
public final class Summarizer implements WindowFunction<Observation.Estimated, Message, String, GlobalWindow> {
    private static final long serialVersionUID = 1L;

    @Override
    public void apply(String key, GlobalWindow window, Iterable<Observation.Estimated> input, Collector<Message> out) {
        List<Estimate> recent = new ArrayList<>();
        String measuredIn = null;
        for (Observation.Estimated estimated : input) {
            // Amplitudes in different units have no mean, so a new unit starts the summary again.
            if (!Objects.equals(estimated.measuredIn(), measuredIn)) {
                recent.clear();
                measuredIn = estimated.measuredIn();
            }
            recent.add(estimated.estimate());
        }
        out.collect(Message.ofSummary(SensorKey.parse(key), Summary.of(recent), measuredIn));
    }
}
