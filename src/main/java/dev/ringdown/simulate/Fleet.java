package dev.ringdown.simulate;

import dev.ringdown.api.Internal;
import dev.ringdown.oscillator.Oscillator;
import dev.ringdown.oscillator.Rack;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Cabinets of three units, {@code cabinet-1/A1} onwards, each with a vibration sensor and conditions. Every fifth unit hums, and the
 * others are struck every few seconds. A unit's samples depend on the seed, the rate and its own faults alone.
 */
@Internal
public final class Fleet {
    /** Gives the fastest unit nearly nine samples a period. */
    public static final double MIN_RATE_HZ = 400;

    /** The units of the coupled cabinet, which a fleet may have besides its independent units. */
    public static final List<String> RACK_UNITS = List.of("rack/A1", "rack/A2", "rack/A3");

    /** The rack whose fan runs, which a fleet may have too. */
    public static final String RUNNING_UNIT = "running/A1";

    /** Modes near 12, 35 and 54 Hz, with A2 the least damped unit as in the paper. */
    public static final Rack STANDARD_RACK = new Rack(
            new Oscillator(12, 50, Rack.springPair(160_000)),
            new Oscillator(8, 30, Rack.springPair(160_000)),
            new Oscillator(10, 50, Rack.springPair(160_000)));

    private static final int UNITS_IN_A_CABINET = 3;
    private static final int ONE_HUMS_IN = 5;

    // A sheet-metal panel on rubber mounts.
    private static final double MIN_FREQUENCY_HZ = 20;
    private static final double MAX_FREQUENCY_HZ = 45;
    private static final double MIN_DAMPING_RATIO = 0.02;
    private static final double MAX_DAMPING_RATIO = 0.05;

    private record Unit(Sensor sensor, UnitModel model, UnitSignal signal) {}

    private final Map<String, Unit> units = new LinkedHashMap<>();
    private final double rateHz;
    private final Timestamp start;
    private final @Nullable RackSignal rackSignal;
    private final @Nullable RunningRack runningRack;
    private final @Nullable FailingMotor motor;
    private final List<Climate> conditions = new ArrayList<>();
    private long samplesGiven;
    private long nextReadingSeconds;

    public Fleet(long seed, int unitCount, double rateHz, Timestamp start, List<Fault> faults) {
        this(seed, unitCount, rateHz, start, faults, null);
    }

    /** With a rack, the fleet also has {@link #RACK_UNITS}, whose truth is {@link Rack#modes}. */
    public Fleet(long seed, int unitCount, double rateHz, Timestamp start, List<Fault> faults, @Nullable Rack rack) {
        this(seed, unitCount, rateHz, start, faults, rack, false);
    }

    /** With {@code running}, the fleet also has {@link #RUNNING_UNIT}, whose truth is {@link #runningTruthAt}. */
    public Fleet(
            long seed,
            int unitCount,
            double rateHz,
            Timestamp start,
            List<Fault> faults,
            @Nullable Rack rack,
            boolean running) {
        if (unitCount < 1) {
            throw new IllegalArgumentException("a fleet needs at least one unit, not " + unitCount);
        }
        if (!(rateHz >= MIN_RATE_HZ && Double.isFinite(rateHz))) {
            throw new IllegalArgumentException("the rate must be at least " + MIN_RATE_HZ + " Hz, not " + rateHz);
        }
        this.rateHz = rateHz;
        this.start = start;
        SplittableRandom seeds = new SplittableRandom(seed);
        for (int index = 0; index < unitCount; index++) {
            units.put(unitName(index), makeUnit(index, seeds.split(), faults));
        }
        // Seeded apart, so that the number of other units changes nothing.
        rackSignal = rack == null ? null : new RackSignal(rack, rateHz, new SplittableRandom(~seed));
        List<Fault> ofRunning = faults.stream()
                .filter(fault -> fault.unit().equals(RUNNING_UNIT))
                .toList();
        runningRack =
                running ? new RunningRack(ofRunning, rateHz, new SplittableRandom(Long.reverse(~seed) + 2)) : null;
        List<Fault> ofMotor =
                faults.stream().filter(fault -> fault.type().isOfMotor()).toList();
        motor = ofMotor.isEmpty()
                ? null
                : new FailingMotor(ofMotor, start, new SplittableRandom(Long.reverse(~seed) + 3));
        SplittableRandom weather = new SplittableRandom(Long.rotateLeft(~seed, Integer.SIZE) + 1);
        for (int index = 0; index < unitCount; index++) {
            if (index % UNITS_IN_A_CABINET == 0) {
                conditions.addAll(Climate.ofRoom(cabinetOf(unitName(index)), faults, weather));
            }
            conditions.addAll(Climate.ofUnit(unitName(index), faults, weather));
        }
        for (Fault fault : faults) {
            check(fault);
        }
    }

