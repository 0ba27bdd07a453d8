package dev.ringdown.cli.modes;

import static java.util.stream.Collectors.joining;

import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.health.Words;
import dev.ringdown.modes.AveragedSpectra;
import dev.ringdown.modes.CommonClock;
import dev.ringdown.modes.Hits;
import dev.ringdown.modes.ModalAnalysis;
import dev.ringdown.modes.Stretch;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One unit's channels on one clock, and their modes.
 *
 * @param responses the channels of the shapes, in their order
 * @param notes what the user should know of the test
 */
record ModalTest(
        String unit,
        List<Gathered.Waveform> responses,
        Gathered.@Nullable Waveform force,
        List<Stretch> stretches,
        ModalAnalysis analysis,
        List<String> notes) {
    private static final double SAME_RATE = 0.01;

    /** The channels are said to overlap only in part when they share less of the longest than this. */
    private static final double NEARLY_ALL = 0.95;

    /** Independent recordings have a coherence of about 1/8 at their peaks, over eight averages. */
    private static final double LEAST_COHERENCE = 0.3;

    /** Throws a {@link UsageException} that says why, if the channels cannot be analysed together. */
    static ModalTest of(String unit, List<Gathered.Waveform> waveforms, @Nullable String forceName) {
        List<String> notes = new ArrayList<>();
        Gathered.Waveform force = forceName == null ? null : named(unit, waveforms, forceName);
        List<Gathered.Waveform> responses = new ArrayList<>();
        for (Gathered.Waveform each : waveforms) {
            if (!varies(each)) {
                if (each.channel().equals(forceName)) {
                    throw new UsageException(unit + ": the force " + forceName + " never changes");
                }
                notes.add("The channel " + each.channel() + " never changes, and is left out.");
            } else if (!each.channel().equals(forceName)) {
                responses.add(each);
            }
        }
        if (responses.isEmpty()) {
            throw new UsageException(unit + ": there is no channel of response that changes");
        }
        List<Gathered.Waveform> all =
                Stream.concat(responses.stream(), Stream.ofNullable(force)).toList();
        List<Stretch> stretches = onOneClock(unit, all, notes);
        ModalAnalysis analysis = ModalAnalysis.of(stretches, force != null, true);
        if (Double.isNaN(analysis.lowestHz())) {
            throw new UsageException(
                    unit + ": the channels share too few samples in a row; about 80 for each channel are needed");
        }
        requireCommonMotion(unit, all, stretches);
        if (responses.stream()
                        .map(each -> String.valueOf(each.measuredIn()))
                        .distinct()
                        .count()
                > 1) {
            notes.add("The channels are not all in one unit of measurement, so the shapes are not to scale.");
        }
        checkQuality(all, force != null, stretches, notes);
        return new ModalTest(unit, responses, force, stretches, analysis, notes);
    }

    List<String> channels() {
        return responses.stream().map(Gathered.Waveform::channel).toList();
    }

    double seconds() {
        return seconds(stretches);
    }

    private static double seconds(List<Stretch> stretches) {
        return stretches.stream()
                .mapToDouble(stretch -> stretch.size() / stretch.rateHz())
                .sum();
    }

    private static Gathered.Waveform named(String unit, List<Gathered.Waveform> waveforms, String name) {
        return waveforms.stream()
                .filter(each -> each.channel().equals(name))
                .findFirst()
                .orElseThrow(() -> new UsageException("--force: " + unit + " has no channel " + name + "; it has "
                        + waveforms.stream().map(Gathered.Waveform::channel).collect(joining(", "))));
    }

    private static boolean varies(Gathered.Waveform waveform) {
        return waveform.frames().stream()
                        .flatMapToDouble(frame -> Arrays.stream(frame.values()))
                        .filter(Double::isFinite)
                        .distinct()
                        .limit(2)
                        .count()
                > 1;
    }

    private static List<Stretch> onOneClock(String unit, List<Gathered.Waveform> all, List<String> notes) {
        List<Stretch> joined =
                CommonClock.join(all.stream().map(Gathered.Waveform::frames).toList());
        if (joined.isEmpty()) {
            throw new UsageException(unit + ": the channels are not simultaneous, so they have no shape in common. "
                    + all.stream().map(ModalTest::span).collect(joining("; ")));
        }
        double rateHz =
                Collections.max(joined, Comparator.comparingInt(Stretch::size)).rateHz();
        List<Stretch> used = joined.stream()
                .filter(stretch -> Math.abs(stretch.rateHz() / rateHz - 1) < SAME_RATE)
                .toList();
        double longest = all.stream()
                .mapToDouble(each -> each.frames().stream()
                        .mapToDouble(frame -> frame.end().secondsSince(frame.start()))
                        .sum())
                .max()
                .orElse(0);
        if (seconds(used) < NEARLY_ALL * longest) {
            notes.add(Words.fill(
                    "Only # s of # s are used: in the rest, a channel is missing or the rate is another.",
                    seconds(used),
                    longest));
        }
        if (all.stream().map(Gathered.Waveform::file).distinct().count() > 1
                && !used.get(0).start().isAbsolute()) {
            notes.add("The files have no dates, so their clocks are taken to have started together.");
        }
        return used;
    }

    private static String span(Gathered.Waveform waveform) {
        Timestamp from = waveform.frames().stream()
                .map(Frame::start)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        Timestamp until = waveform.frames().stream()
                .map(Frame::end)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return waveform.channel() + " runs from "
                + (from.isAbsolute()
                        ? from.toInstant() + " to " + until.toInstant()
                        : from.rounded(3) + " to " + until.rounded(3) + " s");
    }

    /** Files that were recorded one after another may each begin at 0 s, so only their motion can tell. */
    private static void requireCommonMotion(String unit, List<Gathered.Waveform> all, List<Stretch> stretches) {
        int last = all.size() - 1;
        int[] elsewhere = IntStream.range(0, last)
                .filter(i -> !all.get(i).file().equals(all.get(last).file()))
                .toArray();
        if (elsewhere.length == 0) {
            return;
        }
        AveragedSpectra spectra = AveragedSpectra.of(stretches, true);
        if (Arrays.stream(elsewhere).allMatch(channel -> spectra.coherenceAtPeaks(channel) < LEAST_COHERENCE)) {
            throw new UsageException(unit + ": " + all.get(last).file()
                    + " has no motion in common with the other files, so they seem not simultaneous."
                    + " Shapes need channels that were recorded at once; 'ringdown analyze' reads each by itself");
        }
    }

    private static void checkQuality(
            List<Gathered.Waveform> all, boolean forced, List<Stretch> stretches, List<String> notes) {
        for (int i = 0; i < all.size(); i++) {
            int channel = i;
            stretches.stream()
                    .flatMap(stretch -> Hits.overload(stretch.channel(channel)).stream()
                            .mapToObj(at -> secondsAt(stretches, stretch, at)))
                    .findFirst()
                    .ifPresent(at -> notes.add("The channel " + all.get(channel).channel()
                            + Words.fill(" is overloaded, first at # s. Hit more softly, or widen its range.", at)));
        }
        int last = all.size() - 1;
        for (Stretch stretch : forced ? stretches : List.<Stretch>of()) {
            Hits.in(stretch.channel(last), stretch.rateHz()).stream()
                    .filter(Hits.Hit::bounced)
                    .forEach(hit -> notes.add(Words.fill(
                            "A double hit at # s puts notches into the force's spectrum. Repeat it.",
                            secondsAt(stretches, stretch, hit.at()))));
        }
        for (int i = 0; !forced && i <= last; i++) {
            if (last > 0
                    && !Hits.in(stretches.get(0).channel(i), stretches.get(0).rateHz())
                            .isEmpty()) {
                notes.add("The channel " + all.get(i).channel()
                        + " looks like a hammer's force. If it is, name it with --force.");
            }
        }
    }

    private static double secondsAt(List<Stretch> all, Stretch stretch, int sample) {
        return stretch.start().secondsSince(all.get(0).start()) + sample / stretch.rateHz();
    }
}
