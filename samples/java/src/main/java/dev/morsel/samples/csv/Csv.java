package dev.morsel.samples.csv;

import dev.morsel.annotation.Grammar;
import java.util.List;

/**
 * A row as RFC 4180 defines it, with any line end and the blank lines after it. A grammar is compiled for its literals,
 * so each separator has its own.
 */
public final class Csv {
    private Csv() {}

    /** Fields between commas. */
    // docs:start csv-grammar
    @Grammar(value = """
                    (fields:quoted(csv) | !'"' fields:[^,\\r\\n]*) % ',' (eol+ | eof)
                    """, accepts = "1,\"two, \"\"2\"\"\",\r\n", rejects = "1,\"never closed\n")
    public record Commas(List<String> fields) {}
    // docs:end csv-grammar

    @Grammar("(fields:quoted(csv) | !'\"' fields:[^;\\r\\n]*) % ';' (eol+ | eof)")
    record Semicolons(List<String> fields) {}

    @Grammar("(fields:quoted(csv) | !'\"' fields:[^\\t\\r\\n]*) % '\\t' (eol+ | eof)")
    record Tabs(List<String> fields) {}

    @Grammar("(fields:quoted(csv) | !'\"' fields:[^|\\r\\n]*) % '|' (eol+ | eof)")
    record Pipes(List<String> fields) {}
}
