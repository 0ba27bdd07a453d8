package dev.ringdown.cli.options;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The part of each recording that is analysed. */
@Internal
public final class Stretch {
    /** A sample that lies on a bound but for rounding counts as lying on it. */
    private static final double SLACK_SECONDS = 1e-13;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            converter = Bound.class,
            description = "Skip earlier samples. A date, or seconds: the file's own, or since its first date.")
    private @Nullable Timestamp from;

    @Option(names = "--until", paramLabel = "TIME", converter = Bound.class, description = "Skip later samples.")
    private @Nullable Timestamp until;

    public void check() {
        if (from != null && until != null && from.isAbsolute() == until.isAbsolute() && from.compareTo(until) >= 0) {
            throw new UsageException("--from must be earlier than --until");
        }
    }

    /**
     * The frame's samples within the stretch, or null if there are none.
     *
     * @param first the time of the sensor's first sample, from which seconds count if its times are dates
     */
    public @Nullable Frame cut(Frame frame, Timestamp first) {
        int begin = from == null ? 0 : count(frame, first, from, -SLACK_SECONDS);
        int end = until == null ? frame.size() : count(frame, first, until, SLACK_SECONDS);
        if (begin >= end) {
            return null;
        }
        return end - begin == frame.size() ? frame : frame.slice(begin, end);
    }

    private static int count(Frame frame, Timestamp first, Timestamp bound, double slack) {
        return first.isAbsolute() && !bound.isAbsolute()
                ? frame.countUntil(first, bound.secondsSince(Timestamp.ZERO) + slack)
                : frame.countUntil(bound, slack);
    }

    /** A date without a zone is in UTC, as in a recording. */
    public static final class Bound implements ITypeConverter<Timestamp> {
        @Override
        public Timestamp convert(String text) {
            try {
                if (text.matches("[-+]?(\\d{1,11}|\\d{0,11}\\.\\d+)([eE][-+]?\\d{1,2})?")) {
                    return Timestamp.ofSeconds(new BigDecimal(text));
                }
                return text.matches("[-\\d]{10}[T ][\\d:.]+")
                        ? Timestamp.of(
                                LocalDateTime.parse(text.replace(' ', 'T')).toInstant(ZoneOffset.UTC))
                        : new StartTime().convert(text);
            } catch (DateTimeException | IllegalArgumentException | TypeConversionException e) {
                throw new TypeConversionException("'" + text + "' is not a time such as 2.5 or 2026-01-05T10:00:00Z");
            }
        }
    }
}
