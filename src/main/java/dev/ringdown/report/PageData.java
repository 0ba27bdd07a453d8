package dev.ringdown.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Smoothing;
import dev.ringdown.signal.Timestamp;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The JSON inside the page, whose types are in {@code data.js}. It shares the page's points among what is drawn. */
final class PageData {
    /** At about 12 bytes a point, the curves of all events take under 6 MB. */
    private static final int CURVE_POINTS = 450_000;

    /** A plot of more points than this is slow to follow the mouse. */
    private static final int MOST_EVENT_POINTS = 20_000;

    /** A window of lasting motion looks the same throughout. */
    private static final int MOST_WINDOW_POINTS = 4000;

    private final ObjectMapper mapper = new ObjectMapper();
    private final Smoothing smoothing;
    private final int eventPoints;

    PageData(Smoothing smoothing, int drawnEvents) {
        this.smoothing = smoothing;
        eventPoints = Math.min(MOST_EVENT_POINTS, CURVE_POINTS / Math.max(1, drawnEvents));
    }

    String of(String title, List<String> notes, List<Channel> channels) throws IOException {
        ObjectNode page = mapper.createObjectNode().put("title", title).put("smoother", word(smoothing.type()));
        page.putPOJO("notes", notes);
        ArrayNode all = page.putArray("channels");
        for (Channel channel : channels) {
            describe(channel, all.addObject());
        }
        return mapper.writeValueAsString(page);
    }

    private void describe(Channel channel, ObjectNode node) throws IOException {
        Timestamp origin = channel.origin();
        double shift = origin.isAbsolute() ? 0 : origin.secondsSince(Timestamp.ZERO);
        List<Outline.Point> points = channel.outline().points();
        node.put("unit", channel.sensor().unit())
                .put("name", channel.sensor().channel())
                .put("measuredIn", channel.measuredIn())
                .put("stretch", channel.stretch())
                .put("since", origin.isAbsolute() ? origin.toInstant().toString() : null)
                .put("sampleCount", channel.sampleCount())
                .put("eventCount", channel.eventCount())
                .put("whyNone", channel.whyNone())
                .putPOJO(
                        "seconds",
                        Packed.positions(points.stream()
                                .mapToDouble(p -> p.seconds() + shift)
                                .toArray()))
                .putPOJO(
                        "values",
                        Packed.values(points.stream()
                                .mapToDouble(Outline.Point::value)
                                .toArray()));
        node.putPOJO("running", RunningData.of(channel, shift));
        node.putPOJO("unlisted", channel.explained().unlisted());
        ArrayNode explained = node.putArray("verdicts");
        for (ExplainedStretch stretch : channel.explained().listed()) {
            explained
                    .addObject()
                    .put("start", stretch.start().secondsSince(origin) + shift)
                    .put("duration", stretch.end().secondsSince(stretch.start()))
                    .put("struck", stretch.struck())
                    .put("takenFor", stretch.takenFor())
                    .put("reason", stretch.reason())
                    .put("refusedLeftOut", stretch.refusedLeftOut())
                    .putPOJO("margins", stretch.margins())
                    .putPOJO("refused", stretch.refused());
        }
        ArrayNode events = node.putArray("events");
        for (Event event : channel.events()) {
            describe(event, shift, events.addObject().put("measuredIn", channel.measuredIn()));
        }
    }

    private void describe(Event event, double shiftSeconds, ObjectNode node) throws IOException {
        Estimate estimate = event.estimate();
        Event.Samples samples = event.samples();
        int points = RunningMachine.takes(estimate) ? Math.min(MOST_WINDOW_POINTS, eventPoints) : eventPoints;
        node.put("number", event.index() + 1)
                .put("start", event.startSeconds() + shiftSeconds)
                .put("duration", event.durationSeconds())
                .put("kind", word(estimate.kind()))
                .put("method", word(estimate.method()))
                .putPOJO(
                        "flags",
                        estimate.flags().stream().sorted().map(PageData::word).toList())
                .putPOJO("modes", estimate.modes())
                .putPOJO("crossing", estimate.crossing())
                .putPOJO("aperiodic", estimate.aperiodic())
                .putPOJO("amplitudeDependence", estimate.amplitudeDependence())
                .putPOJO("quality", estimate.quality())
                .putPOJO(
                        "curves",
                        samples.values().length < Curves.FEWEST_SAMPLES
                                ? null
                                : Curves.of(estimate, event.curve(), smoothing, samples, points));
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
