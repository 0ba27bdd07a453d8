package dev.ringdown.cli;

import dev.ringdown.cli.analyze.AnalyzeCommand;
import dev.ringdown.cli.bridge.BridgeCommand;
import dev.ringdown.cli.demo.DemoCommand;
import dev.ringdown.cli.diagnose.DiagnoseCommand;
import dev.ringdown.cli.feed.BrokerCommand;
import dev.ringdown.cli.feed.DecodeCommand;
import dev.ringdown.cli.feed.PublishCommand;
import dev.ringdown.cli.feed.SimulateCommand;
import dev.ringdown.cli.job.ActionCommands;
import dev.ringdown.cli.job.ConsoleCommand;
import dev.ringdown.cli.job.DescribeCommand;
import dev.ringdown.cli.job.RelearnCommand;
import dev.ringdown.cli.job.ReplayCommand;
import dev.ringdown.cli.job.ReportCommand;
import dev.ringdown.cli.job.RunCommand;
import dev.ringdown.cli.model.ModelCommand;
import dev.ringdown.cli.modes.ModesCommand;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The commands by name, in the order in which the help lists them. */
final class Commands {
    private Commands() {}

    /** Lambdas, unlike constructor references, leave a command's classes unloaded until it is wanted. */
    static Map<String, Supplier<Object>> all() {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        // The whole system
        commands.put("demo", () -> new DemoCommand());

        // Recordings
        commands.put("analyze", () -> new AnalyzeCommand());
        commands.put("diagnose", () -> new DiagnoseCommand());
        commands.put("modes", () -> new ModesCommand());

        // The Flink job
        commands.put("run", () -> new RunCommand());
        commands.put("replay", () -> new ReplayCommand());
        commands.put("relearn", () -> new RelearnCommand());
        commands.put("describe", () -> new DescribeCommand());

        // Watching it
        commands.put("console", () -> new ConsoleCommand());

        commands.put("acknowledge", () -> new ActionCommands.Acknowledge());
        commands.put("shelve", () -> new ActionCommands.Shelve());
        commands.put("close", () -> new ActionCommands.Close());
        commands.put("retire", () -> new ActionCommands.Retire());
        commands.put("report", () -> new ReportCommand());
        // Connecting sensors
        commands.put("bridge", () -> new BridgeCommand());
        commands.put("decode", () -> new DecodeCommand());

        // Feeding a trial
        commands.put("broker", () -> new BrokerCommand());
        commands.put("publish", () -> new PublishCommand());
        commands.put("simulate", () -> new SimulateCommand());

        // Physics
        commands.put("model", () -> new ModelCommand());

        return commands;
    }
}
