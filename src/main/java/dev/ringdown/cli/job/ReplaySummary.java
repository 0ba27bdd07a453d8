package dev.ringdown.cli.job;

import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.report.ReplayResults.Episode;
import dev.ringdown.report.ReplayResults.Incident;
import dev.ringdown.report.ReplayResults.Unit;
import java.io.PrintWriter;
import java.util.List;

/** The words with which a replay ends. */
final class ReplaySummary {
    /** More would scroll the worst away. */
    private static final int MOST_SHOWN = 20;

    private static final int MOST_EPISODES = 6;

    private ReplaySummary() {}

    static void print(List<Unit> units, PrintWriter out) {
        printIncidents(units, out);
        List<String> forecasts = units.stream()
                .flatMap(unit -> unit.forecasts().stream()
                        .map(forecast -> "  " + unit.name() + ", " + forecast.channel() + ": " + forecast.text()))
                .toList();
        if (!forecasts.isEmpty()) {
            out.printf("%n%s, if the trend holds:%n", counted(forecasts.size(), "forecast"));
            forecasts.stream().limit(MOST_SHOWN).map(Terminal::printable).forEach(out::println);
            printRest(forecasts.size() - MOST_SHOWN, "status.jsonl", out);
        }
        List<String> doubts = units.stream()
                .flatMap(unit -> unit.doubts().stream().map(doubt -> "  " + unit.name() + ", " + doubt))
                .toList();
        if (!doubts.isEmpty()) {
            out.printf(
                    "%n%s not judged to the end:%n",
                    counted(doubts.size(), "sensor") + (doubts.size() == 1 ? " was" : " were"));
            doubts.stream().limit(MOST_SHOWN).map(Terminal::printable).forEach(out::println);
            printRest(doubts.size() - MOST_SHOWN, "status.jsonl", out);
        }
    }

    private static void printIncidents(List<Unit> units, PrintWriter out) {
        int count = units.stream().mapToInt(unit -> unit.incidents().size()).sum();
        boolean allJudged = units.stream().allMatch(unit -> unit.doubts().isEmpty());
        out.printf(
                "%n%s%n",
                count == 0
                        ? allJudged ? "No incidents." : "Nothing was raised, but not every sensor could be judged."
                        : counted(count, "incident") + ":");
        int room = MOST_SHOWN;
        // Those still open come first, or one unit's past could crowd them out.
        for (boolean open : List.of(true, false)) {
            for (Unit unit : units) {
                for (Incident incident : unit.incidents()) {
                    if (incident.open() == open && room-- > 0) {
                        print(unit, incident, out);
                    }
                }
            }
        }
        printRest(count - MOST_SHOWN, "incidents.jsonl", out);
    }

    private static void print(Unit unit, Incident incident, PrintWriter out) {
        out.println(Terminal.printable(
                "  " + unit.name() + ": " + (incident.critical() ? "critical" : "warning") + ", " + incident.when()));
        incident.notes().forEach(note -> out.println(Terminal.printable("    " + note)));
        for (Episode episode : incident.episodes().stream().limit(MOST_EPISODES).toList()) {
            out.println(Terminal.printable("    " + episode.channel() + ", "
                    + episode.type().replace('_', ' ')
                    + (episode.since().equals(incident.episodes().get(0).since()) ? "" : " from " + episode.since())
                    + (episode.symptom() ? " (a symptom)" : "") + (incident.open() && !episode.open() ? " (ended)" : "")
                    + ": " + episode.message()));
        }
        printRest(incident.episodes().size() - MOST_EPISODES, "incidents.jsonl", out);
    }

    private static void printRest(int count, String file, PrintWriter out) {
        if (count > 0) {
            out.println("    and " + count + " more, in " + file + " and on the page of --report");
        }
    }

    private static String counted(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
