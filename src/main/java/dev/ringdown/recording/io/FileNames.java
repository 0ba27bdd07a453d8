package dev.ringdown.recording.io;

import dev.ringdown.api.Internal;
import java.util.regex.Pattern;

/** What a file's name says about its kind. */
@Internal
public final class FileNames {
    /** Digits after a dot belong to a date or a counter, as in {@code 2004.02.12.10.32.39} and {@code run.001}. */
    private static final Pattern WITH_EXTENSION = Pattern.compile("(?s).*\\.\\d*\\p{Alpha}\\p{Alnum}*");

    private FileNames() {}

    public static boolean lacksExtension(String name) {
        return !WITH_EXTENSION.matcher(name).matches();
    }
}
