package dev.ringdown.recording;

/**
 * A line of text that is not blank.
 *
 * @param number counted from 1, with the blank lines
 * @param cut whether the line was too long, so that this is only its beginning
 */
record Line(long number, String text, boolean cut) {
    boolean isComment() {
        return text.stripLeading().startsWith("#");
    }
}
