package dev.ringdown.health;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.AssetKind;
import dev.ringdown.diagnosis.Orders;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The words of an alarm that depend on the machine: the unit of its amplitudes, and what to inspect. */
@Internal
public record Wording(@Nullable AssetKind kind, @Nullable String measuredIn, boolean running, Orders orders) {
    public static final Wording UNDESCRIBED = new Wording(null, null, false, Orders.UNKNOWN);

    /** What has changed. */
    public enum Symptom {
        STIFFER(
                "Look for a hardened mount, a part that now touches, or a part that was removed.",
                "Look for pipe strain, a part that now touches, or a change to the base.",
                "Look for a seized joint or bearing, or for a load that was removed."),
        SOFTER(
                "Look for a cracked or loose mount, or for added weight.",
                "Look for loose hold-down bolts, a soft foot or a cracked base.",
                "Look for a crack, a loose connection, a weakened support or added load."),
        MORE_DAMPED(
                "Look for a crack, a loose joint, or a cable or cover that rubs.",
                "Look for a loose joint, a crack or a part that rubs.",
                "Look for a crack, or a joint that slips."),
        LESS_DAMPED(
                "Look for a worn, hardened or missing damper.",
                "Check the isolators and the base.",
                "Look for a joint that has locked, or a part that no longer bears on the structure."),
        TONE_MOVED(
                "Check the speed and the load of the fan or motor.",
                "Check its speed and its load.",
                "Check the machinery that excites the structure."),
        TONE_CHANGED(
                "Check the fan's balance, its bearing and its mounts.",
                "Check its balance, its alignment and its hold-down bolts.",
                "Check the machinery that excites the structure."),
        TONE_STOPPED(
                "Check that the fan or motor runs.",
                "Check that the machine runs.",
                "Check the machinery that excites the structure."),
        NEW_TONE(
                "Look for a cover or panel that a fan is drumming, and for a missing damper.",
                "Look for a loose guard or support, a rub, or a change of duty.",
                "Look for new machinery nearby, or for a member that the wind excites."),
        GROWING(
                "Look for a loose fastener, a failed damper, or a fan or motor that runs near this frequency.",
                "Look for a loose fastener or a rub, and check whether its speed is near this frequency.",
                "Look for a load that drives the structure at this frequency."),
        LOUDER(
                "Check the bearings and their lubrication, and look for parts that are loose or rub.",
                "Check the bearings and their lubrication, and look for parts that are loose or rub.",
                "Look for a new source of vibration, or for a part that has come loose."),
        RESHAPED(
                "Look for a part that is loose or rubs.",
                "Check its load and the sensor's mounting, then look for a damaged gear or bearing.",
                "Look for a new source of vibration, and check the sensor's mounting."),
        HOT(
                "Check the unit's fans, filters and air path, and its load.",
                "Check its bearings, its lubrication, its cooling and its load.",
                "Look for a source of heat near the sensor.");

        private final String rack;
        private final String rotating;
        private final String structure;

        Symptom(String rack, String rotating, String structure) {
            this.rack = rack;
            this.rotating = rotating;
            this.structure = structure;
        }
    }

    /** Such as "59.2 Hz tone (2×)". */
    public String tone(String digits, double hz) {
        String label = orders.label(hz);
        return digits + " Hz tone" + (label.isEmpty() ? "" : " (" + label + ")");
    }

    /** For a sensor that shows more than ring-downs, or does not. */
    public Wording running(boolean runs) {
        return new Wording(kind, measuredIn, runs, orders);
    }

    /** Of a running machine that is not described, nothing is known that could blame a part. */
    public String advice(Symptom symptom) {
        if (kind == null && (running || symptom == Symptom.LOUDER || symptom == Symptom.RESHAPED)) {
            return "Check whether its speed or load has changed, and inspect the machine if not.";
        }
        if (kind == null || kind == AssetKind.RACK) {
            return symptom.rack;
        }
        return kind.rotates() ? symptom.rotating : symptom.structure;
    }

    /** To three digits, with its unit if that is known. */
    public String amplitude(double value) {
        return String.format(Locale.ROOT, "%.3g", value) + (measuredIn == null ? "" : " " + measuredIn);
    }
}
