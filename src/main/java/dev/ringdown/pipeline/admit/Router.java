package dev.ringdown.pipeline.admit;

import dev.ringdown.api.Internal;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.wire.Decoded;
import io.javalin.http.Context;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/** Passes on commands and frames one by one, and sends what could not be decoded to the rejected output. */
@Internal
public final class Router extends ProcessFunction<Decoded, Decoded> {
    public static final OutputTag<Message> REJECTED = new OutputTag<>("rejected", StoredType.MESSAGE);

    private static final long serialVersionUID = 1L;

    @SuppressWarnings("NullAway.Init") // Set in open.
    private transient InputCounters counters;

    @Override
    public void open(OpenContext context) {
        counters = new InputCounters(getRuntimeContext());
    }

    @Override
    public void processElement(Decoded decoded, Context context, Collector<Decoded> out) {
        if (decoded instanceof Decoded.Rejected rejected) {
            counters.rejected(rejected.rejection());
            context.output(REJECTED, Message.ofRejection("", rejected.rejection()));
        } else if (decoded instanceof Decoded.Samples samples) {
            if (samples.frames().size() == 1) {
                out.collect(samples);
            } else {
                samples.frames().forEach(frame -> out.collect(new Decoded.Samples(List.of(frame))));
            }
        } else if (decoded instanceof Decoded.Command) {
            counters.used();
            out.collect(decoded);
        }
    }
}
