package dev.ringdown.recording.layout;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.MotionUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what a file says that a channel is measured in. Values are never converted, so mg stays a plain label. */
@Internal
public final class UnitLabel {
    private static final int MAX_CHARS = 32;

    /** "accel [g]", "accel (g)", "accel / g" or "accel in g". */
    private static final Pattern IN_NAME =
            Pattern.compile("[(（\\[](?:in )?([^()（）\\[\\]]{1,32})[)）\\]]|(?: / ?| in )(\\S{1,32})$");

    /** A letter alone, as in "sensor (A)" or "wheel (L)", is likelier a name, unless it is one of these. */
    private static final Pattern OTHER_UNIT = Pattern.compile("([nuµμmk]?(V|N|Pa|g|m|Nm|ε)|[nuµμmk][AT]|mG|cm|in|mils?"
            + "|hPa|MPa|m?bar|psi|lbf|m?rad|deg|°[CF]?|%|dB|k?Hz|Gal|LSB|ips"
            + "|(?i:volts?|amperes?|newtons?|pascals?|gauss|counts?|rpm|(micro)?strain))"
            + "(/s(ec)?(\\^?2|²|/s)?|[ ·*]?s\\^?(-[12]|⁻[¹²]))?([ _-]?(?i:rms|pk|peak|pp|p-p|pk-pk))?");

    private static final Pattern ACCELERATION =
            word("acc\\p{L}*|beschl\\p{L}*|vib\\p{L}*|a[xyz]?|g[ -]?f(orce)?[xyz]?");
    private static final Pattern MAGNETIC = word("mag(n\\p{L}*|[xyz])?|field|flux|hall|b[xyz]?");
    private static final Pattern MASS = word("mass|masse|weight|gewicht|poids|peso");
    private static final Pattern FORCE = word("force|kraft|load|thrust|f[xyz]?");

    private UnitLabel() {}

    private static Pattern word(String words) {
        return Pattern.compile("(?<!\\p{L})(?i:" + words + ")(?!\\p{Ll})");
    }

    /**
     * The unit of a channel, or null if the file gives none that can be trusted.
     *
     * @param stated what stands in a place for units, such as a row of them; may be empty
     * @param doubts takes a sentence on a unit that was passed over because it has two meanings
     */
    public static @Nullable String of(String name, String stated, Consumer<String> doubts) {
        String label = known(stated.strip().replaceFirst("^[(\\[](.*)[)\\]]$", "$1"));
        String quantity = name;
        for (Matcher found = IN_NAME.matcher(name); label == null && found.find(); ) {
            label = known(found.group(1) == null ? found.group(2) : found.group(1));
            quantity = name.substring(0, found.start()) + name.substring(found.end());
        }
        MotionUnit motion = label == null ? null : MotionUnit.of(label);
        if (motion != MotionUnit.G) {
            return motion == null ? label : motion.code();
        }
        boolean capital = "G".equals(label);
        if ((capital ? MAGNETIC : MASS).matcher(quantity).find()
                && !ACCELERATION.matcher(quantity).find()) {
            return capital ? "gauss" : "gram";
        }
        if (ACCELERATION.matcher(quantity).find()
                || (!capital && !FORCE.matcher(quantity).find())) {
            return motion.code();
        }
        doubts.accept("the " + label + " of '" + name + "' may be " + (capital ? "gauss" : "grams")
                + ", so it is not taken for an acceleration; if it is one, say so with measured_in in --assets");
        return null;
    }

    private static @Nullable String known(String text) {
        String label = text.strip();
        return label.length() <= MAX_CHARS
                        && (MotionUnit.of(label) != null
                                || OTHER_UNIT.matcher(label).matches())
                ? label
                : null;
    }
}
