package dev.ringdown.report;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Explanation;
import dev.ringdown.estimate.Level;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Follows an analysis in one pass, and then writes its page. Memory and disk are bounded, whatever the length of a
 * recording. Not thread-safe.
 */
@Internal
public final class Report implements Closeable {
    /** More events than this would leave each too few of the page's points. */
    private static final int MOST_DRAWN_EVENTS = 500;

    private static final int MOST_NOTES = 200;

    private final EstimatorSettings settings;
    private final SampleStore store;
    private final List<Channel> channels = new ArrayList<>();
    private final Map<Sensor, Channel> current = new HashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Event> drawn = new ArrayList<>();
    private long drawEvery = 1;
    private long notesLeftOut;

    /** The settings are those that the estimates are made with. */
    public Report(EstimatorSettings settings) {
        this(settings, new SampleStore(SampleStore.USUAL_SLOTS));
    }

    Report(EstimatorSettings settings, SampleStore store) {
        this.settings = settings;
        this.store = store;
    }

    /** Takes a frame, before any estimate that is made from it. */
    public void samples(SensorFrame samples) {
        Channel channel = channel(samples.sensor());
        if (!channel.measureIn(Objects.requireNonNullElse(samples.measuredIn(), ""))) {
            note("The unit of " + samples.sensor().channel() + " changes, so its amplitudes are shown without one.");
        }
        channel.add(samples.frame());
    }

    /** Takes an estimate as soon as it is made, while its samples are still in the store. */
    public void estimated(Sensor sensor, Estimate estimate) {
        Channel channel = channel(sensor);
        Event event = channel.add(estimate);
        drawn.removeIf(other -> !other.isDrawn());
        if (event == null || event.rank() % drawEvery != 0) {
            return;
        }
        channel.keepSamplesOf(event);
        drawn.add(event);
        while (drawn.size() > MOST_DRAWN_EVENTS || store.isCrowded()) {
            thinDrawnEvents();
        }
    }

    /** Takes what a stretch was taken for, and why. */
    public void explained(Sensor sensor, Explanation explanation) {
        channel(sensor).add(explanation);
    }

    /** Takes the level of a window between events. */
    public void measured(Sensor sensor, Level level) {
        channel(sensor).add(level);
    }

    /** Takes the spectrum between events, in place of any earlier one of this stretch. */
    public void averaged(Sensor sensor, AveragedSpectrum spectrum) {
        channel(sensor).set(spectrum);
    }

    /** Halves the events evenly. Each channel's first one goes last. */
    private void thinDrawnEvents() {
        if (drawn.stream().allMatch(event -> event.rank() == 0)) {
            drawn.remove(drawn.size() - 1).release();
            return;
        }
        drawEvery *= 2;
        drawn.stream().filter(event -> event.rank() % drawEvery != 0).forEach(Event::release);
        drawn.removeIf(event -> !event.isDrawn());
    }

    /** The sensor's clock starts again. Call it after the last estimate of the old stretch. */
    public void newStretch(Sensor sensor) {
        Channel ended = current.get(sensor);
        if (ended != null && ended.sampleCount() > 0) {
            ended.flush();
            current.put(sensor, open(sensor, ended.stretch() + 1));
        }
    }

    /** Says why a sensor has no estimate, as a clause such as "the signal is constant". */
    public void noEstimate(Sensor sensor, String why) {
        channel(sensor).explain(why);
    }

    /** Adds a line on how the input was read, or on what went wrong with it. */
    public void note(String text) {
        if (notes.size() < MOST_NOTES) {
            notes.add(text);
        } else {
            notesLeftOut++;
        }
    }

    public void writeTo(Path page, String title) throws IOException {
        channels.forEach(Channel::flush);
        store.check();
        List<String> shown = new ArrayList<>(notes);
        if (notesLeftOut > 0) {
            shown.add(notesLeftOut + " more notes are not shown.");
        }
        PageData data = new PageData(settings.smoothing(), drawn.size());
        Files.writeString(page, Page.ANALYSIS.html(data.of(title, shown, channels)));
    }

    /** Deletes the temporary file of samples. */
    @Override
    public void close() throws IOException {
        store.close();
    }

    private Channel channel(Sensor sensor) {
        return current.computeIfAbsent(sensor, first -> open(first, 1));
    }

    private Channel open(Sensor sensor, int stretch) {
        Channel channel = new Channel(sensor, stretch, store);
        channels.add(channel);
        for (Channel each : channels) {
            each.outline().shareAmong(channels.size());
            each.levels().shareAmong(channels.size());
        }
        return channel;
    }
}
