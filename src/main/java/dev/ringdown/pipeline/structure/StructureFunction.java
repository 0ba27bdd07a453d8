package dev.ringdown.pipeline.structure;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Asset;
import dev.ringdown.health.shape.ShapeHealth;
import dev.ringdown.health.story.Alert;
import dev.ringdown.modes.ModalAnalysis;
import dev.ringdown.modes.Stretch;
import dev.ringdown.modes.StructuralMode;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.pipeline.state.AssetState;
import dev.ringdown.pipeline.state.Retention;
import dev.ringdown.pipeline.state.ShapeState;
import dev.ringdown.pipeline.state.StoredSerializer;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.output.ModesJson;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.State;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;
import ringdown.stored.Proto;

/** Finds the modes of the channels that an asset lists as together, and watches their shapes. It is keyed by unit. */
@SuppressWarnings("NullAway.Init") // The transient fields are set in open.
@Internal
public final class StructureFunction extends KeyedProcessFunction<String, Decoded, Alert> {
    public static final OutputTag<Message> MODES = new OutputTag<>("modes", StoredType.MESSAGE);

    private static final long serialVersionUID = 1L;

    /** After this long a silence, or three of its frames' lengths, a unit's last samples are analysed as they are. */
    private static final long QUIET_MILLIS = 30_000;

    private static final int QUIET_FRAMES = 3;

    private transient ValueState<byte[]> gathering;
    private transient ListState<Decoded.Samples> held;
    private transient ValueState<byte[]> learnt;

    @Override
    public void open(OpenContext context) {
        RuntimeContext runtime = getRuntimeContext();
        gathering = runtime.getState(new ValueStateDescriptor<>("gathering", BytePrimitiveArraySerializer.INSTANCE));
        held = runtime.getListState(
                new ListStateDescriptor<>("held-frames", new StoredSerializer<>(StoredType.SAMPLES)));
        learnt = runtime.getState(new ValueStateDescriptor<>("shapes", BytePrimitiveArraySerializer.INSTANCE));
    }

    @Override
    public void processElement(Decoded input, Context context, Collector<Alert> out) throws Exception {
        Proto.Gathering.Builder progress = progress();
        if (input instanceof Decoded.Describe describe) {
            describe(describe.asset(), progress, context, out);
        } else if (input instanceof Decoded.Samples samples) {
            take(samples, progress, context, out);
        } else if (input instanceof Decoded.Relearn relearn && concerns(progress, relearn.channel())) {
            startAfresh(progress, "The mode shapes are being learnt again.", context, out);
        } else if (input instanceof Decoded.Act act
                && concerns(progress, act.action().channel())) {
            startAfresh(progress, act.action().farewell(), context, out);
        }
        if (progress.getChannelsCount() == 0) {
            gathering.clear();
            return;
        }
        long expiry = Retention.expiryMillis(context.timerService().currentProcessingTime());
        if (progress.getExpiryMillis() != expiry) {
            context.timerService().registerEventTimeTimer(expiry);
        }
        gathering.update(progress.setExpiryMillis(expiry).build().toByteArray());
    }

    @Override
    public void onTimer(long time, OnTimerContext context, Collector<Alert> out) throws Exception {
        Proto.Gathering.Builder progress = progress();
        if (time == progress.getQuietAtMillis()) {
            cut(progress, true, context, out);
        }
        // The end of the input is no evidence that the trouble is over.
        if (time == progress.getExpiryMillis() && context.timerService().currentWatermark() != Long.MAX_VALUE) {
            ShapeHealth health = health(progress, context);
            health.end(
                    latest(progress),
                    Double.NaN,
                    "The unit stopped sending long ago, so it is no longer watched.",
                    out::collect);
            learnt.update(ShapeState.bytesOf(health.memory()));
            context.timerService().registerEventTimeTimer(forgottenAt(progress));
        }
        if (time == forgottenAt(progress) || progress.getChannelsCount() == 0) {
            Stream.of(gathering, held, learnt).forEach(State::clear);
        } else {
            gathering.update(progress.build().toByteArray());
        }
    }

    private static long forgottenAt(Proto.Gathering.Builder progress) {
        return progress.getExpiryMillis()
                + Retention.LEARNT.minus(Retention.HISTORY).toMillis();
    }

    /** Other channels, or another scale on one of them, make other shapes. */
    private void describe(
            @Nullable Asset asset, Proto.Gathering.Builder progress, Context context, Collector<Alert> out)
            throws Exception {
        List<Proto.Gathering.Channel> described = asset == null || asset.together() == null
                ? List.of()
                : asset.together().stream()
                        .distinct()
                        .map(name -> Proto.Gathering.Channel.newBuilder()
                                .setName(name)
                                .setScale(asset.describe(name, false).scale())
                                .build())
                        .toList();
        if (!described.equals(progress.getChannelsList().stream()
                .map(each -> each.toBuilder().clearLast().clearMissing().build())
                .toList())) {
            startAfresh(progress, "The unit has a new description, so its mode shapes are learnt again.", context, out);
            progress.clearChannels().addAllChannels(described);
        }
    }

