package dev.ringdown.cli.analyze;

import dev.ringdown.asset.Assets;
import dev.ringdown.asset.Description;
import dev.ringdown.cli.options.Reading;
import dev.ringdown.cli.options.Stretch;
import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Explanation;
import dev.ringdown.estimate.Level;
import dev.ringdown.estimate.Refusal;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.health.Condition;
import dev.ringdown.recording.Recording;
import dev.ringdown.recording.Source;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.vibration.Gauge;
import dev.ringdown.vibration.Speeds;
import dev.ringdown.vibration.Vibration;
import dev.ringdown.wire.Channels;
import dev.ringdown.wire.Rejection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Drives a tracker for each sensor, as the Flink job does, and lets it go as soon as the sensor has ended. The trackers
 * work side by side, and the listeners hear them in the order of the input.
 */
final class Analysis implements Reading.Sink, AutoCloseable {
    private final EstimatorSettings settings;
    private final Assets assets;
    private final Map<String, Speeds> speeds = new HashMap<>();
    private final Stretch stretch;
    private final Reading reading;
    private final List<Findings> listeners;
    private final boolean explains;
    private final Turns turns;
    private final Map<Sensor, Tracked> ofThisFile = new LinkedHashMap<>();
    private final Map<Sensor, Tracked> ofAnyFile = new LinkedHashMap<>();
    private Recording.Span span = Recording.Span.FILE;
    private boolean live;
    private boolean wanted = true;

    /** The analysis stops once its results are no longer {@code heard}, as after {@code | head}. */
    Analysis(
            EstimatorSettings settings,
            Assets assets,
            Stretch stretch,
            Reading reading,
            List<Findings> listeners,
            BooleanSupplier heard) {
        this.settings = settings;
        this.assets = assets;
        this.stretch = stretch;
        this.reading = reading;
        this.listeners = listeners;
        explains = listeners.stream().anyMatch(Findings::wantsExplanations);
        turns = new Turns(() -> {
            reading.release();
            wanted = heard.getAsBoolean();
        });
    }

    @Override
    public boolean takesSensorsInAnyOrder() {
        return true;
    }

    @Override
    public void began(Source source, Recording recording) {
        span = recording.span();
        // A pipe may keep its next sample back for any time, and no result should wait for that.
        live = !source.isFile();
        reading.formatLine(source, recording).ifPresent(line -> inTurn(toAll(listener -> listener.described(line))));
        recording.announcedSensors().forEach(this::tracked);
    }

    @Override
    public void samples(SensorFrame samples) {
        Sensor sensor = samples.sensor();
        if (Condition.of(sensor.channel()) == Condition.SPEED_RPM) {
            speeds.put(sensor.unit(), speedsOf(sensor).then(samples.frame()));
        }
        Tracked tracked = tracked(sensor);
        if (tracked.changesUnit(samples)) {
            // No fit may span two units.
            tracked.finish();
            sensors().remove(sensor);
            tracked = tracked(sensor);
        }
        tracked.accept(samples);
        if (live) {
            turns.catchUp();
        }
    }

    @Override
    public void inTurn(Runnable printing) {
        turns.show(printing);
        if (live) {
            turns.catchUp();
        }
    }

    private Runnable toAll(Consumer<Findings> news) {
        return () -> listeners.forEach(news);
    }

    @Override
    public void rejected(Rejection rejection) {
        inTurn(() -> reading.show(rejection));
    }

    @Override
    public void ended() {
        finish(ofThisFile);
        if (span != Recording.Span.OPEN) {
            speeds.clear();
        }
    }

    @Override
    public boolean wantsMore() {
        return wanted;
    }

    /** Ends the sensors that a further file might have continued. */
    void finish() {
        finish(ofAnyFile);
        turns.show(reading::countUnshown);
        turns.catchUp();
    }

    @Override
    public void close() {
        turns.close();
    }

    private Tracked tracked(Sensor sensor) {
        if (span == Recording.Span.TURN && !ofThisFile.containsKey(sensor)) {
            finish(ofThisFile);
        }
        return sensors().computeIfAbsent(sensor, Tracked::new);
    }

    private Map<Sensor, Tracked> sensors() {
        return span == Recording.Span.OPEN ? ofAnyFile : ofThisFile;
    }

    private Speeds speedsOf(Sensor sensor) {
        return speeds.getOrDefault(sensor.unit(), Speeds.NONE);
    }

    private static void finish(Map<Sensor, Tracked> sensors) {
        sensors.values().forEach(Tracked::finish);
        sensors.clear();
    }

    private final class Tracked {
        private final Sensor sensor;
        private final SensorTracker tracker;
        private @Nullable Timestamp firstTime;
        private Timestamp lastTime = Timestamp.ZERO;
        private boolean anyInStretch;
        private final Description described;
        private Description description;
        private @Nullable Gauge gauge;

        // Like the tracker, these belong to the work in this sensor's lane.
        private boolean anyEstimate;
        private long repeatedSamples;
        private long samplesPassedOver;

