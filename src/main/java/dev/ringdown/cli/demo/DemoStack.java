package dev.ringdown.cli.demo;

import dev.ringdown.asset.Asset;
import dev.ringdown.asset.AssetKind;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.simulate.StirredRack;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The demonstration's rack of three units, whose bottom mount weakens shortly before the demonstration starts. */
final class DemoStack {
    static final String UNIT = "stack/rack-1";
    static final Asset ASSET = new Asset(AssetKind.RACK, null, null, null, List.of(), Map.of(), StirredRack.CHANNELS);

    private static final double EVERY_SECONDS = StirredRack.BURST_SECONDS + 2;
    private static final int HEALTHY_BURSTS = 50;

    /** A change of shape takes about five bursts to be sure of, so the alarm comes while someone watches. */
    private static final int WEAK_BURSTS_BEFORE = 4;

    private static final int WEAK_MOUNT = 2;
    private static final double STIFFNESS_LEFT = 0.75;

    private final StirredRack rack;
    private final Timestamp now;
    private int bursts;

    DemoStack(long seed, Timestamp now) {
        rack = new StirredRack(UNIT, seed);
        this.now = now;
    }

    /** Sends every burst that has ended by this many seconds into the demonstration. */
    void sendUntil(double seconds, Consumer<SensorFrame> out) {
        for (; endSeconds() <= seconds; bursts++) {
            rack.burst(
                            now.plusSeconds(endSeconds() - StirredRack.BURST_SECONDS),
                            WEAK_MOUNT,
                            bursts < HEALTHY_BURSTS ? 1 : STIFFNESS_LEFT)
                    .forEach(out);
        }
    }

    private double endSeconds() {
        return (bursts + 1 - HEALTHY_BURSTS - WEAK_BURSTS_BEFORE) * EVERY_SECONDS;
    }
}
