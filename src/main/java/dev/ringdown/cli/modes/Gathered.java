package dev.ringdown.cli.modes;

import static java.util.stream.Collectors.joining;

import dev.ringdown.asset.Asset;
import dev.ringdown.asset.Assets;
import dev.ringdown.asset.Description;
import dev.ringdown.cli.options.Reading;
import dev.ringdown.recording.Recording;
import dev.ringdown.recording.Source;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.wire.Channels;
import dev.ringdown.wire.Rejection;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The waveforms of some files, scaled as described and grouped into units. Files with one sensor each make one unit. */
final class Gathered implements Reading.Sink {
    private final Assets assets;
    private final Reading reading;
    private final Consumer<String> tell;
    private final Map<Sensor, Waveform> waveforms = new LinkedHashMap<>();
    private final Map<String, Set<Sensor>> sensorsByFile = new LinkedHashMap<>();
    private String file = "";

    /** One channel's frames, with the file that they first came from. */
    record Waveform(String channel, String file, @Nullable String measuredIn, List<Frame> frames) {}

    Gathered(Assets assets, Reading reading, Consumer<String> tell) {
        this.assets = assets;
        this.reading = reading;
        this.tell = tell;
    }

    @Override
    public void began(Source source, Recording recording) {
        file = source.name();
        reading.formatLine(source, recording).ifPresent(tell);
    }

    @Override
    public void samples(SensorFrame samples) {
        Sensor sensor = samples.sensor();
        Asset asset = assets.of(sensor);
        Description description = asset.describe(sensor.channel(), false).withLabel(samples.measuredIn());
        if (!Channels.isCondition(sensor.channel()) && !description.readsRms()) {
            sensorsByFile.computeIfAbsent(file, name -> new HashSet<>()).add(sensor);
            waveforms
                    .computeIfAbsent(
                            sensor,
                            key -> new Waveform(sensor.channel(), file, description.measuredIn(), new ArrayList<>()))
                    .frames()
                    .add(description.scaled(samples.frame()));
        }
    }

    @Override
    public void rejected(Rejection rejection) {
        reading.show(rejection);
    }

    /** Where a unit's description lists channels as together, only those and the force are kept. */
    Map<String, List<Waveform>> units(@Nullable String force) {
        Map<String, List<Waveform>> units = new LinkedHashMap<>();
        if (sensorsByFile.size() > 1
                && waveforms.size() == sensorsByFile.size()
                && sensorsByFile.values().stream().allMatch(sensors -> sensors.size() == 1)
                && waveforms.keySet().stream().map(Sensor::unit).distinct().count() == waveforms.size()) {
            boolean namesDiffer =
                    waveforms.keySet().stream().map(Sensor::channel).distinct().count() == waveforms.size();
            List<Waveform> joined = new ArrayList<>();
            waveforms.forEach((sensor, one) -> joined.add(
                    namesDiffer ? one : new Waveform(sensor.unit(), one.file(), one.measuredIn(), one.frames())));
            units.put(
                    waveforms.keySet().stream()
                            .map(Sensor::unit)
                            .limit(3)
                            .collect(joining("+", "", waveforms.size() > 3 ? "+…" : "")),
                    joined);
            return units;
        }
        waveforms.forEach((sensor, one) -> {
            List<String> together = assets.of(sensor).together();
            if (together == null
                    || together.contains(sensor.channel())
                    || sensor.channel().equals(force)) {
                units.computeIfAbsent(sensor.unit(), unit -> new ArrayList<>()).add(one);
            }
        });
        return units;
    }
}
