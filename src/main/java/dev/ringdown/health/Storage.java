package dev.ringdown.health;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Pieces of the rules' stored state. */
final class Storage {
    private Storage() {}

    static void requireVersion(DataInput in, int known, String what) throws IOException {
        int version = in.readUnsignedByte();
        if (version != known) {
            throw new IOException(what + " has format " + version + ", which needs a newer Ringdown");
        }
    }

    static void writeEpisode(DataOutput out, @Nullable Episode episode) throws IOException {
        out.writeBoolean(episode != null);
        if (episode != null) {
            episode.writeTo(out);
        }
    }

    static @Nullable Episode readEpisode(DataInput in, AnomalyType type) throws IOException {
        return in.readBoolean() ? Episode.readFrom(in, type) : null;
    }
}
