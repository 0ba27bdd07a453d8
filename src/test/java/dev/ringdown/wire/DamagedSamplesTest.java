package dev.ringdown.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.Damage;
import dev.ringdown.Schemas;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.SensorFrame;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DamagedSamplesTest {
    private static final Origin ORIGIN = new Origin("samples", 0, 7);
    private static final String LINE =
            "a\\ b,axis=x,unit=kühler\\,1 x=-1.5e3,n=2i,ok=t,s=\"a \\\"b\\\"\" 1767607200123";
    private static final byte[] SOUND_LINE = "\nm,unit=bystander value=1 5\n".getBytes(UTF_8);
    private static final List<String> JSON = List.of(
            "{\"unit\":\"u\",\"channel\":\"c\",\"time\":1767607200.25,\"rate_hz\":2000,\"values\":[0.01,null]}",
            "{\"unit\":\"u\",\"time\":\"2026-01-05T10:00:00Z\",\"value\":31.5}",
            "{\"unit\":\"u\",\"channel\":\"c\",\"command\":\"relearn\"}");

    private final SampleDecoder decoder = new SampleDecoder();

    @Property(seed = "1", tries = 3000)
    void aDamagedLineCostsNoOther(@ForAll long seed) {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        message.writeBytes(SOUND_LINE);
        message.writeBytes(Damage.bytes(LINE, new Random(seed)));
        message.writeBytes(SOUND_LINE);

        List<Decoded> results = decoder.decodeAll(message.toByteArray(), ORIGIN);

        results.forEach(DamagedSamplesTest::assertSound);
        assertThat(results)
                .filteredOn(result -> result instanceof Decoded.Samples samples
                        && samples.frames().get(0).sensor().unit().equals("bystander"))
                .hasSize(2);
    }

    @Property(seed = "2", tries = 3000)
    void damagedJsonGivesSoundSamplesOrASoundRejection(@ForAll long seed) {
        Random random = new Random(seed);
        String json = JSON.get(random.nextInt(JSON.size()));
        byte[] message = random.nextBoolean() ? Damage.bytes(json, random) : Damage.field(json, random);

        assertThat(decoder.decodeAll(message, ORIGIN)).isNotEmpty().allSatisfy(DamagedSamplesTest::assertSound);
    }

    @Example
    void theSchemaDescribesEachFormOfMessage() {
        JSON.forEach(json -> Schemas.assertFits("sample", json));
    }

    @Example
    void aNameMayHoldControlCharactersAndEmojiButNotHalfOfOne() {
        assertThat(named("a\\n\\u0000\\ud83d\\ude00")).isInstanceOf(Decoded.Samples.class);
        assertThat(((Decoded.Rejected) named("a\\ud83d")).rejection().reason()).isEqualTo("invalid_unit");
    }

    private Decoded named(String unit) {
        return decoder.decode(("{\"time\":1,\"value\":1,\"unit\":\"" + unit + "\"}").getBytes(UTF_8), ORIGIN);
    }

    static void assertSound(Decoded decoded) {
        if (decoded instanceof Decoded.Rejected rejected) {
            Schemas.assertFits("rejection", new String(RejectionJson.encode(rejected.rejection()), UTF_8));
            assertThat(UTF_8.newEncoder().canEncode(rejected.rejection().detail()))
                    .isTrue();
        } else if (decoded instanceof Decoded.Samples samples) {
            for (SensorFrame frame : samples.frames()) {
                assertThat(UTF_8.newEncoder().canEncode(frame.sensor().toString()))
                        .isTrue();
                assertThat(frame.frame().values()).doesNotContain(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
                assertThat(List.of(frame.sensor().unit(), frame.sensor().channel()))
                        .allMatch(name -> !name.isBlank() && name.length() <= 256);
            }
        }
    }
}
