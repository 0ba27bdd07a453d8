package dev.ringdown.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** Puts the records of the incidents topic into words. */
record ReportedIncidents(ReplayClock clock) {

    ReplayResults.Incident of(JsonNode record) {
        List<ReplayResults.Episode> episodes =
                record.path("episodes").valueStream().map(this::episode).toList();
        boolean open = record.path("state").asText().equals("firing");
        double since = record.path("since_s").asDouble();
        JsonNode changes = record.path("changes");
        // The fault began before it was reported, so only a later change has a date of its own.
        String worsened = changes.valueStream()
                .filter(change -> change.path("severity").asText().equals("critical"))
                .findFirst()
                .filter(change -> !change.equals(changes.get(0)))
                .map(change ->
                        ", critical from " + clock.measured(change.path("at_s").asDouble()))
                .orElse("");
        String eased =
                open && !record.path("severity").equals(record.path("worst_severity")) ? ", now a warning again" : "";
        String when = (worsened.isEmpty() ? "from " : "a warning from ")
                + clock.measured(since)
                + worsened
                + eased
                + (open
                        ? ", still open"
                        : (worsened.isEmpty() ? " to " : ", until ")
                                + clock.measured(changes.path(changes.size() - 1)
                                        .path("at_s")
                                        .asDouble()));
        return new ReplayResults.Incident(
                when, record.path("severity").asText().equals("critical"), open, episodes, notes(record), record);
    }

    /** An open episode has its present figures, and one that ended has its worst. */
    private ReplayResults.Episode episode(JsonNode episode) {
        boolean open = episode.path("state").asText().equals("firing");
        JsonNode shown = open ? episode : episode.path("worst");
        double since = episode.path("since_s").asDouble();
        return new ReplayResults.Episode(
                episode.path("channel").asText(),
                episode.path("cause").asText(episode.path("type").asText()),
                shown.path("severity").asText().equals("critical"),
                open,
                clock.at(since),
                since,
                episode.path("at_s").asDouble(),
                shown.path("message").asText(),
                episode.has("symptom_of"));
    }

    private static List<String> notes(JsonNode record) {
        return record.path("actions").valueStream().map(ReportedIncidents::note).toList();
    }

    static String note(JsonNode action) {
        String done = switch (action.path("command").asText()) {
            case "acknowledge" -> "Acknowledged";
            case "shelve" -> "Shelved until " + action.path("until").asText();
            case "close" -> "Closed";
            default -> "Retired";
        };
        return done + " by " + action.path("name").asText() + " at "
                + action.path("time").asText()
                + (action.has("note") ? ": " + action.path("note").asText() : "");
    }
}
