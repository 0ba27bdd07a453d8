package dev.ringdown.cli.diagnose;

import dev.ringdown.asset.Assets;
import dev.ringdown.cli.options.Reading;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.health.Condition;
import dev.ringdown.recording.Recording;
import dev.ringdown.recording.Source;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.vibration.Speeds;
import dev.ringdown.wire.Rejection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Measures every channel of the recordings, and gathers the channels by unit. */
final class Survey implements Reading.Sink {
    private final Assets assets;
    private final Reading reading;
    private final Consumer<String> words;
    private final Map<String, Map<String, ChannelSurvey>> units = new LinkedHashMap<>();
    private final Map<String, Speeds> speeds = new HashMap<>();
    private boolean mayContinue;

    Survey(Assets assets, Reading reading, Consumer<String> words) {
        this.assets = assets;
        this.reading = reading;
        this.words = words;
    }

    @Override
    public void began(Source source, Recording recording) {
        mayContinue = recording.span() == Recording.Span.OPEN;
        reading.formatLine(source, recording).map(Terminal::printable).ifPresent(words);
        recording.announcedSensors().stream()
                .filter(sensor -> Condition.of(sensor.channel()) == null)
                .forEach(this::channel);
    }

    @Override
    public void samples(SensorFrame samples) {
        Sensor sensor = samples.sensor();
        Condition condition = Condition.of(sensor.channel());
        if (condition == null) {
            channel(sensor).accept(samples);
        } else if (condition == Condition.SPEED_RPM) {
            speeds.put(sensor.unit(), speedsOf(sensor).then(samples.frame()));
        }
        channelsOf(sensor);
    }

    private Speeds speedsOf(Sensor sensor) {
        return speeds.getOrDefault(sensor.unit(), Speeds.NONE);
    }

    private Map<String, ChannelSurvey> channelsOf(Sensor sensor) {
        return units.computeIfAbsent(sensor.unit(), first -> new LinkedHashMap<>());
    }

    private ChannelSurvey channel(Sensor sensor) {
        return channelsOf(sensor)
                .computeIfAbsent(
                        sensor.channel(),
                        name -> new ChannelSurvey(
                                sensor, assets.of(sensor).describe(name, false), () -> speedsOf(sensor), reading));
    }

    @Override
    public void rejected(Rejection rejection) {
        reading.show(rejection);
    }

    @Override
    public void ended() {
        if (!mayContinue) {
            units.values().forEach(channels -> channels.values().forEach(ChannelSurvey::endRun));
            speeds.clear();
        }
    }

    /** Gives each unit with its channels, in the order of the input. */
    List<Surveyed> finish() {
        List<Surveyed> all = new ArrayList<>();
        units.forEach((unit, channels) -> {
            Map<String, Surveyed.Channel> results = new LinkedHashMap<>();
            channels.forEach((name, channel) -> results.put(name, channel.finish()));
            all.add(new Surveyed(unit, results));
        });
        reading.countUnshown();
        return all;
    }
}
