package dev.morsel.samples.logstats;

import com.google.auto.service.AutoService;
import dev.morsel.samples.cli.BadInputException;
import dev.morsel.samples.cli.CharsetOption;
import dev.morsel.samples.cli.Console;
import dev.morsel.samples.cli.Input;
import dev.morsel.samples.cli.Sample;
import dev.morsel.transport.SendException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Parses access logs on one thread, sends each line as a message, and counts on another thread. */
@AutoService(Sample.class)
@Command(name = "logstats", description = "Summarises Apache and nginx access logs.")
public final class LogStatsCommand extends Sample {
    private static final String BUNDLED = "sample-access.log";
    private static final int TOP = 10;

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Option(
            names = "--channel",
            paramLabel = "URI",
            description = "Send over Aeron, such as aeron:ipc, and not the embedded log.")
    @Nullable
    String channel;

    @Mixin
    CharsetOption encoding = new CharsetOption();

    @Parameters(
            paramLabel = "FILE",
            description = "Logs, plain or gzip; - is standard input. Default: a bundled sample.")
    List<String> files = new ArrayList<>();

    /** For the service loader. */
    public LogStatsCommand() {}

    @Override
    protected void run() throws IOException {
        for (String file : files) {
            Input.check(file);
        }
        Statistics statistics = new Statistics();
        LogReader reader;
        try (Carrier carrier = channel == null ? Carrier.embeddedLog() : Carrier.aeron(channel);
                Receiver receiver = new Receiver(carrier.subscriber(), statistics)) {
            reader = new LogReader(
                    carrier.publisher(), encoding.charset(), err(), new Progress(err(), Console.errorIsTerminal()));
            readAll(reader);
            receiver.await(reader.accepted());
        } catch (SendException e) {
            throw new BadInputException("cannot send: " + e.getMessage(), e);
        }
        if (reader.accepted() == 0) {
            throw new BadInputException(
                    String.join(", ", files.stream().map(Input::name).toList()) + ": no lines to read");
        }
        if (json) {
            JsonReport.write(out(), statistics, reader.rejected(), TOP);
        } else {
            TextReport.write(out(), statistics, reader.rejected(), TOP);
        }
    }

    private void readAll(LogReader reader) throws IOException {
        if (files.isEmpty()) {
            err().println("No file was named, so this is a bundled sample.");
            try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream(BUNDLED))) {
                reader.read(BUNDLED, in);
            }
        }
        for (String file : files) {
            Input.read(file, in -> reader.read(Input.name(file), in));
        }
    }
}
