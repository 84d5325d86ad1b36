package dev.morsel.samples.csv;

import com.google.auto.service.AutoService;
import dev.morsel.samples.cli.CharsetOption;
import dev.morsel.samples.cli.Input;
import dev.morsel.samples.cli.Sample;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Converts CSV of any size to JSON. */
@AutoService(Sample.class)
@Command(name = "csv", description = "Converts CSV to a JSON array, with an object for each row.")
public final class CsvCommand extends Sample {
    @Option(
            names = "--separator",
            paramLabel = "NAME",
            description = "One of ${COMPLETION-CANDIDATES}. Default: detected.")
    @Nullable
    Separator separator;

    @Option(
            names = "--skip",
            paramLabel = "N",
            description = "Skip the first N rows, such as a title. Blank lines do not count.")
    int skip;

    @Option(names = "--no-header", description = "Print every row as an array, whatever its length.")
    boolean noHeader;

    @Mixin
    CharsetOption encoding = new CharsetOption();

    @Parameters(paramLabel = "FILE", description = Input.HELP)
    String file = Input.STANDARD;

    /** For the service loader. */
    public CsvCommand() {}

    @Override
    protected void run() throws IOException {
        if (skip < 0) {
            throw usageError("--skip must not be negative, but is " + skip);
        }
        Input.read(file, this::convert);
    }

    private void convert(InputStream in) throws IOException {
        byte[] start = in.readNBytes(Detection.LENGTH);
        Separator chosen = separator != null ? separator : Detection.detect(start, encoding.charset(), skip);
        Table table = new Table(out(), chosen, !noHeader, skip);
        chosen.read(new SequenceInputStream(new ByteArrayInputStream(start), in), encoding.charset(), table::add);
        table.end();
    }
}
