package dev.ringdown.recording.arrays;

import dev.ringdown.recording.TimeScale;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What may time a channel: a vector of times, or a scalar that is named as a rate or an interval. */
final class Clock {
    /** How surely a variable is a clock. */
    enum Trust {
        /** Its name or its type says so. */
        NAMED,
        /** Its name or its shape suggests it: {@code acc_fs} may be a full scale, and a rising column a signal. */
        LIKELY,
        /** It serves only for want of another: {@code rate} may be a shaft's, and 1, 2, 3 may count rows. */
        WEAK
    }

    private static final String END = "\\d*(_k?_?hz|_[mun]?s)?";
    private static final Pattern RATE =
            Pattern.compile("(f_?s|sr|sf|sfreq|s_?rate|fsamp.*|(actual|scan|acq[a-z]*)_?rate)" + END
                    + "|.*samp(le|ling)?_?(rate|freq).*|.*samples_per_sec.*");
    private static final Pattern INTERVAL =
            Pattern.compile("(d_?t|delta_?t|t_?interval|wf_increment|x_?(inc|increment|spacing))" + END
                    + "|(.*_)?(time_?step|sampl(e|ing)_?(time|period|interval))\\d*(_.*)?");
    private static final Pattern WEAK = Pattern.compile("((frame|data)?_?rate|t_?s)" + END);

    /** An abbreviation or a weak word, beside other words. */
    private static final Pattern QUALIFIED = Pattern.compile("(?:.*_)?(fs|sr|dt|rate)\\d*(?:_.*)?");

    private static final Pattern CLOCK_WORD =
            Pattern.compile("^(t|s|ms|hz|fs|sr|dt)$|time(stamp)?s?|sampl(es?|ing)|rate$");
    private static final List<TimeScale> SCALES = List.of(
            TimeScale.SECONDS, TimeScale.MILLISECONDS, TimeScale.MICROSECONDS, TimeScale.NANOSECONDS, TimeScale.DAYS);

    /** A nominal rate is this close to the measured one. */
    private static final double AGREEMENT = 0.02;

    final String name;
    final @Nullable Series time;
    final Trust trust;

    /** In hertz, if a vector's times are seconds. */
    final double hz;

    /** Whether it times only a channel that its name points to, as {@code door_rate} does and {@code decay_rate} cannot. */
    final boolean needsNamesake;

    final List<String> path;

    /** For each part of the path, the words that may point to a channel. */
    final List<List<String>> words;

    private Clock(String name, @Nullable Series time, double hz, Trust trust, boolean needsNamesake) {
        this.name = name;
        this.time = time;
        this.hz = hz;
        this.trust = trust;
        this.needsNamesake = needsNamesake;
        path = Names.path(name);
        words = Names.words(name).stream()
                .map(part -> part.stream()
                        .map(word -> CLOCK_WORD.matcher(word).replaceAll(""))
                        .filter(word -> !word.isEmpty())
                        .toList())
                .toList();
    }

    static Clock of(Series time, Trust trust) {
        return new Clock(time.name(), time, 1 / time.step(), trust, false);
    }

    static Clock given(double hz) {
        return new Clock("--rate", null, hz, Trust.NAMED, false);
    }

    /** Empty unless the scalar's name says that it is a rate or an interval. The unit is empty if none is stated. */
    static Optional<Clock> of(String name, double value, String statedUnit) {
        String plain = Names.plain(name);
        Matcher qualified = QUALIFIED.matcher(plain);
        boolean interval = INTERVAL.matcher(plain).matches();
        boolean needsNamesake = false;
        Trust trust;
        if (RATE.matcher(plain).matches() || interval) {
            trust = Trust.NAMED;
        } else if (WEAK.matcher(plain).matches()) {
            trust = Trust.WEAK;
            interval = plain.startsWith("t");
        } else if (qualified.matches()) {
            needsNamesake = qualified.group(1).equals("rate");
            trust = needsNamesake ? Trust.WEAK : Trust.LIKELY;
            interval = qualified.group(1).equals("dt");
        } else {
            return Optional.empty();
        }
        String unit = statedUnit.isEmpty() ? unitInName(plain) : statedUnit;
        double hz = interval
                ? 1 / (value * TimeScale.named(unit).orElse(TimeScale.SECONDS).seconds())
                : value * (unit.equalsIgnoreCase("kHz") ? 1000 : 1);
        return hz > 0 && Double.isFinite(hz)
                ? Optional.of(new Clock(name, null, hz, trust, needsNamesake))
                : Optional.empty();
    }

    /** The last word, but for "min", "h" and "d", which are likelier a minimum or a channel. */
    private static String unitInName(String plain) {
        return plain.matches(".*k_?hz")
                ? "kHz"
                : plain.substring(plain.lastIndexOf('_') + 1).replaceFirst("^(min|h|d)$", "");
    }

    /** The unit in which this clock's times would have the other's rate. */
    Optional<TimeScale> scaleToMatch(Clock other) {
        return (time == null || time.values().areTimes() ? Stream.of(TimeScale.SECONDS) : SCALES.stream())
                .filter(scale -> Math.abs(hz / scale.seconds() / other.hz - 1) < AGREEMENT)
                .findFirst();
    }

    boolean agreesWith(Clock other) {
        return scaleToMatch(other).isPresent() || other.scaleToMatch(this).isPresent();
    }
}
