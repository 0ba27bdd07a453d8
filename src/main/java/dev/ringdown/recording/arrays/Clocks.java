package dev.ringdown.recording.arrays;

import dev.ringdown.recording.TimeScale;
import dev.ringdown.recording.io.ChannelChoice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds a file's clocks, and pairs each channel with its own: by its matrix or cell array, its struct, and its name. */
final class Clocks {
    /**
     * A channel's clock.
     *
     * @param scale the unit of a vector's times, if a rate beside it shows one
     * @param doubt what the user should be told about the choice, or empty
     */
    record Choice(Clock clock, @Nullable TimeScale scale, String doubt) {}

    /** How closely a clock belongs to a channel: by the parts of their paths that they share, and then by other words. */
    private record Nearness(int depth, int words) implements Comparable<Nearness> {
        @Override
        public int compareTo(Nearness other) {
            return depth != other.depth ? Integer.compare(depth, other.depth) : Integer.compare(words, other.words);
        }
    }

    private record Pair(Clock clock, Series channel, Nearness nearness) {}

    private final Cells cells;
    private final boolean chosen;
    private final List<Clock> clocks = new ArrayList<>();
    private final Set<Series> times = new HashSet<>();

    /** Times that have no name of their own, and so serve only their matrix or cell array. */
    private final Set<Series> local = new HashSet<>();

    /** Each clock's nearest channel. */
    private final Map<Clock, Pair> owners = new HashMap<>();

    /** The series that {@code --time-column} names, if there are any, are the only vectors of times. */
    Clocks(Variables variables, List<Series> all, List<Series> named) {
        cells = new Cells(variables, all);
        chosen = !named.isEmpty();
        for (Series time : chosen ? named : all.stream().filter(Series::isTime).toList()) {
            add(time, !chosen && time.countsRows() ? Clock.Trust.WEAK : Clock.Trust.NAMED);
        }
        if (!chosen) {
            findLocalTimes(all);
        }
        clocks.addAll(variables.rates);
        for (Series channel : all) {
            for (Pair pair : isTime(channel) ? List.<Pair>of() : pairs(channel)) {
                owners.merge(pair.clock, pair, (a, b) -> b.nearness.compareTo(a.nearness) > 0 ? b : a);
            }
        }
    }

    private void add(Series time, Clock.Trust trust) {
        times.add(time);
        clocks.add(Clock.of(time, trust));
    }

    /** A matrix's first rising column is its time, and so is a rising cell beside one of its length. */
    private void findLocalTimes(List<Series> all) {
        Set<Integer> timedLengths = times.stream().map(Series::length).collect(Collectors.toSet());
        Set<String> timed = times.stream().map(Series::variable).collect(Collectors.toCollection(HashSet::new));
        for (Series each : all) {
            if (each.width() > 1 && !times.contains(each) && timed.contains(each.variable())) {
                times.stream()
                        .filter(time -> time.variable().equals(each.variable()))
                        .forEach(local::add);
            }
        }
        for (Series each : all) {
            if (!timed.contains(each.variable())
                    && (each.width() > 1 || !cells.mates(each).isEmpty())
                    && !each.isSpectrum()
                    && !each.countsRows()
                    && each.rises()
                    && (!timedLengths.contains(each.length()) || (each.column() == 0 && each.isEven()))
                    && (each.width() > 1 || cells.mates(each).stream().anyMatch(other -> !other.rises()))) {
                timed.add(each.variable());
                local.add(each);
                add(each, Clock.Trust.LIKELY);
            }
        }
    }

    boolean isTime(Series series) {
        return times.contains(series);
    }

    boolean hasTimeOfLength(int length) {
        return times.stream().anyMatch(time -> time.length() == length);
    }

