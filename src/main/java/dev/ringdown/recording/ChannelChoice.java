package dev.ringdown.recording;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** Applies {@code --column} to a format that has channels in place of columns. */
final class ChannelChoice {
    private static final int LISTED_IN_MESSAGE = 20;

    private final List<String> wanted;
    private final List<String> missing;
    private final List<String> offered = new ArrayList<>();

    ChannelChoice(ReadOptions options) {
        wanted = options.columns().stream().map(String::strip).toList();
        missing = new ArrayList<>(wanted);
    }

    /** A channel's rate, for a description. */
    static String hertz(double rate) {
        return new BigDecimal(rate, MathContext.DECIMAL32).stripTrailingZeros().toPlainString() + " Hz";
    }

    /** Whether to read this channel. Numbers count from 1. */
    boolean takes(long number, String name) {
        if (offered.size() < LISTED_IN_MESSAGE) {
            offered.add(number + " '" + name + "'");
        }
        List<String> matches = wanted.stream()
                .filter(each -> each.equals(Long.toString(number)) || each.equalsIgnoreCase(name))
                .toList();
        missing.removeAll(matches);
        return wanted.isEmpty() || !matches.isEmpty();
    }

    void requireAllFound(String file) throws RecordingException {
        if (!missing.isEmpty()) {
            throw new RecordingException(
                    file,
                    "there is no channel '" + missing.get(0) + "'; the channels are " + String.join(", ", offered));
        }
    }
}
