package dev.ringdown.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The script's own logic, with short scripts in the place of Maven and Java. CI also runs it with the real ones. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(60)
class LauncherTest {
    @TempDir
    Path folder;

    private Path project;
    private Path tools;

    @BeforeEach
    void layOutAProject() throws IOException {
        project = Files.createDirectory(folder.resolve("my project"));
        Files.createDirectories(project.resolve("src/main"));
        Files.writeString(project.resolve("pom.xml"), "");
        Files.copy(Path.of("ringdown"), project.resolve("ringdown"), COPY_ATTRIBUTES);
        tools = Files.createDirectory(folder.resolve("bin"));
        Files.createSymbolicLink(tools.resolve("link"), Path.of("../my project/ringdown"));
        tool("java", "for last; do :; done; echo \"$$ $last\"; exit 7");
        tool("mvn", """
                echo chatter; echo built >> builds; sleep 0.3
                mkdir target/launcher/build; cd target/launcher/build; touch ringdown.jar classpath
                """);
    }

    @Test
    void twoAtOnceBuildOnceAndBecomeTheProgram() throws Exception {
        Process first = launch();
        Process second = launch();

        assertThat(finish(first).out()).isEqualTo(first.pid() + " two words\n");
        assertThat(finish(second).status()).isEqualTo(7);
        assertThat(project.resolve("builds")).hasContent("built");
    }

    @Test
    void aNewerSourceIsBuiltAndAFailedBuildRunsNothing() throws Exception {
        assertThat(finish(launch()).status()).isEqualTo(7);
        tool("mvn", "echo cannot compile; exit 1");
        assertThat(finish(launch()).status()).isEqualTo(7);

        Path source = Files.writeString(project.resolve("src/main/A.java"), "");
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
        Outcome outcome = finish(launch());

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains("cannot compile", "the build failed");
    }

    private void tool(String name, String script) throws IOException {
        Path file = Files.writeString(tools.resolve(name), "#!/bin/sh\n" + script);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }

    private Process launch() throws IOException {
        ProcessBuilder builder = new ProcessBuilder(tools.resolve("link").toString(), "two words");
        builder.environment().put("JAVA_HOME", folder.toString());
        builder.environment().put("PATH", tools + ":" + System.getenv("PATH"));
        return builder.directory(folder.toFile()).start();
    }

    private static Outcome finish(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Outcome(process.waitFor(), out, err);
    }
}
