package dev.ringdown.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.signal.SensorFrame;
import dev.ringdown.wire.SampleEncoder;
import dev.ringdown.wire.SampleFormat;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasuredInTest {
    private static String rows(String pattern) {
        return IntStream.range(0, 600)
                .mapToObj(i -> String.format(Locale.ROOT, pattern, i / 1000.0, Math.sin(i), Math.cos(i)))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private static List<String> labels(Contents contents) {
        return contents.frames().stream()
                .map(frame -> frame.sensor().channel() + "=" + frame.measuredIn())
                .distinct()
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "accel [g],g,0",
        "accel (m/s²),m/s2,0",
        "Acceleration x (m/s^2),m/s2,0",
        "v / mm/s,mm/s,0",
        "gap in µm,um,0",
        "x (left) [g],g,0",
        "x (left),null,0",
        "sensor (A),null,0",
        "x [mg],mg,0",
        "out (mV),mV,0",
        "AccX [G],g,0",
        "g-force (g),g,0",
        "Bx (G),gauss,0",
        "mass (g),gram,0",
        "Force [g],null,1",
        "x (G),null,1"
    })
    void readsAHeadingAndKeepsItAsTheName(String heading, String unit, int warnings) throws IOException {
        Contents contents = Tables.read("time (s)," + heading + "\n" + rows("%.3f,%.5f"));

        assertThat(labels(contents)).containsExactly(heading + "=" + unit);
        assertThat(contents.warnings()).hasSize(warnings);
    }

    @Test
    void readsARowOfUnitsAndUnitsInCells() throws IOException {
        assertThat(labels(Tables.read("time,x,y\ns,[g],mm/s\n" + rows("%.3f,%.5f,%.5f"))))
                .containsExactly("x=g", "y=mm/s");
        assertThat(labels(Tables.read("time,x,y\n" + rows("%.3f,%.5f g,%.5f")))).containsExactly("x=g", "y=null");
    }

    @Test
    void readsFullWidthBrackets() throws IOException {
        assertThat(labels(Tables.read("time （s）,x （g）\n" + rows("%.3f,%.5f")))).containsExactly("x （g）=g");
    }

    @Test
    void readsLabViewsLabels() throws IOException {
        String head = """
                LabVIEW Measurement\t
                Y_Unit_Label\tVolts\tm/s^2\t
                Delta_X\t0.001\t0.001\t
                ***End_of_Header***\t
                X_Value\tin\tout\tComment
                """;

        assertThat(labels(Tables.read(head + rows("\t%2$.5f\t%3$.5f")))).containsExactly("in=Volts", "out=m/s2");
    }

    @ParameterizedTest
    @CsvSource({"12,G,g", "16,g,gram", "0,NONE,null"})
    void readsTheOrdinateOfAUniversalFile(int type, String label, String unit) throws IOException {
        String axis = "%10d    0    0    0 %-20s %-20s\n";
        String file = "    -1\n    58\nx\n" + "NONE\n".repeat(4) + "    1         0    0         0\n"
                + "         2         3         1  0.00000E+00  1.00000E-03  0.00000E+00\n"
                + axis.formatted(17, "Time", "s") + axis.formatted(type, "NONE", label)
                + axis.formatted(0, "NONE", "NONE").repeat(2) + "  1.00000E+00  2.00000E+00  3.00000E+00\n    -1\n";

        assertThat(labels(Tables.read(file))).containsExactly("x=" + unit);
    }

    @Test
    void aMessageKeepsItsUnitEvenWhereABinaryFrameWasAskedFor() throws IOException {
        SensorFrame frame = Tables.read(message("\"mm/s\"")).frames().get(0);
        byte[] sent = SampleEncoder.encode(frame, SampleFormat.INT16).get(0);

        assertThat(labels(Tables.read(new String(sent, UTF_8) + "\n"))).containsExactly("x=mm/s");
    }

    @ParameterizedTest
    @ValueSource(strings = {"9.81", "[\"g\"]", "\" \"", "\"g\\n\"", "\"thirty-three characters in a label\""})
    void rejectsAUnitThatIsNoShortText(String json) throws IOException {
        Contents contents = Tables.read(message("null") + message(json));

        assertThat(contents.reasons()).containsExactly("2:invalid_measured_in");
        assertThat(labels(contents)).containsExactly("x=null");
    }

    private static String message(String unit) {
        return "{\"unit\":\"p\",\"channel\":\"x\",\"time\":1,\"rate_hz\":10,\"values\":[1,2],\"measured_in\":" + unit
                + "}\n";
    }
}
