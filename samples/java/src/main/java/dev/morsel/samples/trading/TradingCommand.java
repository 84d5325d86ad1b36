package dev.morsel.samples.trading;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import dev.morsel.log.Log;
import dev.morsel.log.LogOptions;
import dev.morsel.parse.ParseError;
import dev.morsel.samples.cli.BadInputException;
import dev.morsel.samples.cli.CharsetOption;
import dev.morsel.samples.cli.Failures;
import dev.morsel.samples.cli.Input;
import dev.morsel.samples.cli.Sample;
import dev.morsel.samples.cli.Text;
import dev.morsel.transport.IdleStrategy;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Parses orders, sends them through the log as SBE, and dispatches them to a book. */
@AutoService(Sample.class)
@Command(
        name = "trading",
        description = "Parse orders, send them through the log as SBE messages, and match them in a book.",
        footer = {"", "Each line is one of:", "  order ID buy|sell QUANTITY SYMBOL @ PRICE [\"NOTE\"]", "  cancel ID"})
public final class TradingCommand extends Sample {
    private static final int MAX_ERRORS_SHOWN = 10;
    private static final int MAX_LINE_BYTES = 16 * 1024;
    private static final int TERM_BYTES = 1 << 20;
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    @Parameters(arity = "0..1", paramLabel = "FILE", description = Input.HELP + " Default: a bundled sample.")
    @Nullable
    String file;

    @Option(names = "--schema", description = "Print the schema as SBE's XML, for peers in other languages.")
    boolean printsSchema;

    @Mixin
    CharsetOption encoding = new CharsetOption();

    private long sent;
    private long rejected;

    /** For the launcher. */
    public TradingCommand() {}

    @Override
    protected void run() throws IOException {
        if (printsSchema) {
            try (InputStream in = resource("Trading.sbe.xml")) {
                out().print(new String(in.readAllBytes(), UTF_8));
            }
            return;
        }
        Book book = new Book(out());
        if (file == null) {
            try (InputStream in = resource("orders.txt")) {
                trade(in, book);
            }
        } else {
            Input.read(file, in -> trade(in, book));
        }
        if (sent == 0) {
            throw new BadInputException(source() + ": no line is an order or a cancel");
        }
        book.printSummary();
        out().print("messages: " + sent + ", bad lines: " + rejected + "\n");
    }

    private void trade(InputStream text, Book book) {
        TradingParser parser = new TradingParser();
        parser.maxRecordLength(MAX_LINE_BYTES);
        TradingEncoder encoder = new TradingEncoder();
        TradingDispatcher dispatcher = new TradingDispatcher(book);
        IdleStrategy idle = IdleStrategy.backingOff();
        try (Log log = Log.inMemory(LogOptions.defaults().termLength(TERM_BYTES));
                Subscriber in = log.subscriber();
                Publisher out = log.exclusivePublisher()) {
            for (TradingView line : parser.lines(text, encoding.charset()).onError(this::report)) {
                out.send(encoder, line);
                sent++;
                if (in.poll(dispatcher, 1, idle, PATIENCE) == 0) {
                    throw new IllegalStateException("message " + sent + " was sent but did not arrive");
                }
            }
        }
    }

    private void report(ParseError error) {
        if (++rejected <= MAX_ERRORS_SHOWN) {
            out().flush();
            err().println(source() + ": " + Text.printableLines(Failures.explain(error)));
        }
    }

    private String source() {
        return file == null ? "the sample" : Input.name(file);
    }

    private static InputStream resource(String name) {
        return Objects.requireNonNull(TradingCommand.class.getResourceAsStream(name), name);
    }
}
