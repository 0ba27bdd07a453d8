package dev.ringdown.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ringdown.estimate.FleetInService;
import dev.ringdown.estimate.Kind;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.simulate.Fleet;
import dev.ringdown.simulate.Truth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** The signals of a workload, and the truth about them. */
enum BenchFleet {
    /** The simulator's: one mode or one tone in white noise. */
    SIMPLE(1) {
        @Override
        IntFunction<List<SensorFrame>> rounds(int sensors) {
            Fleet fleet = simulated(sensors);
            return round -> fleet.next(FleetInService.FRAME_SAMPLES);
        }

        @Override
        Predicate<JsonNode> truth(int sensors) {
            Fleet fleet = simulated(sensors);
            return estimate -> {
                Truth truth = fleet.truthAt(estimate.get("unit").asText(), 0);
                double frequency = estimate.path("frequency_hz").asDouble()
                        / truth.oscillation().frequencyHz();
                double decay = estimate.path("decay_rate_per_s").asDouble()
                        / truth.oscillation().decayPerSecond();
                return kindOf(estimate) == truth.kind()
                        && Math.abs(frequency - 1) <= FREQUENCY_TOLERANCE
                        && (truth.kind() != Kind.RINGDOWN || Math.abs(decay - 1) <= DECAY_TOLERANCE);
            };
        }
    },

    /** A bearing's few short bursts may show no peak at all. */
    IN_SERVICE(0.9) {
        @Override
        IntFunction<List<SensorFrame>> rounds(int sensors) {
            return round -> {
                List<SensorFrame> frames = new ArrayList<>();
                for (int sensor = 0; sensor < sensors; sensor++) {
                    Frame frame = FleetInService.frame(sensor, round);
                    if (frame != null) {
                        frames.add(new SensorFrame(
                                new Sensor(FleetInService.unit(sensor), Sensor.DEFAULT_CHANNEL),
                                frame,
                                Origin.UNKNOWN));
                    }
                }
                return frames;
            };
        }

        @Override
        Predicate<JsonNode> truth(int sensors) {
            return estimate -> FleetInService.isTrue(
                    estimate.get("unit").asText(),
                    kindOf(estimate),
                    estimate.path("frequency_hz").asDouble());
        }

        @Override
        public String toString() {
            return name() + " (" + FleetInService.source() + ")";
        }
    };

    private static final double FREQUENCY_TOLERANCE = 0.01;
    private static final double DECAY_TOLERANCE = 0.1;

    /** The share of its sensors that must have a true estimate. */
    final double leastShareFound;

    BenchFleet(double leastShareFound) {
        this.leastShareFound = leastShareFound;
    }

    /** Gives the frames of each round, which must be asked for in order. */
    abstract IntFunction<List<SensorFrame>> rounds(int sensors);

    /** Tells whether an estimate message is true. */
    abstract Predicate<JsonNode> truth(int sensors);

    private static Fleet simulated(int sensors) {
        return new Fleet(1, sensors, FleetInService.RATE_HZ, new Timestamp(1_700_000_000, 0), List.of());
    }

    private static Kind kindOf(JsonNode estimate) {
        return Kind.valueOf(estimate.get("kind").asText().toUpperCase(Locale.ROOT));
    }
}
