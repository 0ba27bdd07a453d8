package dev.ringdown.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.Schemas;
import dev.ringdown.asset.AssetKind;
import dev.ringdown.asset.Description;
import dev.ringdown.asset.IsoGroup;
import dev.ringdown.asset.MotionUnit;
import dev.ringdown.estimate.Level;
import dev.ringdown.health.FeedView;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.vibration.Vibration;
import dev.ringdown.wire.output.Status;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class DescribedStatusTest {
    private static final Timestamp START = Timestamp.ofSeconds(1);
    private static final Timestamp END = Timestamp.ofSeconds(2);

    private static String status(String unit, Level level, Vibration vibration) {
        var pump = new Description(AssetKind.PUMP, null, IsoGroup.GROUP_2_RIGID, List.of(), Map.of(), unit, 1, false);
        var body = new Status.Waveform(
                END, List.of(), null, level, null, null, vibration, List.of(), null, OptionalInt.empty(), false);
        String json =
                new String(StatusJson.encode(new Status(new Sensor("p", "x"), FeedView.UNKNOWN, pump, body)), UTF_8);
        Schemas.assertFits("status", json);
        return json;
    }

    @Test
    void anAccelerometerGivesItsZoneItsBandAndWhatTheBandLacks() {
        assertThat(status("g", null, new Vibration(START, END, 3.1, 10, 500, 10, 2, 7)))
                .contains(
                        "\"kind\":\"pump\",\"iso_20816\":\"group-2-rigid\",\"measured_in\":\"g\"",
                        "\"zone_limits_mm_s\":[1.4,2.8,4.5]",
                        "\"velocity_rms_mm_s\":3.1,\"iso_zone\":\"C\",\"band_hz\":[10,500]",
                        "only 10 to 500 Hz",
                        "\"crest_factor\":3.5");
    }

    @Test
    void aSensorsOwnOverallValueLeavesOutWhatOnlyAWaveformGives() {
        Level level = new Level(END, END, 12, List.of(), Double.NaN, Double.NaN);
        assertThat(status("mm/s", level, Vibration.reported(END, 12, MotionUnit.of("mm/s"))))
                .contains("\"velocity_rms_mm_s\":12,\"iso_zone\":\"D\"}", "\"rms\":12,\"bands\":[]}");
    }
}
