package dev.ringdown.estimate.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SampleBufferTest {
    @Property(tries = 100, seed = "1")
    void everySampleKeepsItsTimeWhetherCountedOrStored(@ForAll long seed) throws IOException {
        var random = new Random(seed);
        var buffer = new SampleBuffer(8);
        List<Double> times = new ArrayList<>();
        var run = new SampleBuffer.Run(0.1, 0.001);
        long number = 0;
        for (int step = 0; step < 60; step++) {
            switch (random.nextInt(10)) {
                case 0 -> {
                    double time = run.time(number++) + 1e-4;
                    buffer.add(time, -time);
                    times.add(time);
                }
                case 1 -> number += 3;
                case 2 -> run = new SampleBuffer.Run(run.offset() + 0.5, run.step());
                case 3, 4 -> {
                    int count = random.nextInt(times.size() + 1);
                    buffer.dropFirst(count);
                    times.subList(0, count).clear();
                }
                case 5 ->
                    buffer = random.nextBoolean() ? stored(buffer) : copied(buffer, random.nextInt(times.size() + 1));
                default -> {
                    double[] values = new double[1 + random.nextInt(20)];
                    for (int i = 0; i < values.length; i++) {
                        times.add(run.time(number + i));
                        values[i] = -run.time(number + i);
                    }
                    buffer.add(values, 0, values.length, run, number);
                    number += values.length;
                }
            }
            var found = buffer;
            assertThat(IntStream.range(0, found.size()).mapToObj(found::time).toList())
                    .isEqualTo(times);
            assertThat(IntStream.range(0, found.size())
                            .mapToObj(i -> -found.value(i))
                            .toList())
                    .isEqualTo(times);
        }
    }

    private static SampleBuffer stored(SampleBuffer buffer) throws IOException {
        var bytes = new ByteArrayOutputStream();
        buffer.writeTo(new DataOutputStream(bytes));
        var read = new SampleBuffer(8);
        read.readFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
        return read;
    }

    private static SampleBuffer copied(SampleBuffer buffer, int cut) {
        var copy = new SampleBuffer(8);
        copy.add(buffer, 0, cut);
        copy.add(buffer, cut, buffer.size());
        return copy;
    }
}
