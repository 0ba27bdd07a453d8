package dev.ringdown.recording.time;

import java.util.Arrays;
import java.util.stream.Stream;

/** The ways in which programs count time in days. */
enum DayCount {
    SPREADSHEET("a spreadsheet's dates", 25_569),
    DATENUM("MATLAB's datenum", 719_529),
    JULIAN("Julian dates", 2_440_587.5),
    DURATION("a spreadsheet's durations", 0);

    private static final double DAY_SECONDS = 86_400;

    /** The years 1995 and 2050, in days since 1970. */
    private static final double FIRST_DAY = 9131;

    private static final double LAST_DAY = 29_220;

    /** The leading digits of the rates at which instruments sample. None is near such a rate times 86,400. */
    private static final double[] USUAL_RATES = {
        1, 1.024, 1.25, 1.28, 1.6, 2, 2.048, 2.5, 2.56, 3, 3.2, 4, 4.096, 5, 5.12, 6, 6.4, 8, 10
    };

    /** A day's count with eight decimals gives its step this well, over a few seconds. */
    private static final double RATE_TOLERANCE = 5e-4;

    /** Rows that come less often would, if read as seconds, have a rate under 86.4 kHz, which an instrument may have. */
    private static final double SLOWEST_HZ = 1;

    /** A clock that has counted seconds for hours does not stamp rows closer than this. */
    private static final double FINEST_UPTIME_STEP = 1e-6;

    private final String description;
    private final double daysAt1970;

    DayCount(String description, double daysAt1970) {
        this.description = description;
        this.daysAt1970 = daysAt1970;
    }

    /** The count that this number would be, if it is in days. */
    static DayCount of(double days) {
        return Stream.of(SPREADSHEET, DATENUM, JULIAN)
                .filter(count -> days - count.daysAt1970 > FIRST_DAY && days - count.daysAt1970 < LAST_DAY)
                .findFirst()
                .orElse(DURATION);
    }

    /** Whether rows this far apart make sense in days, and not in seconds. */
    boolean isShownBy(double step) {
        if (step <= 0) {
            return false;
        }
        double hz = 1 / (step * DAY_SECONDS);
        double leading = hz / Math.pow(10, Math.floor(Math.log10(hz)));
        return (this != DURATION && step < FINEST_UPTIME_STEP)
                || (hz > SLOWEST_HZ - RATE_TOLERANCE
                        && Arrays.stream(USUAL_RATES).anyMatch(rate -> Math.abs(leading / rate - 1) < RATE_TOLERANCE));
    }

    /** What the count reads at the start of 1970. */
    long secondsAt1970() {
        return Math.round(daysAt1970 * DAY_SECONDS);
    }

    String description() {
        return description;
    }
}
