package dev.ringdown.diagnosis;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Bearing;
import java.util.ArrayList;
import java.util.List;

/**
 * Names frequencies after what makes them.
 *
 * @param shaftHz NaN where the speed is not known, and nothing can be named
 */
@Internal
public record Orders(double shaftHz, List<Bearing> bearings) {

    public static final Orders UNKNOWN = new Orders(Double.NaN, List.of());

    /** Rolling elements slip, so a defect's frequency lies within this share of what the geometry gives. */
    static final double SLIP = 0.02;

    private static final double SHAFT_TOLERANCE = 0.005;
    private static final int DEFECT_HARMONICS = 4;

    /** One part of one bearing. The label says which bearing, where there are several. */
    record Defect(Cause cause, double order, double sidebandOrder, String label) {}

    List<Defect> defects() {
        List<Defect> defects = new ArrayList<>();
        for (int i = 0; i < bearings.size(); i++) {
            Bearing bearing = bearings.get(i);
            String of = bearings.size() > 1 ? " of bearing " + (i + 1) : "";
            double cage = bearing.outer() / (bearing.outer() + bearing.inner());
            // A defect that turns passes through the load, which modulates its impacts.
            defects.add(new Defect(Cause.OUTER_RACE, bearing.outer(), 0, Cause.OUTER_RACE.label() + of));
            defects.add(new Defect(Cause.INNER_RACE, bearing.inner(), 1, Cause.INNER_RACE.label() + of));
            defects.add(new Defect(Cause.ROLLING_ELEMENT, bearing.ball(), cage, Cause.ROLLING_ELEMENT.label() + of));
            defects.add(new Defect(Cause.CAGE, cage, 0, Cause.CAGE.label() + of));
        }
        defects.removeIf(defect -> !(defect.order() > 0));
        return defects;
    }

    /** Such as "2×", "3.59×, outer race" or "7.18×, 2 × outer race". Empty without a speed. */
    public String label(double hz) {
        double order = hz / shaftHz;
        if (!Double.isFinite(order)) {
            return "";
        } else if (Math.abs(order / Math.rint(order) - 1) < SHAFT_TOLERANCE) {
            return Math.round(order) + "×";
        }
        String label = Finding.digits(order) + "×";
        double nearest = SLIP / 2;
        String part = "";
        for (Defect defect : defects()) {
            long harmonic = Math.round(order / defect.order());
            double off = Math.abs(order / ((double) harmonic * defect.order()) - 1);
            if (harmonic <= DEFECT_HARMONICS && off < nearest) {
                nearest = off;
                part = ", " + (harmonic == 1 ? "" : harmonic + " × ") + defect.label();
            }
        }
        return label + part;
    }
}
