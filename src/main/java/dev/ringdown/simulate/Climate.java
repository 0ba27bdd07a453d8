package dev.ringdown.simulate;

import dev.ringdown.signal.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** One condition sensor. Its level follows its faults with a lag, as air and metal do. */
final class Climate {
    /** With a reading a second, a fault is two thirds developed after four. */
    private static final double SHARE_OF_THE_GAP_CLOSED = 0.25;

    private static final double STEPS_PER_UNIT = 100;

    private final Sensor sensor;
    private final double healthyLevel;
    private final double noiseRms;
    private final Map<FaultType, Double> faultLevels;
    private final List<Fault> faults;
    private final SplittableRandom random;
    private double level;

    private Climate(
            Sensor sensor,
            double healthyLevel,
            double noiseRms,
            Map<FaultType, Double> faultLevels,
            List<Fault> faults,
            SplittableRandom seeds) {
        this.sensor = sensor;
        this.healthyLevel = healthyLevel;
        this.noiseRms = noiseRms;
        this.faultLevels = faultLevels;
        this.faults = faults;
        random = seeds.split();
        level = targetAt(0);
    }

    /** The four sensors of a unit. */
    static List<Climate> ofUnit(String unit, List<Fault> fleetFaults, SplittableRandom random) {
        List<Fault> faults = matching(fleetFaults, fault -> fault.unit().equals(unit));
        double rpm = random.nextDouble(2800, 3400);
        double cfm = random.nextDouble(90, 130);
        List<Climate> sensors = new ArrayList<>();
        sensors.add(new Climate(
                new Sensor(unit, "temperature_c"),
                random.nextDouble(27, 31),
                0.05,
                Map.of(FaultType.HEAT, 50.0, FaultType.OVERHEAT, 75.0, FaultType.COLD, 9.0),
                faults,
                random));
        sensors.add(new Climate(
                new Sensor(unit, "humidity_pct"),
                random.nextDouble(38, 46),
                0.2,
                Map.of(FaultType.DRY, 6.0, FaultType.DAMP, 92.0),
                faults,
                random));
        sensors.add(
                new Climate(new Sensor(unit, "fan_rpm"), rpm, 10, Map.of(FaultType.SLOW_FAN, rpm / 2), faults, random));
        sensors.add(new Climate(
                new Sensor(unit, "airflow_cfm"), cfm, 0.8, Map.of(FaultType.LOW_AIRFLOW, cfm / 2), faults, random));
        return sensors;
    }

    /** The room's two sensors at a cabinet. Its dew point is 12 °C, and 32 °C while it is humid. */
    static List<Climate> ofRoom(String cabinet, List<Fault> fleetFaults, SplittableRandom random) {
        List<Fault> faults =
                matching(fleetFaults, fault -> Fleet.cabinetOf(fault.unit()).equals(cabinet));
        return List.of(
                new Climate(
                        new Sensor(cabinet, "room_temperature_c"),
                        23,
                        0.05,
                        Map.of(FaultType.HUMID_ROOM, 35.0),
                        faults,
                        random),
                new Climate(
                        new Sensor(cabinet, "room_humidity_pct"),
                        50,
                        0.2,
                        Map.of(FaultType.HUMID_ROOM, 85.0),
                        faults,
                        random));
    }

    Sensor sensor() {
        return sensor;
    }

    /** To be called once for each second, in order. */
    double read(double seconds) {
        level += SHARE_OF_THE_GAP_CLOSED * (targetAt(seconds) - level);
        return Math.rint((level + noiseRms * random.nextGaussian()) * STEPS_PER_UNIT) / STEPS_PER_UNIT;
    }

    /** Where two faults disagree, the one given last wins. */
    private double targetAt(double seconds) {
        double target = healthyLevel;
        for (Fault fault : faults) {
            if (fault.isActiveAt(seconds)) {
                target = faultLevels.getOrDefault(fault.type(), target);
            }
        }
        return target;
    }

    private static List<Fault> matching(List<Fault> faults, Predicate<Fault> test) {
        return faults.stream().filter(test).toList();
    }
}
