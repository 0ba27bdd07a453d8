package dev.ringdown.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.ringdown.recording.Visits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The data of a replay's page. Every unit is listed, and those that need attention get their trends first. */
final class ReplayData {
    /** The page stays small enough to open at once and to send by mail. */
    private static final long MOST_TREND_CHARS = 12_000_000;

    private record Line(int number, int chars) {}

    private ReplayData() {}

    static String json(String title, List<ReplayResults.Unit> units, Path trends, Visits visits, Period period)
            throws IOException {
        Map<String, Map<String, Line>> lastLines = new HashMap<>();
        ReplayResults.forEach(
                trends,
                (trend, number) -> lastLines
                        .computeIfAbsent(trend.path("unit").asText(), unit -> new TreeMap<>())
                        .put(
                                trend.path("channel").asText(),
                                new Line(number, trend.path("series").toString().length())));

        ObjectNode page = ReplayResults.JSON
                .createObjectNode()
                .put("title", title)
                .put("times", visits.explanation())
                .put("spacingSeconds", visits.spacingSeconds());
        if (period.isBounded()) {
            page.put("from_s", period.fromSeconds()).put("until_s", period.untilSeconds());
        }
        ArrayNode listed = page.putArray("units");
        Map<Integer, ObjectNode> wanted = new HashMap<>();
        long chars = 0;
        for (ReplayResults.Unit unit : units) {
            Map<String, Line> channels = lastLines.getOrDefault(unit.name(), Map.of());
            chars += channels.values().stream().mapToLong(Line::chars).sum()
                    + unit.latest().stream()
                            .mapToLong(latest -> latest.status().toString().length())
                            .sum();
            boolean fits = chars <= MOST_TREND_CHARS || listed.isEmpty();
            ObjectNode entry = ReplayResults.JSON.valueToTree(unit);
            listed.add(entry.put("verdict", unit.standing().words()).put("leftOut", !fits && !channels.isEmpty()));
            if (!fits) {
                entry.putArray("latest");
            }
            ArrayNode shown = entry.putArray("trends");
            if (fits) {
                channels.forEach((channel, line) ->
                        wanted.put(line.number, shown.addObject().put("channel", channel)));
            }
        }
        ReplayResults.forEach(trends, (trend, number) -> {
            ObjectNode place = wanted.get(number);
            if (place != null) {
                place.put("measuredIn", trend.path("measured_in").asText());
                place.putRawValue("series", new RawValue(trend.path("series").toString()));
            }
        });
        return ReplayResults.JSON.writeValueAsString(page);
    }
}
