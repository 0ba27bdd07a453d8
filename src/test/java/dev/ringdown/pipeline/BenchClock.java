package dev.ringdown.pipeline;

import java.lang.management.ManagementFactory;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Times one job at a time in this process, from the release of its input until the last of its outputs ends. */
final class BenchClock {
    record Elapsed(double seconds, double cpuSeconds) {}

    /** A reader whose partitions are empty never has a first record. */
    private static final long PATIENCE_SECONDS = 10;

    private static volatile CountDownLatch released = new CountDownLatch(1);
    private static volatile CountDownLatch reading = new CountDownLatch(0);
    private static Elapsed started = now();
    private static Elapsed ended = now();

    private BenchClock() {}

    /** Holds the input back until {@link #release}, so that the job's start-up is not timed. */
    static <T> DataStream<T> hold(DataStream<T> input) {
        released = new CountDownLatch(1);
        reading = new CountDownLatch(input.getParallelism());
        return Topology.named("hold", input.filter(element -> {
            reading.countDown();
            released.await();
            return true;
        }));
    }

    static <T> DataStream<T> watchEnd(String uid, DataStream<T> output) {
        return Topology.named(uid, output.transform(uid, output.getType(), new End<>()));
    }

    /** Starts the clock once every reader has its first record. */
    static void release() throws InterruptedException {
        var unused = reading.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
        started = now();
        released.countDown();
    }

    static synchronized Elapsed elapsed() {
        return new Elapsed(ended.seconds() - started.seconds(), ended.cpuSeconds() - started.cpuSeconds());
    }

    private static synchronized void outputEnded() {
        ended = now();
    }

    private static Elapsed now() {
        var system = ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class);
        return new Elapsed((double) System.nanoTime() / 1e9, (double) system.getProcessCpuTime() / 1e9);
    }

    private static final class End<T> extends AbstractStreamOperator<T>
            implements OneInputStreamOperator<T, T>, BoundedOneInput {
        private static final long serialVersionUID = 1L;

        @Override
        public void processElement(StreamRecord<T> element) {
            output.collect(element);
        }

        @Override
        public void endInput() {
            outputEnded();
        }
    }
}
