package dev.ringdown;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.estimate.SensorTracker;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
    private static final Pattern EXAMPLE_AND_OUTPUT =
            Pattern.compile("```java\\R(.*?)```.*?```text\\R(.*?)```", Pattern.DOTALL);

    @Test
    void theLibraryExamplePrintsWhatIsShownWithCommonsMathAlone(@TempDir Path folder) throws Exception {
        Matcher readme = EXAMPLE_AND_OUTPUT.matcher(Files.readString(Path.of("README.md")));
        assertThat(readme.find()).isTrue();
        Path source = Files.writeString(folder.resolve("Example.java"), readme.group(1));
        Path output = folder.resolve("output.txt");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Duser.language=en",
                        "-Duser.country=US",
                        "-cp",
                        home(SensorTracker.class) + File.pathSeparator + home(Complex.class),
                        source.toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(java.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            java.destroyForcibly();
        }
        assertThat(Files.readString(output, UTF_8)).contains(readme.group(2).strip());
        assertThat(java.exitValue()).isZero();
    }

    private static Path home(Class<?> type) throws Exception {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}
