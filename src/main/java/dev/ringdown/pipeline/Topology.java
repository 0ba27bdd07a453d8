package dev.ringdown.pipeline;

import dev.ringdown.health.Observation;
import dev.ringdown.health.story.Action;
import dev.ringdown.health.story.Alert;
import dev.ringdown.pipeline.admit.AdmissionOperator;
import dev.ringdown.pipeline.admit.Bundler;
import dev.ringdown.pipeline.admit.Router;
import dev.ringdown.pipeline.judge.DoorFunction;
import dev.ringdown.pipeline.judge.EachEstimateTrigger;
import dev.ringdown.pipeline.judge.HealthFunction;
import dev.ringdown.pipeline.judge.IncidentFunction;
import dev.ringdown.pipeline.judge.PeerFunction;
import dev.ringdown.pipeline.judge.Summarizer;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.pipeline.output.Output;
import dev.ringdown.pipeline.output.Sinks;
import dev.ringdown.pipeline.state.SensorKey;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.pipeline.structure.StructureFunction;
import dev.ringdown.pipeline.track.TrackingOperator;
import dev.ringdown.wire.Decoded;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.windowing.assigners.GlobalWindows;
import org.apache.flink.streaming.api.windowing.evictors.CountEvictor;
import org.apache.flink.util.Collector;

/** The whole job, whatever its source and sinks. Savepoints find their state by these uids, so they cannot change. */
final class Topology {
    /** Ten estimates cut the scatter threefold, and still follow a change within a few strikes. */
    static final int SUMMARY_ESTIMATES = 10;

    private Topology() {}

    static StreamExecutionEnvironment environment(Configuration base, JobSettings settings) {
        return new StreamExecutionEnvironment(new Configuration(base)
                .set(PipelineOptions.NAME, "Ringdown")
                .set(PipelineOptions.GENERIC_TYPES, false)
                // Every value is immutable, so chained operators need no copies.
                .set(PipelineOptions.OBJECT_REUSE, true)
                .set(PipelineOptions.AUTO_GENERATE_UIDS, false)
                .set(PipelineOptions.MAX_PARALLELISM, JobSettings.MAX_PARALLELISM)
                .set(CoreOptions.DEFAULT_PARALLELISM, settings.parallelism()));
    }

    static void build(DataStream<Decoded> input, Sinks sinks, JobSettings settings) {
        build(input, sinks, settings, false);
    }

    /** For a recording or a stretch of the past, where no alarm is urgent. */
    static void buildFinite(DataStream<Decoded> input, Sinks sinks, JobSettings settings) {
        build(input, sinks, settings, true);
    }

    private static void build(DataStream<Decoded> input, Sinks sinks, JobSettings settings, boolean inputEnds) {
        // As parallel as the input, or a sensor's frames would overtake each other.
        SingleOutputStreamOperator<Decoded> routed =
                named("route", input.process(new Router(), StoredType.DECODED).setParallelism(input.getParallelism()));

        DataStream<Decoded> bundled = named(
                "bundle",
                routed.transform("bundle", StoredType.DECODED, new Bundler()).setParallelism(input.getParallelism()));
        SingleOutputStreamOperator<Decoded> frames = named(
                "admit",
                bundled.keyBy(AdmissionOperator::unit, Types.STRING)
                        .transform("admit", StoredType.DECODED, new AdmissionOperator(settings)));

        SingleOutputStreamOperator<Observation> observations = named(
                "track",
                frames.keyBy(TrackingOperator::key, Types.STRING)
                        .transform("track", StoredType.OBSERVATION, new TrackingOperator(settings)));

        DataStream<Observation.Estimated> estimates =
                named("estimates", observations.flatMap(Topology::keepEstimates, StoredType.ESTIMATE));

        DataStream<Message> summaries = named(
                "summarize",
                named(
                                "oscillations",
                                estimates.filter(estimated -> !estimated.late()
                                        && !estimated.estimate().modes().isEmpty()))
                        .keyBy(estimated -> SensorKey.of(estimated.sensor()), Types.STRING)
                        .window(GlobalWindows.create())
                        .trigger(new EachEstimateTrigger())
                        .evictor(CountEvictor.of(SUMMARY_ESTIMATES))
                        .apply(new Summarizer(), StoredType.MESSAGE));

        SingleOutputStreamOperator<Alert> anomalies = named(
                "judge",
                observations
                        .union(frames.getSideOutput(AdmissionOperator.COMMANDS))
                        .keyBy(observation -> observation.sensor().unit(), Types.STRING)
                        .process(new HealthFunction(settings.limits(), inputEnds, settings.peers()), StoredType.ALERT));

        SingleOutputStreamOperator<Alert> doors = named(
                "doors",
                named("climate", observations.filter(DoorFunction::needs))
                        .keyBy(DoorFunction::cabinet, Types.STRING)
                        .process(new DoorFunction(settings.limits()), StoredType.ALERT));

        // There with no group too, so that a savepoint restores whichever patterns are given.
        SingleOutputStreamOperator<Alert> peers = named(
                "peers",
                anomalies
                        .getSideOutput(PeerFunction.REPORTS)
                        .keyBy(Message::key, Types.STRING)
                        .process(new PeerFunction(inputEnds), StoredType.ALERT));

        SingleOutputStreamOperator<Alert> structure = named(
                "structure",
                frames.getSideOutput(AdmissionOperator.TOGETHER)
                        .keyBy(AdmissionOperator::unit, Types.STRING)
                        .process(new StructureFunction(), StoredType.ALERT));
        SingleOutputStreamOperator<Alert> incidents = named(
                "incidents",
                anomalies
                        .union(doors, peers, structure)
                        .connect(frames.getSideOutput(AdmissionOperator.ACTIONS))
                        .keyBy(Alert::unit, Action::unit, Types.STRING)
                        .process(new IncidentFunction(inputEnds), StoredType.ALERT));

        sinks.attach(
                Output.ESTIMATES, named("encode-estimates", estimates.map(Message::ofEstimate, StoredType.MESSAGE)));
        sinks.attach(Output.SUMMARIES, summaries);
        sinks.attach(Output.ANOMALIES, named("encode-anomalies", incidents.map(Message::ofAlert, StoredType.MESSAGE)));
        sinks.attach(
                Output.STATUS,
                anomalies
                        .getSideOutput(HealthFunction.STATUS)
                        .union(doors.getSideOutput(HealthFunction.STATUS), peers.getSideOutput(HealthFunction.STATUS)));
        sinks.attach(Output.INCIDENTS, incidents.getSideOutput(IncidentFunction.INCIDENTS));
        sinks.attach(Output.MODES, structure.getSideOutput(StructureFunction.MODES));
        sinks.attach(Output.TRENDS, anomalies.getSideOutput(HealthFunction.TRENDS));
        sinks.attach(
                Output.REJECTED,
                routed.getSideOutput(Router.REJECTED)
                        .union(frames.getSideOutput(Router.REJECTED))
                        .union(observations.getSideOutput(Router.REJECTED))
                        .union(incidents.getSideOutput(Router.REJECTED)));
    }

    private static void keepEstimates(Observation observation, Collector<Observation.Estimated> out) {
        if (observation instanceof Observation.Estimated estimated) {
            out.collect(estimated);
        }
    }

    static <T> SingleOutputStreamOperator<T> named(String uid, SingleOutputStreamOperator<T> operator) {
        return operator.uid(uid).name(uid);
    }
}
