package dev.ringdown.recording.matlab;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.Recording;
import dev.ringdown.recording.arrays.ArrayRecording;
import dev.ringdown.recording.arrays.Variables;
import java.io.IOException;
import java.io.InputStream;

/** A .mat file of version 4 or 5. Version 7.3 is HDF5. */
@Internal
public final class MatlabFile {
    private MatlabFile() {}

    /** Whether a file's first bytes, as ISO 8859-1, are those of version 4, which has no signature. */
    public static boolean isVersion4(String start) {
        return Version4.begins(start);
    }

    public static Recording open(InputStream in, boolean version4, String file, ReadOptions options, String unit)
            throws IOException {
        Variables variables = new Variables(file);
        try (in) {
            if (version4) {
                variables.attempt("the file", () -> Version4.read(in, variables));
            } else {
                variables.attempt("the file", () -> Version5.read(in, variables));
            }
        }
        return ArrayRecording.open(variables, version4 ? "MATLAB 4" : "MATLAB 5", options, unit);
    }
}
