package dev.morsel.samples;

import static java.util.Comparator.comparing;

import dev.morsel.samples.cli.Console;
import dev.morsel.samples.cli.Sample;
import java.util.List;
import java.util.ServiceLoader;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Runs the sample that the first argument names. */
@Command(
        name = "samples/run",
        synopsisSubcommandLabel = "COMMAND",
        description = "Morsel's samples. Each command explains itself with --help.",
        footer = {"", "In a checkout, also:", "  bench    Runs the benchmarks.", "  kotlin   Runs the Kotlin sample."})
public final class Main extends Sample {
    private Main() {}

    /** Runs a command and exits with its code. */
    public static void main(String[] arguments) {
        System.exit(Console.standard().execute(commandFor(arguments), arguments));
    }

    /** Reflecting on a command is most of the start-up time, so the others are added only for the usage text. */
    static CommandLine commandFor(String... arguments) {
        List<ServiceLoader.Provider<Sample>> all = ServiceLoader.load(Sample.class).stream()
                .sorted(comparing(Main::name))
                .toList();
        List<ServiceLoader.Provider<Sample>> named = all.stream()
                .filter(sample -> arguments.length > 0 && name(sample).equals(arguments[0]))
                .toList();
        CommandLine command = new CommandLine(new Main());
        command.setCommandName(System.getProperty("morsel.launcher", command.getCommandName()));
        for (ServiceLoader.Provider<Sample> sample : named.isEmpty() ? all : named) {
            command.addSubcommand(sample.get());
        }
        return command;
    }

    private static String name(ServiceLoader.Provider<Sample> sample) {
        return sample.type().getAnnotation(Command.class).name();
    }

    @Override
    protected void run() {
        throw usageError("Name a command.");
    }
}
