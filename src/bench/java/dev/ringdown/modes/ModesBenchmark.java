package dev.ringdown.modes;

import dev.ringdown.signal.Timestamp;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The Java half of bench/modes: analyses a file of big-endian doubles five times, and prints the seconds and the modes of each. */
public final class ModesBenchmark {
    private ModesBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        var samples = ByteBuffer.wrap(Files.readAllBytes(Path.of(arguments[0]))).asDoubleBuffer();
        int channels = Integer.parseInt(arguments[1]);
        double[][] x = new double[channels][samples.remaining() / channels];
        Arrays.stream(x).forEach(samples::get);
        for (int turn = 0; turn < 5; turn++) {
            long began = System.nanoTime();
            int modes = ModalAnalysis.of(
                            List.of(new Stretch(Timestamp.ZERO, Double.parseDouble(arguments[2]), x)), false, true)
                    .modes()
                    .size();
            System.out.println((double) (System.nanoTime() - began) / 1e9 + " " + modes);
        }
    }
}
