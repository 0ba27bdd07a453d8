package dev.ringdown.pipeline;

import dev.ringdown.health.Observation;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.wire.Decoded;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/** Sends samples on to their trackers, commands to the rules, and what could not be decoded to the rejected output. */
final class Router extends ProcessFunction<Decoded, SensorFrame> {
    static final OutputTag<Message> REJECTED = new OutputTag<>("rejected", StoredType.MESSAGE);
    static final OutputTag<Observation> COMMANDS = new OutputTag<>("commands", StoredType.OBSERVATION);

    private static final long serialVersionUID = 1L;

    @SuppressWarnings("NullAway.Init") // Set in open.
    private transient InputCounters counters;

    @Override
    public void open(OpenContext context) {
        counters = new InputCounters(getRuntimeContext());
    }

    @Override
    public void processElement(Decoded decoded, Context context, Collector<SensorFrame> out) {
        if (decoded instanceof Decoded.Rejected rejected) {
            counters.rejected();
            context.output(REJECTED, Message.ofRejection("", rejected.rejection()));
        } else if (decoded instanceof Decoded.Samples samples) {
            samples.frames().forEach(out::collect);
        } else if (decoded instanceof Decoded.Relearn relearn) {
            counters.used();
            context.output(COMMANDS, new Observation.Relearn(new Sensor(relearn.unit(), relearn.channel())));
        }
    }
}
