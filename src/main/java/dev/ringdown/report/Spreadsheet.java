package dev.ringdown.report;

import dev.ringdown.api.Internal;
import java.util.regex.Pattern;

/** Keeps a user's text from being run as a formula. */
@Internal
public final class Spreadsheet {
    /** Where a formula could begin: at the start, or after a semicolon, at which many locales split despite quotes. */
    private static final Pattern FORMULA_START =
            Pattern.compile("(^|;)(?=[\\s\\p{Z}\"]*[-=+@\uff1d\uff0b\uff0d\uff20])");

    private Spreadsheet() {}

    /** An apostrophe keeps a spreadsheet from running a name as a formula. */
    public static String asText(String name) {
        return FORMULA_START.matcher(name).replaceAll("$1'");
    }
}
