package dev.ringdown.cli.feed;

import dev.ringdown.cli.terminal.StopSignal;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * Plays one recording at a multiple of its own pace, in short pieces, with its channels side by side. Each sensor is
 * timed by its own clock, so one that is years ahead holds nothing up.
 */
final class Playback {
    /** Real time that a piece covers: smooth to the eye, without a message for every sample. */
    private static final double PIECE_SECONDS = 0.25;

    /** A longer pause is a wrong clock or a separate session, and is not waited for. */
    private static final double MAX_PAUSE_SECONDS = 3600;

    private record Piece(double dueSeconds, long order, SensorFrame frame) {}

    /** A sensor's latest sample: its time on the sensor's clock, and how far into the playback that is. */
    private record Mark(Timestamp time, double seconds) {}

    private final double speed;
    private final Pace pace;
    private final Consumer<SensorFrame> out;
    private final Map<Sensor, Mark> marks = new HashMap<>();
    private final Queue<Piece> waiting =
            new PriorityQueue<>(Comparator.comparingDouble(Piece::dueSeconds).thenComparingLong(Piece::order));
    private double nowSeconds;
    private long pieces;

    Playback(double speed, StopSignal stop, Consumer<SensorFrame> out) {
        this.speed = speed;
        this.pace = new Pace(speed, stop);
        this.out = out;
    }

    /** Takes the file's next frame, having first played all that is due before it begins. */
    void add(SensorFrame next) throws InterruptedException {
        Frame frame = next.frame();
        Mark mark = marks.getOrDefault(next.sensor(), new Mark(frame.start(), nowSeconds));
        double pause = frame.start().secondsSince(mark.time());
        boolean jumped = Math.abs(pause) > MAX_PAUSE_SECONDS;
        double begins = mark.seconds() + (jumped ? 0 : pause);
        nowSeconds = Math.max(nowSeconds, begins);
        playUntil(begins);

        double due = mark.seconds();
        for (int from = 0; from < frame.size(); ) {
            int until = from + 1;
            while (until < frame.size()
                    && frame.offsetSeconds(until) - frame.offsetSeconds(from) < PIECE_SECONDS * speed) {
                until++;
            }
            // Never earlier than the sensor's last piece, so that its samples keep the file's order.
            due = Math.max(due, begins + frame.offsetSeconds(until - 1));
            waiting.add(new Piece(
                    due,
                    pieces++,
                    new SensorFrame(next.sensor(), frame.slice(from, until), next.origin(), next.measuredIn())));
            from = until;
        }
        if (jumped || frame.end().compareTo(mark.time()) >= 0) {
            marks.put(next.sensor(), new Mark(frame.end(), due));
        }
    }

    void finish() throws InterruptedException {
        playUntil(Double.POSITIVE_INFINITY);
    }

    private void playUntil(double seconds) throws InterruptedException {
        while (!waiting.isEmpty() && waiting.element().dueSeconds() <= seconds) {
            Piece piece = waiting.remove();
            if (pace.reach(piece.dueSeconds())) {
                out.accept(piece.frame());
            }
        }
    }
}
