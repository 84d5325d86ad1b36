package dev.morsel.samples.logstats;

import dev.morsel.parse.ParseError;
import dev.morsel.parse.Records;
import dev.morsel.samples.cli.BadInputException;
import dev.morsel.samples.cli.Failures;
import dev.morsel.samples.cli.Text;
import dev.morsel.transport.Publisher;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses access logs and publishes each line, straight from its view. */
final class LogReader {
    /** Servers cap the request and each header at 8 KiB, and escape a byte as four. */
    static final int MAX_LINE_LENGTH = 128 * 1024;

    /** A message is never longer than its line by more than this: its header, fixed fields and lengths. */
    private static final int MESSAGE_OVERHEAD = 64;

    private static final int ERRORS_SHOWN = 10;

    private final HitParser parser = new HitParser();
    private final HitEncoder encoder = new HitEncoder();
    private final Publisher publisher;
    private final @Nullable Charset charset;
    private final PrintWriter err;
    private final Progress progress;
    /** Errors wait here until a line parses, as a file that is no access log gets only one message. */
    private final List<String> waiting = new ArrayList<>();

    private long accepted;
    private long rejected;
    private int shown;

    LogReader(Publisher publisher, @Nullable Charset charset, PrintWriter err, Progress progress) {
        this.publisher = publisher;
        this.charset = charset;
        this.err = err;
        this.progress = progress;
        // A channel with short terms cannot carry the longest lines, which are then reported like any other bad one.
        parser.maxRecordLength(Math.min(MAX_LINE_LENGTH, publisher.maxMessageLength() - MESSAGE_OVERHEAD));
    }

    void read(String name, InputStream in) {
        long acceptedBefore = accepted;
        long rejectedBefore = rejected;
        try (Records<HitView> hits = parser.lines(in, charset)) {
            for (HitView hit : hits.onError(error -> reject(error, rejected == rejectedBefore))) {
                publisher.send(encoder, hit);
                progress.update(name, ++accepted);
                if (!waiting.isEmpty()) {
                    showErrors(name);
                }
            }
        } finally {
            progress.clear();
        }
        if (accepted == acceptedBefore && rejected > rejectedBefore) {
            throw new BadInputException(
                    "no line is in the common or combined log format. The first fails at " + waiting.get(0));
        }
        showErrors(name);
    }

    long accepted() {
        return accepted;
    }

    long rejected() {
        return rejected;
    }

    private void reject(ParseError error, boolean firstInFile) {
        if (++rejected <= ERRORS_SHOWN || firstInFile) {
            waiting.add(Failures.explain(error));
        }
    }

    private void showErrors(String name) {
        progress.clear();
        for (String message : waiting) {
            if (shown++ < ERRORS_SHOWN) {
                err.println(name + ": " + Text.printableLines(message));
            }
        }
        waiting.clear();
    }
}
