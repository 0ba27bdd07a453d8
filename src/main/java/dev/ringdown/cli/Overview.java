package dev.ringdown.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;

/** What {@code ringdown --help} and {@code --version} print. */
@Command(
        name = "ringdown",
        mixinStandardHelpOptions = true,
        versionProvider = Overview.class,
        customSynopsis = "ringdown COMMAND [OPTIONS]",
        description = "Measures the period and damping of ringing machines, from files or Kafka.",
        footerHeading = "%nExamples:%n",
        footer = {"  ringdown demo", "  ringdown analyze recording.csv", "  ringdown run --help"})
final class Overview implements IVersionProvider {
    @Override
    public String[] getVersion() {
        String version = Overview.class.getPackage().getImplementationVersion();
        return new String[] {"ringdown " + (version == null ? "(unpackaged build)" : version)};
    }
}