    /** The channel's clock, or null if the file holds none for it. */
    @Nullable
    Choice choose(Series channel) {
        List<Pair> pairs = pairs(channel).stream()
                .filter(pair -> !isAnothers(pair) || mayBeShared(pair))
                .toList();
        Pair best = pairs.stream()
                .max(Comparator.comparing((Pair pair) -> chosen && pair.clock.time != null)
                        .thenComparing(pair -> !isAnothers(pair))
                        .thenComparing(pair -> pair.clock.trust != Clock.Trust.WEAK)
                        .thenComparing(Pair::nearness)
                        .thenComparing(pair -> pair.clock.time != null)
                        .thenComparing(pair -> pair.clock.trust == Clock.Trust.NAMED)
                        .thenComparing(pair -> -pair.clock.name.length()))
                .orElse(null);
        if (best == null) {
            return null;
        }
        Clock clock = best.clock;
        List<Pair> others = pairs.stream()
                .filter(pair -> !pair.equals(best) && !isAnothers(pair))
                .toList();
        TimeScale scale = others.stream()
                .filter(pair -> clock.time != null && pair.clock.time == null && pair.clock.trust != Clock.Trust.WEAK)
                .flatMap(pair -> clock.scaleToMatch(pair.clock).stream())
                .findFirst()
                .orElse(null);
        return new Choice(clock, scale, chosen && clock.time != null ? "" : doubt(best, others));
    }

    private String doubt(Pair best, List<Pair> others) {
        String used = "timed by " + describe(best.clock);
        if (isAnothers(best)) {
            return used + ", which seems to belong to '" + owner(best).channel.name()
                    + "'; if that is wrong, give --column and --rate";
        }
        return others.stream()
                .filter(pair -> best.clock.trust != Clock.Trust.NAMED || pair.nearness.compareTo(best.nearness) >= 0)
                .map(Pair::clock)
                .filter(rival -> !rival.agreesWith(best.clock))
                .findFirst()
                .map(rival -> used + ", and not by " + describe(rival) + "; if that is wrong, give "
                        + (rival.time == null
                                ? "--rate " + ChannelChoice.hertz(rival.hz).replace(" Hz", "")
                                : "--time-column " + rival.name))
                .orElse("");
    }

    private static String describe(Clock clock) {
        return "'" + clock.name + "'" + (clock.time == null ? " (" + ChannelChoice.hertz(clock.hz) + ")" : "");
    }

    private Pair owner(Pair pair) {
        return owners.getOrDefault(pair.clock, pair);
    }

    private boolean isAnothers(Pair pair) {
        return owner(pair).nearness.compareTo(pair.nearness) > 0;
    }

    /** A clock that is named after another channel can serve only one that is just as long. */
    private boolean mayBeShared(Pair pair) {
        return owner(pair).nearness.words == 0 || owner(pair).channel.length() == pair.channel.length();
    }

    private List<Pair> pairs(Series channel) {
        List<String> path = Names.path(channel.variable());
        List<List<String>> variableWords = Names.words(channel.variable());
        List<List<String>> columnWords = Names.words(channel.name());
        List<Series> partners = cells.timesInLine(channel, this::isTime);
        List<Pair> pairs = new ArrayList<>();
        for (Clock clock : clocks) {
            Series time = clock.time;
            if (time != null && time.length() != channel.length()) {
                continue;
            }
            if (time != null && time.variable().equals(channel.variable())) {
                pairs.add(new Pair(clock, channel, new Nearness(path.size() + 1, 0)));
            } else if (time == null || !local.contains(time)) {
                Nearness nearness = byName(clock, path, time != null && time.width() > 1 ? columnWords : variableWords);
                if (!clock.needsNamesake || nearness.words > 0) {
                    pairs.add(new Pair(clock, channel, nearness));
                }
            } else if (cells.areMates(time, channel)) {
                pairs.add(new Pair(clock, channel, new Nearness(path.size(), partners.contains(time) ? 1 : 0)));
            }
        }
        return pairs;
    }

    private static Nearness byName(Clock clock, List<String> path, List<List<String>> words) {
        int depth = 0;
        while (depth < Math.min(path.size(), clock.path.size() - 1)
                && path.get(depth).equals(clock.path.get(depth))) {
            depth++;
        }
        List<String> own = words.stream().skip(depth).flatMap(List::stream).toList();
        long shared = clock.words.stream()
                .skip(depth)
                .flatMap(List::stream)
                .filter(word -> own.stream().anyMatch(other -> Names.alike(word, other)))
                .count();
        return new Nearness(depth, (int) shared);
    }
}
