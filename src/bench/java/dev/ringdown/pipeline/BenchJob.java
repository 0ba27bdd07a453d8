package dev.ringdown.pipeline;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.FleetInService;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.health.Observation;
import dev.ringdown.pipeline.admit.AdmissionOperator;
import dev.ringdown.pipeline.kafka.KafkaSinks;
import dev.ringdown.pipeline.kafka.SampleSource;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.pipeline.output.Output;
import dev.ringdown.pipeline.state.SensorKey;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.SampleDecoder;
import java.time.Duration;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.streaming.api.windowing.assigners.SlidingEventTimeWindows;
import org.apache.flink.streaming.api.windowing.windows.TimeWindow;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The job and the two that it is measured against.  */
enum BenchJob {
    WHOLE,

    /** The same source, decoding and keyBy, with no analysis. */
    PASS_THROUGH,

    /** A record for each sample, sliding event-time windows and the same estimator. It has no summaries or rules. */
    TEXTBOOK;

    /** The least overlap at which a ring-down of 2 s, the fleet's longest, lies whole in some window. */
    private static final Duration WINDOW = Duration.ofSeconds(4);

    private static final Duration SLIDE = Duration.ofSeconds(2);

    /** The sensors of a partition take turns, a frame each. */
    private static final Duration DISORDER = Duration.ofMillis(200);

    void build(StreamExecutionEnvironment flink, KafkaEndpoint input, KafkaEndpoint output, JobSettings settings) {
        KafkaSinks sinks = new KafkaSinks(output, output.topics(), settings.exactlyOnce());
        switch (this) {
            case WHOLE -> Topology.build(decoded(flink, input, output), sinks, settings);
            case PASS_THROUGH ->
                decoded(flink, input, output)
                        .keyBy(AdmissionOperator::unit, Types.STRING)
                        .sinkTo(new DiscardingSink<>())
                        .uid("discard");
            case TEXTBOOK -> sinks.attach(Output.ESTIMATES, textbook(flink, input));
        }
    }

    /** The product's source, in a consumer group of this run's own. */
    private static DataStream<Decoded> decoded(
            StreamExecutionEnvironment flink, KafkaEndpoint input, KafkaEndpoint output) {
        SampleSource source = new SampleSource(input, output.topics().prefix());
        DataStream<Decoded> read = Topology.named(
                "read", flink.fromSource(source, WatermarkStrategy.noWatermarks(), "samples", StoredType.DECODED));
        return Topology.named("count", read.filter(decoded -> {
            BenchClock.count(((Decoded.Samples) decoded).frames().get(0).frame().size());
            return true;
        }));
    }

    private static DataStream<Message> textbook(StreamExecutionEnvironment flink, KafkaEndpoint input) {
        var source = KafkaSource.<Tuple3<String, Long, Double>>builder()
                .setBootstrapServers(input.bootstrapServers())
                .setTopics(input.topics().samples())
                .setDeserializer(new EachSample())
                .build();
        var eventTime = WatermarkStrategy.<Tuple3<String, Long, Double>>forBoundedOutOfOrderness(DISORDER)
                .withTimestampAssigner((sample, sentAt) -> sample.f1 / 1000);
        return Topology.named(
                "windows",
                Topology.named("read", flink.fromSource(source, eventTime, "samples"))
                        .keyBy(sample -> sample.f0, Types.STRING)
                        .window(SlidingEventTimeWindows.of(WINDOW, SLIDE))
                        .apply(BenchJob::estimate, StoredType.MESSAGE));
    }

    /** A sensor's samples come from one partition, so they are in order already. */
    private static void estimate(
            String key, TimeWindow window, Iterable<Tuple3<String, Long, Double>> samples, Collector<Message> out) {
        double[] values = StreamSupport.stream(samples.spliterator(), false)
                .mapToDouble(sample -> sample.f2)
                .toArray();
        for (Estimate estimate : SensorTracker.estimate(values, FleetInService.RATE_HZ, EstimatorSettings.defaults())) {
            out.collect(Message.ofEstimate(new Observation.Estimated(SensorKey.parse(key), estimate)));
        }
    }

    /** Gives the sensor's key, the time in microseconds and the value. */
    private static final class EachSample implements KafkaRecordDeserializationSchema<Tuple3<String, Long, Double>> {
        private static final long serialVersionUID = 1L;

        private transient SampleDecoder decoder;

        @Override
        public void deserialize(ConsumerRecord<byte[], byte[]> message, Collector<Tuple3<String, Long, Double>> out) {
            if (decoder == null) {
                decoder = new SampleDecoder();
            }
            for (SensorFrame input : ((Decoded.Samples) decoder.decode(message.value(), Origin.UNKNOWN)).frames()) {
                String key = SensorKey.of(input.sensor());
                Frame frame = input.frame();
                BenchClock.count(frame.size());
                long startMicros =
                        frame.start().seconds() * 1_000_000 + frame.start().attos() / 1_000_000_000_000L;
                for (int i = 0; i < frame.size(); i++) {
                    out.collect(Tuple3.of(key, startMicros + Math.round(frame.offsetSeconds(i) * 1e6), frame.value(i)));
                }
            }
        }

        @Override
        public TypeInformation<Tuple3<String, Long, Double>> getProducedType() {
            return Types.TUPLE(Types.STRING, Types.LONG, Types.DOUBLE);
        }
    }
}
