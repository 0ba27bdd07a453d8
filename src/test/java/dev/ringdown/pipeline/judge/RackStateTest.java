package dev.ringdown.pipeline.judge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.asset.AssetKind;
import dev.ringdown.asset.Description;
import dev.ringdown.health.Limits;
import dev.ringdown.health.Observation;
import dev.ringdown.health.story.Alert;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.pipeline.state.StoredSerializer;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules for conditions, in Flink's operator harness. */
class RackStateTest {
    private static final Sensor UNIT = new Sensor("c/A2", "temperature_c");
    private static final Sensor FAN = new Sensor("c/A2", "fan_rpm");

    private KeyedOneInputStreamOperatorTestHarness<String, Observation, Alert> harness;
    private final List<String> anomalies = new ArrayList<>();

    private void open(boolean doors, OperatorSubtaskState snapshot) throws Exception {
        KeyedProcessFunction<String, Observation, Alert> function =
                doors ? new DoorFunction(Limits.defaults()) : new HealthFunction(Limits.defaults());
        harness = new KeyedOneInputStreamOperatorTestHarness<>(
                new KeyedProcessOperator<>(function),
                (Observation o) -> doors ? DoorFunction.cabinet(o) : o.sensor().unit(),
                Types.STRING);
        harness.setup(new StoredSerializer<>(StoredType.ALERT));
        if (snapshot != null) {
            harness.initializeState(snapshot);
        }
        harness.open();
    }

    private void close() throws Exception {
        harness.extractOutputValues().stream()
                .filter(alert -> !alert.ongoing())
                .forEach(alert -> anomalies.add(text(Message.ofAlert(alert))));
        harness.close();
    }

    private void restart(boolean doors) throws Exception {
        OperatorSubtaskState snapshot = harness.snapshot(1, 0);
        close();
        open(doors, snapshot);
    }

    private static String text(Message message) {
        return new String(message.json(), StandardCharsets.UTF_8);
    }

    private static Observation reading(Sensor sensor, int second, double value) {
        return new Observation.Readings(sensor, Frame.single(Timestamp.ofSeconds(second), value));
    }

    /** The room is damp from 100 s to 200 s. The seed decides how the three sensors overtake each other. */
    private List<String> dampSpell(long seed) throws Exception {
        List<List<Observation>> sensors = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (int second = 0; second < 300; second += 2) {
            boolean damp = second >= 100 && second < 200;
            sensors.get(0).add(reading(UNIT, second + 1, 29));
            sensors.get(1).add(reading(new Sensor("c", "room_temperature_c"), second, damp ? 33 : 24));
            sensors.get(2).add(reading(new Sensor("c", "room_humidity_pct"), second, damp ? 88 : 45));
        }
        anomalies.clear();
        open(true, null);
        Random random = new Random(seed);
        while (sensors.stream().anyMatch(left -> !left.isEmpty())) {
            List<Observation> left = sensors.get(random.nextInt(3));
            for (int run = random.nextInt(120); run > 0 && !left.isEmpty(); run--) {
                harness.processElement(left.remove(0), 0);
            }
            restart(true);
        }
        harness.processWatermark(Long.MAX_VALUE);
        assertThat(harness.numKeyedStateEntries()).isZero();
        close();
        return List.copyOf(anomalies);
    }

    @Test
    void condensationIsOneEpisodeWhateverTheArrivalOrderAndRestores() throws Exception {
        List<String> first = dampSpell(1);

        assertThat(first)
                .satisfiesExactly(
                        firing -> assertThat(firing).contains("firing", "critical", "\"since_s\":101,\"at_s\":107"),
                        resolved -> assertThat(resolved).contains("resolved", "\"since_s\":101,\"at_s\":217"));
        assertThat(dampSpell(2)).isEqualTo(first);
        assertThat(dampSpell(3)).isEqualTo(first);
    }

