package dev.ringdown.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.ringdown.api.Supported;
import dev.ringdown.cli.job.RunCommand;
import dev.ringdown.cli.options.KafkaOptions;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.pipeline.ClusterJob;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** The job jar's entry point. It takes the settings of {@code ringdown run}, and throws where that would exit. */
@Supported
public final class JobMain {
    /** A Kafka property whose value is a secret, and is not a reference to a variable or a file. */
    private static final Pattern SECRET_PROPERTY = Pattern.compile(
            "(?s)(--kafka-property=)?[\\w.]*(password|secret|jaas\\.config|keystore\\.key)=(?!.*\\$\\{(env|file):).*");

    /** Bounded, since this may run on a thread of the JobManager that nobody can stop. */
    private static final Duration BROKER_WAIT = Duration.ofMinutes(2);

    private JobMain() {}

    public static void main(String[] arguments) {
        Optional<ParseResult> parsed = parse(List.of(arguments), System.getenv());
        if (parsed.isEmpty()) {
            return;
        }
        for (String option : List.of("--state-backend", "--metrics-port", "--metrics-host")) {
            if (parsed.get().hasMatchedOption(option)) {
                LoggerFactory.getLogger(JobMain.class)
                        .warn("{} is not used: the cluster's configuration decides", option);
            }
        }
        CommandSpec spec = parsed.get().commandSpec();
        KafkaOptions kafka =
                (KafkaOptions) requireNonNull(spec.mixins().get("kafka")).userObject();
        RunCommand run = (RunCommand) spec.userObject();
        ClusterJob job = new ClusterJob(
                run.endpoint(),
                run.settings(),
                parsed.get().hasMatchedOption("--parallelism"),
                parsed.get().hasMatchedOption("--checkpoint-interval"));
        kafka.prepareTopics(BROKER_WAIT, () -> false, news -> System.err.println(Terminal.printable(news)));
        job.submit();
    }

    /** The options of {@code run}, from every source of settings; empty if help was asked for, and printed. */
    static Optional<ParseResult> parse(List<String> arguments, Map<String, String> environment) {
        arguments.forEach(JobMain::refuseSecret);
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>(SettingNames.commands());
        commands.put("run", RunCommand::new);
        StringWriter refusal = new StringWriter();
        List<ParseResult> accepted = new ArrayList<>();
        int status = new Main(commands, environment, new PrintWriter(System.out, true, UTF_8), new PrintWriter(refusal))
                .executingWith(parsed -> {
                    if (!CommandLine.printHelpIfRequested(parsed)) {
                        accepted.add(parsed);
                    }
                    return ExitCode.OK;
                })
                .run(Stream.concat(Stream.of("run"), arguments.stream()).toArray(String[]::new));
        if (status != ExitCode.OK) {
            throw new UsageException(refusal.toString().strip());
        }
        for (String option : List.of("--from", "--until", "--output-prefix")) {
            if (accepted.stream().anyMatch(parsed -> parsed.hasMatchedOption(option))) {
                throw new UsageException(option + ": the job jar runs the live job; reprocess with 'ringdown run'");
            }
        }
        return accepted.stream().findFirst();
    }

    private static void refuseSecret(String argument) {
        if (argument.equals("--kafka-password")
                || argument.startsWith("--kafka-password=")
                || SECRET_PROPERTY.matcher(argument).matches()) {
            throw new UsageException("Flink shows a job's arguments on its page and in its log, so they cannot hold a"
                    + " secret; use --kafka-password-file, RINGDOWN_KAFKA_PASSWORD or --kafka-config");
        }
    }
}
