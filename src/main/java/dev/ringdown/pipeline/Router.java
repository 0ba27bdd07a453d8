package dev.ringdown.pipeline;

import dev.ringdown.signal.SensorFrame;
import dev.ringdown.wire.Channels;
import dev.ringdown.wire.Decoded;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/** Sends waveforms on to their trackers, and what could not be decoded to the rejected output. */
final class Router extends ProcessFunction<Decoded, SensorFrame> {
    static final OutputTag<Message> REJECTED = new OutputTag<>("rejected", StoredType.MESSAGE);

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
            for (SensorFrame frame : samples.frames()) {
                if (Channels.isCondition(frame.sensor().channel())) {
                    counters.used();
                } else {
                    out.collect(frame);
                }
            }
        }
    }
}
