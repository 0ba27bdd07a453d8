package dev.ringdown.recording.arrays;

import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.RecordingException;
import dev.ringdown.recording.TimeScale;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides which series are channels, and groups those that share their times. */
final class Grouping {
    /** What the channels of one table share. The scale is that of a vector's times, if the file shows it. */
    record Timing(int length, Clock clock, @Nullable TimeScale scale) {}

    private final Variables variables;
    private final List<Series> all;
    private final Clocks clocks;
    private final List<Series> frequencies;
    private final Set<String> passedOver = new LinkedHashSet<>();
    private final Map<String, Set<String>> channelsByDoubt = new LinkedHashMap<>();
    final Map<Timing, List<Series>> groups = new LinkedHashMap<>();

    Grouping(Variables variables, ReadOptions options) throws RecordingException {
        this.variables = variables;
        all = variables.series(!options.columns().isEmpty());
        String time = options.timeColumn();
        clocks = new Clocks(variables, all, time == null ? List.of() : called(time));
        frequencies = all.stream().filter(Series::isFrequency).toList();
        Set<Series> wanted = new HashSet<>();
        for (String name : options.columns()) {
            wanted.addAll(called(name));
        }
        Double hz = options.rateHz();
        Clocks.Choice given = hz == null ? null : new Clocks.Choice(Clock.given(hz), null, "");
        for (Series each : all) {
            boolean insisted = given != null && options.columns().contains(each.name());
            if ((clocks.isTime(each) && !insisted) || (!wanted.isEmpty() && !wanted.contains(each))) {
                continue;
            }
            Clocks.Choice choice = given != null ? given : clocks.choose(each);
            if (wanted.isEmpty() && (choice == null || isSpectral(each))) {
                passedOver.add(each.variable());
            } else if (choice == null) {
                throw variables.unusable("no time vector or rate goes with '" + each.name() + "'; give --rate");
            } else {
                add(each, choice);
            }
        }
        if (groups.isEmpty()) {
            throw variables.unusable(
                    passedOver.isEmpty()
                            ? "no vector or matrix of real samples was found"
                            : "no waveform has a time vector or a rate; give --rate or --time-column, and --column");
        }
    }

    private void add(Series channel, Clocks.Choice choice) {
        groups.computeIfAbsent(new Timing(channel.length(), choice.clock(), choice.scale()), key -> new ArrayList<>())
                .add(channel);
        if (!choice.doubt().isEmpty()) {
            channelsByDoubt
                    .computeIfAbsent(choice.doubt(), key -> new LinkedHashSet<>())
                    .add(channel.variable());
        }
    }

    /** What was passed over or guessed, without the file's name. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!passedOver.isEmpty()) {
            warnings.add("passed over as spectra, or for want of a time vector or a rate (--column, --rate): "
                    + Variables.listed(passedOver));
        }
        channelsByDoubt.forEach((doubt, channels) ->
                warnings.add(Variables.listed(channels) + (channels.size() == 1 ? " is " : " are ") + doubt));
        return warnings;
    }

    private List<Series> called(String text) throws RecordingException {
        String name = text.strip();
        List<Series> found = all.stream().filter(each -> each.isCalled(name)).toList();
        if (!found.isEmpty()) {
            return found;
        }
        if (name.matches("[1-9]\\d{0,5}") && Integer.parseInt(name) <= all.size()) {
            return List.of(all.get(Integer.parseInt(name) - 1));
        }
        throw variables.unusable("there is no vector or matrix '" + name + "'");
    }

    private boolean isSpectral(Series each) {
        return each.isSpectrum()
                || frequencies.contains(each)
                || (frequencies.stream().anyMatch(axis -> axis.length() == each.length())
                        && !clocks.hasTimeOfLength(each.length()));
    }
}
