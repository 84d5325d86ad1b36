package dev.morsel.samples.json;

import com.google.auto.service.AutoService;
import dev.morsel.parse.Records;
import dev.morsel.samples.cli.BadInputException;
import dev.morsel.samples.cli.CharsetOption;
import dev.morsel.samples.cli.Input;
import dev.morsel.samples.cli.Sample;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks and formats JSON. */
@AutoService(Sample.class)
@Command(name = "json", description = "Checks a JSON document and prints it indented.")
public final class JsonCommand extends Sample {
    /** The whole document is one record, and is held in memory. */
    private static final int MAX_LENGTH = 1 << 30;

    @Option(names = "--compact", description = "Print no white space.")
    boolean compact;

    @Mixin
    CharsetOption encoding = new CharsetOption();

    @Parameters(paramLabel = "FILE", description = Input.HELP)
    String file = Input.STANDARD;

    /** For the service loader. */
    public JsonCommand() {}

    @Override
    protected void run() throws IOException {
        Input.read(file, this::print);
    }

    private void print(InputStream in) {
        DocumentParser parser = new DocumentParser();
        parser.maxRecordLength(MAX_LENGTH);
        try (Records<DocumentView> records = parser.records(in, encoding.charset())) {
            Iterator<DocumentView> documents = records.iterator();
            if (!documents.hasNext()) {
                throw new BadInputException("is empty, but JSON needs a value");
            }
            new JsonPrinter(out(), compact).print(documents.next().value(), 0);
            out().println();
        }
    }
}
