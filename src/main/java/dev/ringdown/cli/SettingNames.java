package dev.ringdown.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The names of every command's settings, which the build lists in the job jar. That jar cannot load the other commands,
 * yet must tell their settings, in a shared file, from a misspelt one.
 */
final class SettingNames {
    private SettingNames() {}

    /** Writes a line for each command: its name, and its options' names. */
    public static void main(String[] arguments) throws IOException {
        StringBuilder text = new StringBuilder();
        Commands.all().forEach((name, command) -> {
            text.append(name);
            for (OptionSpec option :
                    new CommandLine(command.get()).getCommandSpec().options()) {
                text.append(' ').append(option.longestName());
            }
            text.append('\n');
        });
        Files.writeString(Path.of(arguments[0]), text);
    }

    /** Commands that have the listed options and do nothing; the real ones outside the job jar. */
    static Map<String, Supplier<Object>> commands() {
        try (InputStream list = SettingNames.class.getResourceAsStream("setting-names.txt")) {
            if (list == null) {
                return Commands.all();
            }
            Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
            new String(list.readAllBytes(), UTF_8).lines().forEach(line -> {
                List<String> words = List.of(line.split(" ", -1));
                commands.put(words.get(0), () -> withOptions(words.subList(1, words.size())));
            });
            return commands;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static CommandSpec withOptions(List<String> names) {
        CommandSpec command = CommandSpec.create();
        names.forEach(name ->
                command.addOption(OptionSpec.builder(name).type(String[].class).build()));
        return command;
    }
}
