package dev.ringdown.recording;

import java.util.regex.Pattern;

/**
 * A line of text that is not blank.
 *
 * @param number counted from 1, with the blank lines
 * @param cut whether the line was too long, so that this is only its beginning
 */
record Line(long number, String text, boolean cut) {
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("\\s*#(N/A|[A-Z/0]+[!?])");

    boolean isComment() {
        return text.stripLeading().startsWith("#")
                && !SPREADSHEET_ERROR.matcher(text).lookingAt();
    }
}