        Tracked(Sensor sensor) {
            this.sensor = sensor;
            described = assets.of(sensor).describe(sensor.channel(), Channels.isCondition(sensor.channel()));
            description = described;
            this.tracker = new SensorTracker(settings.forSensor(sensor));
            turns.show(toAll(listener -> listener.began(sensor)));
        }

        boolean changesUnit(SensorFrame samples) {
            return gauge != null
                    && samples.measuredIn() != null
                    && !described.withLabel(samples.measuredIn()).equals(description);
        }

        void accept(SensorFrame samples) {
            if (firstTime == null) {
                firstTime = samples.frame().start();
            }
            lastTime = samples.frame().end();
            Frame frame = stretch.cut(samples.frame(), firstTime);
            if (frame != null && !Channels.isCondition(sensor.channel())) {
                anyInStretch = true;
                if (gauge == null) {
                    description = described.withLabel(samples.measuredIn());
                    gauge = new Gauge(description);
                    turns.show(toAll(listener -> listener.sampledAs(sensor, description)));
                }
                analyse(new SensorFrame(sensor, description.scaled(frame), samples.origin(), description.measuredIn()));
            }
        }

        private void analyse(SensorFrame samples) {
            Speeds known = speedsOf(sensor);
            turns.add(this, samples.frame().size(), inTurn -> {
                inTurn.accept(toAll(listener -> listener.samples(samples)));
                Relay relay = new Relay(inTurn, known);
                if (description.readsRms()) {
                    relay.ordered(samples.frame());
                } else {
                    tracker.accept(samples.frame(), samples.origin(), relay);
                }
            });
        }

        void finish() {
            Speeds known = speedsOf(sensor);
            turns.add(this, 0, inTurn -> {
                Relay relay = new Relay(inTurn, known);
                tracker.finish(relay);
                if (gauge != null) {
                    gauge.finish(known, relay::vibrated);
                }
                AveragedSpectrum spectrum = tracker.spectrum();
                if (spectrum != null) {
                    inTurn.accept(toAll(listener -> listener.averaged(sensor, spectrum)));
                }
                if (!anyEstimate) {
                    String reason = whyNoEstimate()
                            + (anyInStretch && !explains && !description.readsRms() ? " (see --explain)" : "");
                    inTurn.accept(toAll(listener -> listener.foundNothing(sensor, reason)));
                }
                inTurn.accept(toAll(listener -> listener.ended(sensor)));
                if (samplesPassedOver > 0) {
                    inTurn.accept(() -> reading.warn(Findings.name(sensor) + ": " + samplesPassedOver
                            + " samples were passed over, because its events are too many and too dear to fit them all;"
                            + " use --from and --until to analyse a part whole"));
                }
                if (repeatedSamples > 0) {
                    inTurn.accept(() -> reading.warn(Findings.name(sensor)
                            + ": samples dropped as repeats of an earlier time: " + repeatedSamples));
                }
            });
        }

        private final class Relay implements SensorTracker.Listener {
            private final Consumer<Runnable> inTurn;
            private final Speeds known;

            Relay(Consumer<Runnable> inTurn, Speeds known) {
                this.inTurn = inTurn;
                this.known = known;
            }

            @Override
            public void ordered(Frame frame) {
                if (gauge != null) {
                    gauge.add(frame, known, this::vibrated);
                }
            }

            void vibrated(Vibration vibration) {
                inTurn.accept(toAll(listener -> listener.vibrated(sensor, vibration)));
            }

            @Override
            public void estimated(Estimate estimate) {
                anyEstimate = true;
                inTurn.accept(toAll(listener -> listener.estimated(sensor, estimate)));
            }

            @Override
            public void measured(Level level) {
                inTurn.accept(toAll(listener -> listener.measured(sensor, level)));
            }

            @Override
            public boolean wantsExplanations() {
                return explains;
            }

            @Override
            public void explained(Explanation explanation) {
                inTurn.accept(toAll(listener -> listener.explained(sensor, explanation)));
            }

            @Override
            public void passedOver(int samples) {
                samplesPassedOver += samples;
            }

            @Override
            public void repeated(Frame frame) {
                repeatedSamples += frame.size();
            }

            @Override
            public void refused(Frame frame, Origin origin, Refusal reason, String detail) {
                inTurn.accept(() -> reading.show(Rejection.ofRefused(sensor, frame, origin, reason, detail)));
            }
        }

        private String whyNoEstimate() {
            if (Channels.isCondition(sensor.channel())) {
                return "this channel is a condition, not a waveform";
            }
            if (firstTime != null && !anyInStretch) {
                return "no sample lies between --from and --until; its times run from " + show(firstTime) + " to "
                        + show(lastTime);
            }
            return description.readsRms()
                    ? "this channel is a sensor's own overall value, not a waveform"
                    : tracker.whyNoEstimate();
        }

        private String show(Timestamp time) {
            return time.isAbsolute()
                    ? time.toInstant().toString()
                    : Figures.digits(6, time.secondsSince(Timestamp.ZERO)) + " s";
        }
    }
}
