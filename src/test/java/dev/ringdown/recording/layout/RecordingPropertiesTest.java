package dev.ringdown.recording.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.ringdown.recording.Contents;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.RecordingException;
import dev.ringdown.recording.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;

class RecordingPropertiesTest {
    private static final List<String> EXPORTS = Stream.of(
                    LayoutsTest.instruments(), LayoutsTest.layouts(), LayoutsTest.clocks())
            .flatMap(forms -> forms)
            .map(form -> (String) form.get()[1])
            .toList();

    @Property(tries = 25, seed = "1")
    void everySampleComesBackInOrder(
            @ForAll @IntRange(min = 1, max = 1500) int rows,
            @ForAll Separator separator,
            @ForAll boolean decimalComma,
            @ForAll long seed)
            throws IOException {
        String between = switch (separator) {
            case COMMA -> ",";
            case TAB -> "\t";
            case SEMICOLON -> ";";
            case BAR -> " | ";
            case SPACES, SPACE_THEN_COMMAS -> "  ";
        };
        char mark = decimalComma && separator != Separator.COMMA ? ',' : '.';
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("time" + between + "x\n");
        List<String> expected = new ArrayList<>();
        long time = -100;
        for (int i = 0; i < rows; i++) {
            time += 1 + random.nextInt(3);
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(20) - 10);
            text.append((time + between + value + "\n").replace('.', mark));
            expected.add(time + "=" + value);
        }

        assertThat(read(text.toString(), ReadOptions.defaults()).samples("x")).isEqualTo(expected);
    }

    @Property(tries = 1000, seed = "2")
    void anyTextIsReadOrRefusedByName(
            @ForAll
                    @StringLength(max = 40)
                    @Chars({'0', '1', '9', '.', ',', ';', ' ', '\t', '\n', '"', '#', '-', 'e', 't'})
                    String text,
            @ForAll boolean atRate) {
        Throwable thrown =
                catchThrowable(() -> read(text, ReadOptions.defaults().withRateHz(atRate ? 10.0 : null)));

        assertThat(thrown)
                .satisfiesAnyOf(
                        none -> assertThat(none).isNull(),
                        refusal -> assertThat(refusal).isInstanceOf(RecordingException.class));
    }

    @Property(tries = 300, seed = "3")
    void aDamagedExportIsReadInOrderOrRefusedByName(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes =
                Arrays.copyOf(EXPORTS.get(random.nextInt(EXPORTS.size())).getBytes(UTF_8), 1 + random.nextInt(1500));
        byte[] damage = "0123456789,;.:-e \t\n\"#/\0é".getBytes(UTF_8);
        for (int i = random.nextInt(20); i > 0; i--) {
            bytes[random.nextInt(bytes.length)] = damage[random.nextInt(damage.length)];
        }
        try {
            Contents contents = Tables.read(bytes, ReadOptions.defaults());
            contents.channels()
                    .forEach(channel ->
                            assertThat(Tables.times(contents, channel)).isSorted());
        } catch (RecordingException refusal) {
            assertThat(refusal).hasMessageContaining(".csv: ").hasMessageNotContaining("null");
        }
    }

    private static Contents read(String text, ReadOptions options) throws IOException {
        Path file = Files.createTempFile("recording", ".txt");
        try {
            return Contents.of(Files.writeString(file, text), options);
        } finally {
            Files.delete(file);
        }
    }
}