    private void take(Decoded.Samples samples, Proto.Gathering.Builder progress, Context context, Collector<Alert> out)
            throws Exception {
        Blocks blocks = new Blocks(progress);
        for (SensorFrame frame : samples.frames()) {
            if (blocks.admits(frame)) {
                held.add(new Decoded.Samples(List.of(frame)));
            }
        }
        if (blocks.isDue()) {
            cut(progress, false, context, out);
        }
        Frame last = samples.frames().get(samples.frames().size() - 1).frame();
        double waitMillis = Math.min(
                (double) Retention.HISTORY.toMillis() / 2,
                Math.max(QUIET_MILLIS, 1000.0 * QUIET_FRAMES * last.end().secondsSince(last.start())));
        // In whole seconds, so that a busy unit's timer seldom moves.
        long quietAt = (context.timerService().currentProcessingTime() + (long) waitMillis) / 1000 * 1000;
        if (quietAt != progress.getQuietAtMillis()) {
            context.timerService().deleteEventTimeTimer(progress.getQuietAtMillis());
            context.timerService().registerEventTimeTimer(quietAt);
            progress.setQuietAtMillis(quietAt);
        }
    }

    private void cut(Proto.Gathering.Builder progress, boolean quiet, Context context, Collector<Alert> out)
            throws Exception {
        List<SensorFrame> frames = new ArrayList<>();
        held.get().forEach(samples -> frames.addAll(samples.frames()));
        Blocks blocks = new Blocks(progress);
        List<Blocks.Block> complete = new ArrayList<>();
        List<SensorFrame> left = blocks.cut(frames, quiet, complete::add);
        if (!left.equals(frames)) {
            held.update(left.isEmpty() ? List.of() : List.of(new Decoded.Samples(left)));
        }
        if (complete.isEmpty()) {
            return;
        }
        ShapeHealth health = health(progress, context);
        for (Blocks.Block block : complete) {
            // A channel that repeats one value is as good as missing.
            int[] live = IntStream.range(0, block.channels().size())
                    .filter(i -> varies(block.samples().channel(i)))
                    .toArray();
            List<String> present =
                    Arrays.stream(live).mapToObj(block.channels()::get).toList();
            List<String> missing = blocks.channels().stream()
                    .filter(name -> !present.contains(name))
                    .toList();
            Stretch samples = block.samples();
            List<StructuralMode> modes = live.length == 0
                    ? List.of()
                    : ModalAnalysis.of(
                                    List.of(new Stretch(
                                            samples.start(),
                                            samples.rateHz(),
                                            Arrays.stream(live)
                                                    .mapToObj(samples::channel)
                                                    .toArray(double[][]::new))),
                                    false,
                                    false)
                            .modes();
            if (missing.isEmpty()) {
                health.observe(samples.end(), modes, out::collect);
            }
            String unit = context.getCurrentKey();
            context.output(
                    MODES,
                    new Message(
                            unit,
                            ModesJson.encode(
                                    new ModesJson.Block(
                                            unit,
                                            samples.start(),
                                            samples.end(),
                                            present,
                                            missing,
                                            modes,
                                            block.skippedShare()),
                                    health.memory())));
        }
        learnt.update(ShapeState.bytesOf(health.memory()));
    }

    private static boolean varies(double[] values) {
        return Arrays.stream(values).anyMatch(value -> value != values[0]);
    }

    private void startAfresh(Proto.Gathering.Builder progress, String why, Context context, Collector<Alert> out)
            throws IOException {
        health(progress, context).end(latest(progress), Double.NaN, why, out::collect);
        held.clear();
        learnt.clear();
        progress.setHeld(0).setNextTry(0);
    }

    private static boolean concerns(Proto.Gathering.Builder progress, String channel) {
        return channel.isEmpty() || new Blocks(progress).channels().contains(channel);
    }

    private static Timestamp latest(Proto.Gathering.Builder progress) {
        return progress.getChannelsList().stream()
                .map(channel -> AssetState.from(channel.getLast()))
                .max(Comparator.naturalOrder())
                .orElse(Timestamp.ZERO);
    }

    private ShapeHealth health(Proto.Gathering.Builder progress, Context context) throws IOException {
        return new ShapeHealth(
                context.getCurrentKey(), new Blocks(progress).channels(), ShapeState.from(learnt.value()));
    }

    private Proto.Gathering.Builder progress() throws IOException {
        byte[] stored = gathering.value();
        return stored == null
                ? Proto.Gathering.newBuilder()
                : Proto.Gathering.newBuilder().mergeFrom(stored);
    }
}
