package dev.ringdown.recording.arrays;

import java.math.BigDecimal;

/** MATLAB's serial dates, which count days from the year 0. */
final class Datenums {
    private static final double YEAR_1900 = 693_962;
    private static final double YEAR_1970 = 719_529;
    private static final double YEAR_2100 = 767_011;
    private static final double MICROS_PER_DAY = 86_400e6;

    /** A little over a minute, in days. Longer steps are as likely to be the seconds of a clock that has run for a week. */
    private static final double LONGEST_LIKELY_STEP = 7e-4;

    private Datenums() {}

    static boolean couldBe(Series time) {
        double middle = time.at(time.length() / 2);
        return !time.values().areTimes() && middle > YEAR_1900 && middle < YEAR_2100;
    }

    static boolean areLikely(Series time) {
        return time.step() < LONGEST_LIKELY_STEP || Names.plain(time.variable()).contains("date");
    }

    static Series since1970(Series days) {
        Values times = Values.ofTimes(
                row -> Double.isFinite(days.at(row))
                        ? Math.round((days.at(row) - YEAR_1970) * MICROS_PER_DAY)
                        : Long.MIN_VALUE,
                new BigDecimal("1e-6"));
        return new Series(days.variable(), days.column(), days.width(), days.length(), times);
    }
}
