package dev.ringdown.wire.asset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.ringdown.Schemas;
import dev.ringdown.asset.Asset;
import dev.ringdown.asset.AssetKind;
import dev.ringdown.asset.Bearing;
import dev.ringdown.asset.Description;
import dev.ringdown.asset.IsoGroup;
import dev.ringdown.estimate.Band;
import dev.ringdown.health.Limit;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorPattern;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssetsFileTest {
    private static final Path EXAMPLE = Path.of("examples/assets.yaml");

    @TempDir
    Path folder;

    private AssetsFile read(String name, String text) throws IOException {
        return AssetsFile.read(Files.writeString(folder.resolve(name), text));
    }

    @Test
    void theExampleDescribesAPumpAndARack() throws IOException {
        AssetsFile file = AssetsFile.read(EXAMPLE);
        Asset pump = file.assets().of(new Sensor("plant/pump-3", "x"));
        Description x = pump.describe("x", false);

        assertThat(List.of(x.scale(), pump.describe("overall", false).scale())).containsExactly(10.0, 1.0);
        assertThat(pump.describe("overall", false).readsRms()).isTrue();
        assertThat(x.kind()).isEqualTo(AssetKind.PUMP);
        assertThat(x.iso()).isEqualTo(IsoGroup.GROUP_2_FLEXIBLE);
        assertThat(x.limits()).containsEntry("temperature_warning_c", 95.0);
        Bearing fromGeometry = x.bearings().get(1);
        assertThat(fromGeometry.outer()).isCloseTo(7.092, within(0.001));
        assertThat(fromGeometry.inner()).isCloseTo(8.908, within(0.001));
        assertThat(file.peers()).containsExactly(new SensorPattern("cabinet-*"));
        assertThat(file.bands().get(0).band()).isEqualTo(new Band(5, 80));
    }

    @Test
    void theSchemaTakesTheExampleAndNamesEveryChoice() throws IOException {
        Schemas.assertFits("assets", new YAMLMapper().readTree(EXAMPLE.toFile()).toString());

        JsonNode parts = new ObjectMapper()
                .readTree(Path.of("schemas/assets.schema.json").toFile())
                .get("$defs");
        assertThat(parts.at("/limits/properties").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(Limit.values()).map(Limit::code).toList());
        assertThat(parts.at("/entry/properties").fieldNames()).toIterable().containsAll(AssetKeys.NAMES);
        assertThat(parts.at("/entry/properties/kind/enum"))
                .map(JsonNode::asText)
                .isEqualTo(Stream.of(AssetKind.values()).map(AssetKind::code).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            speed: 1775 | speed: there is no such key; did you mean 'speed_rpm'?
            kind: pmup | kind: 'pmup' is not known; did you mean 'pump'?
            iso_20816: group2-rigid | iso_20816: 'group2-rigid' is not known; did you mean 'group-2-rigid'?
            speed_rpm: -3 | speed_rpm: it must be above 0
            speed_rpm: fast | speed_rpm: 'fast' is not a number
            channels: {x: {mesured_in: g}} | channels.x.mesured_in: there is no such key; did you mean 'measured_in'?
            channels: {x: {measured_in: volts}} | channels.x.measured_in: 'volts' is not known
            channels: {x: g} | channels.x: 'key: value' pairs are expected
            limits: {temperature_warn_c: 5} | limits.temperature_warn_c: there is no such key; did you mean 'temperature_warning_c'?
            limits: {humidity_high_pct: 120} | limits.humidity_high_pct: humidity_high_pct must be from 0 to 100
            bearings: [{outer: 3, inner: 5}] | bearings: the key 'ball' is missing
            bearings: [{outer: 3, balls: 5}] | bearings: give either
            band: [5] | band: [LOW, HIGH] is expected
            peers: false | peers: write 'true'
            """)
    void theReaderAndTheSchemaRefuseAMistake(String line, String refusal) throws IOException {
        String text = "assets:\n  - match: a\n    " + line + "\n";
        String json = new YAMLMapper().readTree(text).toString();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("a.yaml", text))
                .withMessageStartingWith("line 3, " + refusal);
        assertThatThrownBy(() -> Schemas.assertFits("assets", json)).isInstanceOf(AssertionError.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            assets: [{match: a, match: b}] | this key is written twice
            assets: [{kind: pump}] | the key 'match' is missing
            assets: [{match: *}] | needs quotes
            assets: [{match: *pump}] | needs quotes
            assets: [{match: a | not valid YAML
            - match: a | under the key 'assets'
            assets: [{match: a, band: [9, 3]}] | a band must rise
            assets: [[[[[[[[[[[[[[[]]]]]]]]]]]]]]] | nested too deeply
            """)
    void aBrokenFileIsRefused(String text, String refusal) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("a.yaml", text))
                .withMessageStartingWith("line 1")
                .withMessageContaining(refusal);
    }

    @Test
    void emptyFilesJsonAndNamesLikeNumbersAreRead() throws IOException {
        assertThat(read("a.yaml", "# nothing yet\n")).isEqualTo(AssetsFile.NONE);
        assertThat(read("a.yaml", "assets:\n")).isEqualTo(AssetsFile.NONE);
        assertThat(read("a.yaml", "assets:\n  - match: 007\n    band: 20:50\n"))
                .isEqualTo(read("a.json", "{\n\t\"assets\": [{\"match\": \"007\", \"band\": [20, 50]}]\n}"));
    }

    @Test
    void aMergedDescriptionSurvivesACommand() throws IOException {
        AssetsFile file = AssetsFile.read(EXAMPLE);
        Asset merged = file.assets()
                .of(new Sensor("plant/pump-3", "x"))
                .overriddenBy(file.assets().of(new Sensor("cabinet-1", "x")));

        assertThat(merged.channels()).map(Asset.Channel::pattern).containsExactly("*", "overall", "*");
        assertThat(AssetJson.read(AssetJson.write(merged))).isEqualTo(merged);
        assertThat(AssetJson.read(AssetJson.write(Asset.NOTHING))).isEqualTo(Asset.NOTHING);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AssetJson.read("{\"band\":[1,2]}".getBytes(UTF_8)))
                .withMessageContaining("band: it cannot change in a running job");
    }
}
