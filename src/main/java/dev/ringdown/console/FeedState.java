package dev.ringdown.console;

import java.util.Locale;

/** How far the view can be trusted. */
enum FeedState {
    CONNECTING,
    LOADING,
    LIVE,
    STALE,
    BROKER_DOWN;

    String code() {
        return name().toLowerCase(Locale.ROOT);
    }
}
