package dev.ringdown.wire.layout;

import dev.ringdown.api.Internal;

/** Keeps the two halves of a surrogate pair together, since UTF-8 cannot hold one alone. */
@Internal
public final class Unicode {
    private Unicode() {}

    public static boolean hasLoneSurrogate(String text) {
        for (int i = 0; i < text.length(); ) {
            int point = text.codePointAt(i);
            if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
                return true;
            }
            i += Character.charCount(point);
        }
        return false;
    }

    public static String beginning(String text, int chars) {
        if (text.length() <= chars) {
            return text;
        }
        return text.substring(0, Character.isHighSurrogate(text.charAt(chars - 1)) ? chars - 1 : chars);
    }
}