    private void check(Fault fault) {
        if (fault.type().isOfMotor() != fault.unit().equals(FailingMotor.UNIT)) {
            throw new IllegalArgumentException(
                    "outer-race and inner-race are the faults of " + FailingMotor.UNIT + ", which has no others; "
                            + fault.unit() + " cannot have " + fault.type().label());
        } else if (fault.type().isOfMotor()) {
            return;
        }
        boolean ofRunning = fault.unit().equals(RUNNING_UNIT);
        if (ofRunning != fault.type().isOfRunningRack()) {
            throw new IllegalArgumentException(
                    "lost-damper and loose-cover are the faults of " + RUNNING_UNIT + ", which has no others; "
                            + fault.unit() + " cannot have " + fault.type().label());
        }
        if (!ofRunning) {
            var unused = unit(fault.unit());
        } else if (runningRack == null) {
            throw new IllegalArgumentException("the fleet has " + RUNNING_UNIT + " only with --running-rack");
        }
    }

    /** The name of the unit at this place in any fleet, counted from 0. */
    public static String unitName(int index) {
        return "cabinet-" + (index / UNITS_IN_A_CABINET + 1) + "/A" + (index % UNITS_IN_A_CABINET + 1);
    }

    static String cabinetOf(String unit) {
        int slash = unit.indexOf('/');
        return slash < 0 ? unit : unit.substring(0, slash);
    }

    public List<String> unitNames() {
        List<String> names = new ArrayList<>(units.keySet());
        if (rackSignal != null) {
            names.addAll(RACK_UNITS);
        }
        if (runningRack != null) {
            names.add(RUNNING_UNIT);
        }
        return List.copyOf(names);
    }

    public double rateHz() {
        return rateHz;
    }

    /** How an independent unit moves at this many seconds from the start. */
    public Truth truthAt(String unit, double seconds) {
        return unit(unit).model().truthAt(seconds);
    }

    /** The running rack's three tones and then its two resonances; nothing if the fleet has no such rack. */
    public List<Truth> runningTruthAt(double seconds) {
        return runningRack == null ? List.of() : runningRack.truthAt(seconds);
    }

    /** Advances the fleet, and gives a frame of that many samples for each unit, in the order of their names. */
    public List<SensorFrame> next(int samples) {
        Timestamp time = timeOfSample(samplesGiven);
        samplesGiven += samples;
        List<SensorFrame> frames = new ArrayList<>(units.size());
        for (Unit unit : units.values()) {
            frames.add(new SensorFrame(
                    unit.sensor(), Frame.even(time, rateHz, unit.signal().next(samples)), Origin.UNKNOWN));
        }
        if (rackSignal != null) {
            double[][] values = rackSignal.next(samples);
            for (int i = 0; i < values.length; i++) {
                Sensor sensor = new Sensor(RACK_UNITS.get(i), Sensor.DEFAULT_CHANNEL);
                frames.add(new SensorFrame(sensor, Frame.even(time, rateHz, values[i]), Origin.UNKNOWN));
            }
        }
        if (runningRack != null) {
            Sensor sensor = new Sensor(RUNNING_UNIT, Sensor.DEFAULT_CHANNEL);
            frames.add(new SensorFrame(sensor, Frame.even(time, rateHz, runningRack.next(samples)), Origin.UNKNOWN));
        }
        return frames;
    }

    /** Advances like {@link #next}, and gives what the fleet would send: no silent frame, and conditions each second. The motor, which has a rate of its own, is among them if a fault names it. */
    public List<SensorFrame> nextWithConditions(int samples) {
        List<SensorFrame> frames = new ArrayList<>(next(samples));
        frames.removeIf(frame -> Arrays.stream(frame.frame().values()).allMatch(Double::isNaN));
        if (motor != null) {
            motor.until(samplesGiven / rateHz).ifPresent(frames::add);
        }
        for (; nextReadingSeconds < samplesGiven / rateHz; nextReadingSeconds++) {
            double seconds = (double) nextReadingSeconds;
            for (Climate condition : conditions) {
                Frame reading = Frame.single(start.plusSeconds(seconds), condition.read(seconds));
                frames.add(new SensorFrame(condition.sensor(), reading, Origin.UNKNOWN));
            }
        }
        return frames;
    }

    /** Divides in decimal, so that sample 100 at 1 kHz is at 0.1 s and not at the double nearest to that. */
    public Timestamp timeOfSample(long index) {
        BigDecimal elapsed = BigDecimal.valueOf(index).divide(BigDecimal.valueOf(rateHz), MathContext.DECIMAL128);
        return Timestamp.ofSeconds(start.toDecimal().add(elapsed));
    }

    private Unit makeUnit(int index, SplittableRandom random, List<Fault> faults) {
        String name = unitName(index);
        UnitModel model = new UnitModel(
                index % ONE_HUMS_IN == ONE_HUMS_IN - 1,
                random.nextDouble(MIN_FREQUENCY_HZ, MAX_FREQUENCY_HZ),
                random.nextDouble(MIN_DAMPING_RATIO, MAX_DAMPING_RATIO),
                faults.stream().filter(fault -> fault.unit().equals(name)).toList());
        return new Unit(new Sensor(name, Sensor.DEFAULT_CHANNEL), model, new UnitSignal(model, rateHz, random));
    }

    private Unit unit(String name) {
        Unit unit = units.get(name);
        if (rackSignal != null && RACK_UNITS.contains(name)) {
            throw new IllegalArgumentException(name + " moves with its rack, and has no faults or modes of its own");
        }
        if (unit == null) {
            throw new IllegalArgumentException("the fleet has no unit '" + name + "'; its units are " + unitName(0)
                    + " to " + unitName(units.size() - 1));
        }
        return unit;
    }
}
