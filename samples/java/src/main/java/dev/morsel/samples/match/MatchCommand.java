package dev.morsel.samples.match;

import com.google.auto.service.AutoService;
import dev.morsel.bytes.Slice;
import dev.morsel.dsl.Rule;
import dev.morsel.dsl.Rules;
import dev.morsel.parse.Match;
import dev.morsel.parse.ParseError;
import dev.morsel.parse.Records;
import dev.morsel.parse.RuleParser;
import dev.morsel.samples.cli.BadInputException;
import dev.morsel.samples.cli.CharsetOption;
import dev.morsel.samples.cli.Failures;
import dev.morsel.samples.cli.Input;
import dev.morsel.samples.cli.Sample;
import dev.morsel.samples.cli.Text;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the captures of each line as JSON. */
@AutoService(Sample.class)
@Command(
        name = "match",
        description = "Try a grammar without compiling: print each line's captures as JSON.",
        footer = {"", "Example: echo 7:45 | samples/run match \"hour:digit+ ':' minute:digit{2}\""})
public final class MatchCommand extends Sample {
    private static final int MAX_ERRORS_SHOWN = 10;

    @Parameters(index = "0", paramLabel = "GRAMMAR", description = "The notation; each name:e is a capture.")
    String grammar = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "FILE", description = Input.HELP)
    String file = Input.STANDARD;

    @Option(names = "--records", description = "Read records back to back, which may span lines.")
    boolean backToBack;

    @Option(names = "--binary", description = "Read binary records back to back; print bytes in hex.")
    boolean binary;

    @Mixin
    CharsetOption encoding = new CharsetOption();

    private long matched;
    private long failed;

    /** For the launcher. */
    public MatchCommand() {}

    @Override
    protected void run() throws IOException {
        if (binary && encoding.charset() != null) {
            throw usageError("--charset is for text, and cannot go with --binary");
        }
        RuleParser parser = compile();
        Input.read(file, in -> {
            for (Match match : open(parser, flushingBeforeEachRead(in))) {
                out().print(json(match.toRecord()) + "\n");
                matched++;
            }
        });
        if (failed > 0) {
            throw new BadInputException(failed + " of " + (failed + matched) + " lines did not match"
                    + (failed > MAX_ERRORS_SHOWN ? "; the first " + MAX_ERRORS_SHOWN + " are shown" : ""));
        }
    }

    private RuleParser compile() {
        try {
            Rule rule = Rules.parse(grammar);
            return binary ? RuleParser.binary(rule) : new RuleParser(rule);
        } catch (IllegalArgumentException e) {
            String hint =
                    String.valueOf(e.getMessage()).contains("[morsel:needs-binary]") ? "\nHere, pass --binary." : "";
            throw new BadInputException(e.getMessage() + hint, e);
        }
    }

    private Records<Match> open(RuleParser parser, InputStream in) {
        return binary || backToBack
                ? parser.records(in, encoding.charset())
                : parser.lines(in, encoding.charset()).onError(this::report);
    }

    private void report(ParseError error) {
        if (++failed <= MAX_ERRORS_SHOWN) {
            out().flush();
            err().println(Input.name(file) + ": " + Text.printableLines(Failures.explain(error)));
        }
    }

    /** Someone who types a line sees its answer at once, yet a file is not flushed line by line. */
    private InputStream flushingBeforeEachRead(InputStream source) {
        return new FilterInputStream(source) {
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                out().flush();
                return source.read(target, offset, length);
            }
        };
    }

    private static String json(Object value) {
        if (value instanceof Map<?, ?> captures) {
            return captures.entrySet().stream()
                    .map(capture -> json(capture.getKey()) + ":" + json(capture.getValue()))
                    .collect(Collectors.joining(",", "{", "}"));
        } else if (value instanceof List<?> items) {
            return items.stream().map(MatchCommand::json).collect(Collectors.joining(",", "[", "]"));
        } else if (value instanceof Slice bytes) {
            return Text.json(HexFormat.of().formatHex(bytes.toByteArray()));
        }
        // JSON has no number for NaN or an infinity.
        return (value instanceof Number number && Double.isFinite(number.doubleValue()))
                ? number.toString()
                : Text.json(value.toString());
    }
}
