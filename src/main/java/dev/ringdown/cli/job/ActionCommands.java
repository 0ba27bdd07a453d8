package dev.ringdown.cli.job;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.feed.SampleProducer;
import dev.ringdown.cli.options.KafkaOptions;
import dev.ringdown.cli.options.StartTime;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.health.story.Action;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Commands;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The commands with which an operator handles an incident, or retires a sensor. */
@Internal
public abstract class ActionCommands implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "UNIT", description = "The unit's exact name.")
    String unit;

    @Option(names = "--name", paramLabel = "NAME", description = "Who does it (default: your login).")
    String name = System.getProperty("user.name", "");

    @Option(names = "--note", paramLabel = "TEXT", description = "Why, or what was found.")
    String note = "";

    @Mixin
    private KafkaOptions kafka;

    abstract Action action();

    @Override
    public Integer call() {
        Action action;
        try {
            action = action().datedAt(StartTime.now());
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
        try (SampleProducer producer = new SampleProducer(kafka)) {
            producer.send(unit, Commands.act(action));
            producer.finish();
        }
        spec.commandLine()
                .getOut()
                .println(Terminal.printable("Sent '" + action.kind().code() + "' for " + unit
                        + ". If it matches nothing, the job says so on "
                        + kafka.topics().rejected() + "."));
        return 0;
    }

    abstract static class OnIncident extends ActionCommands {
        @Option(
                names = "--incident",
                paramLabel = "ID",
                description = "Its id, or the beginning of that (default: the unit's open incidents).")
        String incident = "";

        Action action(Action.Kind kind, @Nullable Timestamp until) {
            return new Action(kind, unit, "", incident, name, note, null, until);
        }
    }

    /** The command {@code acknowledge}. */
    @Command(
            description = "Records that somebody has seen an incident.",
            footerHeading = "%nExample:%n",
            footer = "  ringdown acknowledge plant/pump-1 --note 'Checked on the next round'")
    public static final class Acknowledge extends OnIncident {
        @Override
        Action action() {
            return action(Action.Kind.ACKNOWLEDGE, null);
        }
    }

    /** The command {@code shelve}. */
    @Command(
            description = "Stops forwarding an incident until a time, or until it gets worse.",
            footerHeading = "%nExample:%n",
            footer = "  ringdown shelve plant/pump-1 --until 2027-01-05T08:00:00Z --note 'Bearing on order'")
    public static final class Shelve extends OnIncident {
        @Option(
                names = "--until",
                required = true,
                paramLabel = "TIME",
                converter = StartTime.class,
                description = "When it comes back, in RFC 3339.")
        private Timestamp until;

        @Override
        Action action() {
            if (until.compareTo(StartTime.now()) <= 0) {
                throw new UsageException("--until must be a date and time in the future");
            }
            return action(Action.Kind.SHELVE, until);
        }
    }

    /** The command {@code close}. */
    @Command(
            description = "Closes an incident with a note. It opens again if it gets worse.",
            footerHeading = "%nExample:%n",
            footer = "  ringdown close plant/pump-1 --note 'Bearing replaced'")
    public static final class Close extends OnIncident {
        @Override
        Action action() {
            return action(Action.Kind.CLOSE, null);
        }
    }

    /** The command {@code retire}. */
    @Command(
            description = "Has the job forget a sensor or a unit that is out of service, and end its anomalies.",
            footerHeading = "%nExample:%n",
            footer = "  ringdown retire plant/pump-1 --channel x --note 'Sensor removed'")
    public static final class Retire extends ActionCommands {
        @Option(names = "--channel", paramLabel = "NAME", description = "Only this channel (default: the whole unit).")
        private String channel = "";

        @Override
        Action action() {
            return new Action(Action.Kind.RETIRE, unit, channel, "", name, note, null, null);
        }
    }
}