    @Test
    void aUnitWithoutARoomHasAStatusButNoDoor() throws Exception {
        open(true, null);
        harness.processElement(reading(UNIT, 5, 29), 0);
        harness.processWatermark(15_000);

        assertThat(harness.getSideOutput(HealthFunction.STATUS))
                .extracting(record -> text(record.getValue()))
                .containsExactly(
                        "{\"schema\":1,\"unit\":\"c/A2\",\"channel\":\"temperature_c\",\"at_s\":5,\"value\":29.0,\"high\":45.0}");
        close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aUnitDescribedAsAMotorLosesItsDoorAndTakesItsOwnLimitInOrderWithItsReadings(boolean roomLeads)
            throws Exception {
        List<Observation> room = new ArrayList<>();
        List<Observation> unit = new ArrayList<>();
        for (int second = 0; second < 100; second += 2) {
            room.add(reading(new Sensor("c", "room_temperature_c"), second, 33));
            room.add(reading(new Sensor("c", "room_humidity_pct"), second, 88));
            if (second == 50) {
                Map<String, Double> limits = Map.of("temperature_warning_c", 70.0);
                unit.add(new Observation.Described(
                        UNIT, new Description(AssetKind.MOTOR, null, null, List.of(), limits, null, 1, false)));
            }
            unit.add(reading(UNIT, second, 29));
        }

        open(true, null);
        for (List<Observation> sensor : roomLeads ? List.of(room, unit) : List.of(unit, room)) {
            restart(true);
            for (Observation observation : sensor) {
                assertThat(DoorFunction.needs(observation)).isTrue();
                harness.processElement(observation, 0);
            }
        }
        harness.processWatermark(Long.MAX_VALUE);

        assertThat(harness.getSideOutput(HealthFunction.STATUS))
                .extracting(record -> text(record.getValue()))
                .anyMatch(json -> json.contains("\"high\":45.0,\"door\""))
                .last()
                .asString()
                .contains("\"kind\":\"motor\"")
                .endsWith("\"high\":70.0}");
        assertThat(harness.numKeyedStateEntries()).isZero();
        close();
        assertThat(anomalies)
                .satisfiesExactly(
                        firing -> assertThat(firing).contains("condensation_risk", "firing"),
                        resolved -> assertThat(resolved).contains("resolved", "\"at_s\":50", "no longer described"));
    }

    @Test
    void aSettingShowsInTheStatusAndRaisesNothing() throws Exception {
        open(false, null);
        for (int second = 0; second < 200; second++) {
            harness.processElement(reading(new Sensor("c/A2", "speed_rpm"), second, second < 100 ? 4200 : 0), 0);
        }
        harness.processElement(new Observation.Keep(new Sensor("c/A2", "")), 0);
        harness.processWatermark(1);

        assertThat(harness.getSideOutput(HealthFunction.STATUS))
                .extracting(record -> text(record.getValue()))
                .allMatch(json -> json.contains("\"value\":"))
                .anyMatch(json -> json.contains("\"value\":0.0"));
        close();
        assertThat(anomalies).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCommandForTheUnitEndsAFansEpisodeAcrossARestoreAndTheNewSpeedIsNormal(boolean keep) throws Exception {
        open(false, null);
        for (int second = 0; second < 200; second++) {
            harness.processElement(reading(FAN, second, second < 50 ? 4200 : 3000), 0);
            if (second == 100) {
                Sensor unit = new Sensor("c/A2", "");
                harness.processElement(keep ? new Observation.Keep(unit) : new Observation.Relearn(unit), 0);
                restart(false);
                harness.processWatermark(1);
            }
        }
        close();

        assertThat(anomalies)
                .satisfiesExactly(
                        firing -> assertThat(firing).contains("fan_slow", "3000 rpm, down from 4200 rpm"),
                        resolved -> assertThat(resolved).contains("resolved", "\"since_s\":50,\"at_s\":100"));
    }
}
