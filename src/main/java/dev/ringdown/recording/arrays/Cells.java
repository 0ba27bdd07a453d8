package dev.ringdown.recording.arrays;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The vectors of cell arrays. They have no names, so their places tell which times go with which samples. */
final class Cells {
    /** Vectors of one length in one cell array are mates. */
    private record Family(String array, int length) {}

    private final Map<Series, Variables.Cell> places = new HashMap<>();
    private final Map<Series, List<Series>> mates = new HashMap<>();

    Cells(Variables variables, List<Series> all) {
        Map<Family, List<Series>> families = new HashMap<>();
        for (Series each : all) {
            Variables.Cell cell = variables.cell(each);
            if (cell != null) {
                List<Series> family =
                        families.computeIfAbsent(new Family(cell.array(), each.length()), key -> new ArrayList<>());
                family.add(each);
                mates.put(each, family);
                places.put(each, cell);
            }
        }
    }

    /** In the array's order, with the series itself. Empty if it is in no cell. */
    List<Series> mates(Series series) {
        return mates.getOrDefault(series, List.of());
    }

    boolean areMates(Series time, Series channel) {
        Variables.Cell from = places.get(time);
        Variables.Cell to = places.get(channel);
        return from != null
                && to != null
                && from.array().equals(to.array())
                && time.width() == 1
                && time.length() == channel.length();
    }

    /**
     * The times that a channel's place points to. In a grid they share its row or column. In a list with as many times
     * as channels they pair off in order. In any other list that begins with a time, a lone time serves what follows it.
     */
    List<Series> timesInLine(Series channel, Predicate<Series> isTime) {
        Variables.Cell place = places.get(channel);
        if (place == null) {
            return List.of();
        }
        List<Series> family = mates(channel);
        List<Series> times = family.stream().filter(isTime).toList();
        if (place.rows() > 1) {
            return times.stream()
                    .filter(time -> place.isInLineWith(places.getOrDefault(time, place)))
                    .toList();
        }
        if (2 * times.size() == family.size()) {
            return List.of(
                    times.get(family.stream().filter(isTime.negate()).toList().indexOf(channel)));
        }
        int at = family.indexOf(channel);
        while (at > 0 && !isTime.test(family.get(at))) {
            at--;
        }
        boolean lone = at == 0 || !isTime.test(family.get(at - 1));
        return lone && isTime.test(family.get(0)) ? List.of(family.get(at)) : List.of();
    }
}
