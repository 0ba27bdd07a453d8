package dev.ringdown.pipeline;

import dev.ringdown.signal.SensorFrame;
import java.util.ArrayList;
import java.util.List;

/**
 * A small fleet's input, cut in two at its most awkward moment: one unit has learnt its baseline and is in mid
 * ring-down, one is swelling, and one is too hot. The stored savepoints were taken at this cut, so it cannot change.
 */
final class Shift {
    static final String STRUCK = "cabinet-1/struck";
    static final String SWELLING = "cabinet-1/swelling";
    static final String HOT = "cabinet-2/hot";

    /** The strikes that are over at the cut. The next is ringing, and those after it are a tenth lower in pitch. */
    static final int LEARNT_STRIKES = 30;

    /** Too few to learn a baseline from. */
    static final int LOWER_STRIKES = 12;

    private static final int SWELLING_FRAMES = 46;
    private static final int HOT_SECONDS = 60;

    record Input(String unit, String text) {}

    private final List<Input> before = new ArrayList<>();
    private final List<Input> after = new ArrayList<>();

    Shift() {
        int frames = (LEARNT_STRIKES + 1 + LOWER_STRIKES) * Strikes.FRAMES_PER_STRIKE;
        add(
                Strikes.frames(STRUCK, frames, Shift::struck),
                LEARNT_STRIKES * Strikes.FRAMES_PER_STRIKE + Strikes.MID_RINGDOWN);
        add(Strikes.growth(SWELLING), SWELLING_FRAMES);
        for (int second = 0; second < 2 * HOT_SECONDS; second++) {
            boolean hot = second < HOT_SECONDS;
            (hot ? before : after)
                    .add(new Input(
                            HOT,
                            "{\"unit\":\"" + HOT + "\",\"channel\":\"temperature_c\",\"time\":"
                                    + (Strikes.EPOCH + second) + ",\"value\":" + ((hot ? 50 : 30) + second % 2) + "}"));
        }
        before.add(new Input(HOT, "{\"broken\":1}"));
        after.add(new Input(HOT, "{\"broken\":2}"));
        // A repeat from across the cut.
        after.add(0, before.get(LEARNT_STRIKES * Strikes.FRAMES_PER_STRIKE + 1));
    }

    private static double struck(double seconds) {
        double sinceStrike = seconds % 4 - 0.5;
        double hertz = Strikes.FREQUENCY_HZ * (seconds < 4 * (LEARNT_STRIKES + 1) ? 1 : 0.9);
        return sinceStrike < 0
                ? 0
                : Math.exp(-Strikes.DECAY_PER_SECOND * sinceStrike) * Math.sin(2 * Math.PI * hertz * sinceStrike);
    }

    private void add(List<SensorFrame> frames, int cut) {
        for (int i = 0; i < frames.size(); i++) {
            SensorFrame frame = frames.get(i);
            (i < cut ? before : after).add(new Input(frame.sensor().unit(), Strikes.json(frame)));
        }
    }

    List<Input> before() {
        return before;
    }

    List<Input> after() {
        return after;
    }
}
