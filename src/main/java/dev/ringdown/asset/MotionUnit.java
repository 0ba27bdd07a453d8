package dev.ringdown.asset;

import dev.ringdown.api.Internal;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A unit of acceleration, velocity or displacement, from which a velocity can be worked out. */
@Internal
public enum MotionUnit {
    G("g", 2, 9.80665),
    M_S2("m/s2", 2, 1),
    MM_S("mm/s", 1, 1e-3),
    IN_S("in/s", 1, 0.0254),
    UM("um", 0, 1e-6),
    MM("mm", 0, 1e-3);

    private final String code;
    private final int derivative;
    private final double inSi;

    MotionUnit(String code, int derivative, double inSi) {
        this.code = code;
        this.derivative = derivative;
        this.inSi = inSi;
    }

    /** Reads the usual spellings, such as m/s² and µm. Null for any other unit, such as volts. */
    public static @Nullable MotionUnit of(String label) {
        String plain = label.strip()
                .toLowerCase(Locale.ROOT)
                .replace("²", "2")
                .replace("^", "")
                .replace("/s/s", "/s2")
                .replace("sec", "s")
                .replace('µ', 'u')
                .replace('μ', 'u')
                .replace(" ", "");
        return Stream.of(values())
                .filter(unit -> unit.code.equals(plain.equals("ips") ? "in/s" : plain))
                .findFirst()
                .orElse(null);
    }

    public String code() {
        return code;
    }

    /** Which derivative of the displacement it measures: 0, 1 or 2. */
    public int derivative() {
        return derivative;
    }

    /** One of it in metres and seconds. */
    public double inSi() {
        return inSi;
    }
}
