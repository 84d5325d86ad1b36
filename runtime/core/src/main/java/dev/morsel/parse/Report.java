package dev.morsel.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.grammar.Printable;
import dev.morsel.internal.vm.Failure;
import dev.morsel.internal.vm.Failure.Found;
import dev.morsel.support.Scan;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Words a failure for people, and places it in its source. */
final class Report {
    /** What the end of the matched range is. */
    enum Extent {
        INPUT,
        LINE,
        /** Just the end of what has arrived, so nothing past the failure is shown: it would depend on the chunks. */
        STREAM
    }

    private static final int MAX_EXPECTED = 12;
    private static final int MAX_RULES = 6;
    private static final int MAX_WORD = 20;
    private static final String WIDE_HINT =
            "; the NUL bytes suggest UTF-16 without a byte-order mark, so give its Charset";
    private static final Set<String> LINE_ENDS = Set.of("a line end", "'\\n'", "'\\r\\n'");

    private final Subject subject;
    private final Failure failure;
    private final boolean binary;
    private final Extent extent;
    private final int at;
    private final int shownEnd;
    private final Place place = new Place();
    private long offset;
    private int placed;

    Report(Subject subject, Failure failure, boolean binary, Extent extent) {
        this.subject = subject;
        this.failure = failure;
        this.binary = binary;
        this.extent = extent;
        at = failure.position();
        boolean isBlamed = at < subject.to && (failure.found() == Found.INPUT || failure.reach() > at);
        int width = !isBlamed ? 0 : binary ? 1 : Scan.utf8Length(Scan.codePoint(subject.array, at, subject.to));
        shownEnd = extent == Extent.STREAM ? Math.max(at + width, Math.min(failure.reach(), subject.to)) : subject.to;
    }

    ParseError error() {
        place.moveTo(subject.startPlace());
        offset = subject.startOffset();
        placed = subject.from;
        List<ParseError.OpenRule> rules = new ArrayList<>();
        for (Failure.Rule rule : failure.rules()) {
            advanceTo(Math.min(rule.start(), at));
            rules.add(new ParseError.OpenRule(rule.name(), offset, place.line, place.column));
        }
        advanceTo(at);
        List<String> expected = failure.expected().stream()
                .map(item -> item.equals(Failure.END_OF_INPUT) ? end() : item)
                .toList();
        String excerpt = binary
                ? Excerpts.hex(subject.array, subject.from, at, shownEnd, offset)
                : Excerpts.text(subject.array, subject.from, at, shownEnd, !UTF_8.equals(subject.charset()));
        String shown = isLeftoverLineEnd() ? "" : "\n" + excerpt;
        String message = where(offset, place.line, place.column) + ": " + cause(expected) + shown + path(rules);
        return new ParseError(offset, place.line, place.column, expected, rules, message);
    }

    private void advanceTo(int index) {
        if (index > placed) {
            place.advance(subject.array, placed, index, binary);
            offset += subject.sourceLength(placed, index);
            placed = index;
        }
    }

    private String where(long byteOffset, long line, long column) {
        return binary && extent != Extent.LINE ? "offset " + byteOffset : "line " + line + ", column " + column;
    }

    private String cause(List<String> expected) {
        boolean truncated = failure.truncated() && (extent == Extent.STREAM || binary);
        String prefix = truncated ? "the input is truncated: " : "";
        if (failure.reason() != null) {
            return prefix + failure.reason();
        }
        if (failure.found() == Found.NOTHING) {
            return prefix + "expected " + alternatives(expected);
        }
        int codePoint = binary || at == subject.to ? ' ' : Scan.codePoint(subject.array, at, subject.to);
        if (codePoint < 0 && failure.found() == Found.INPUT) {
            return prefix + badEncoding();
        }
        return prefix + "expected " + alternatives(expected) + ", found " + found() + (binary ? "" : hint(expected));
    }

    private String hint(List<String> expected) {
        if (looksWide()) {
            return WIDE_HINT;
        } else if (extent == Extent.LINE
                && at == subject.to
                && expected.stream().anyMatch(LINE_ENDS::contains)) {
            return "; a line is matched without its line end, so leave that out of the grammar or use records(...)";
        }
        return isLeftoverLineEnd()
                ? "; the last record stopped before this line end, so end the grammar with eol or use lines(...)"
                : "";
    }

    /** Returns whether a record of text would have to start with the end of a line that has something on it. */
    private boolean isLeftoverLineEnd() {
        return extent == Extent.STREAM
                && !binary
                && at == subject.from
                && at < subject.to
                && Scan.isLineEnd(subject.array[at])
                && place.column > 1;
    }

    private String badEncoding() {
        Charset charset = subject.charset();
        if (charset == null) {
            return "the text has half of a surrogate pair, which UTF-8 cannot encode";
        } else if (!charset.equals(UTF_8)) {
            return "the input is not valid in its encoding, " + charset.name();
        }
        return "byte " + hex(subject.array[at]) + " is not valid UTF-8"
                + (looksWide() ? WIDE_HINT : "; if the encoding is another, give its Charset");
    }

    private boolean looksWide() {
        byte[] bytes = subject.array;
        int first = subject.from;
        return shownEnd - first >= 4
                && ((bytes[first] == 0 && bytes[first + 2] == 0) ^ (bytes[first + 1] == 0 && bytes[first + 3] == 0));
    }

    private String found() {
        byte[] bytes = subject.array;
        if (failure.found() == Found.FENCE) {
            return "the end of the enclosing within(...)";
        } else if (at == subject.to) {
            return end();
        } else if (binary) {
            return hex(bytes[at]);
        }
        int codePoint = Scan.codePoint(bytes, at, subject.to);
        if (codePoint > ' ' && Character.getType(codePoint) == Character.SPACE_SEPARATOR) {
            return String.format(Locale.ROOT, "U+%04X, which only looks like a blank", codePoint);
        }
        int last = at;
        while (last < Math.min(shownEnd, at + MAX_WORD) && Character.isLetterOrDigit(bytes[last])) {
            last++;
        }
        return Printable.quote(last > at ? new String(bytes, at, last - at, UTF_8) : Character.toString(codePoint));
    }

    private String end() {
        return extent == Extent.LINE ? "the end of the line" : Failure.END_OF_INPUT;
    }

    private String path(List<ParseError.OpenRule> rules) {
        if (rules.isEmpty()) {
            return "";
        }
        String names = rules.stream()
                .skip(Math.max(0, rules.size() - MAX_RULES))
                .map(rule -> Printable.escape(rule.name()))
                .collect(Collectors.joining(" > ", rules.size() > MAX_RULES ? "... > " : "", ""));
        ParseError.OpenRule innermost = rules.get(rules.size() - 1);
        String began = rules.size() == 1 || innermost.offset() == offset
                ? ""
                : ", which began at " + where(innermost.offset(), innermost.line(), innermost.column());
        return "\n" + Excerpts.INDENT + "in " + names + began;
    }

    private static String alternatives(List<String> items) {
        if (items.size() > MAX_EXPECTED) {
            return String.join(", ", items.subList(0, MAX_EXPECTED)) + " or " + (items.size() - MAX_EXPECTED) + " more";
        }
        int last = items.size() - 1;
        return last < 1 ? String.join("", items) : String.join(", ", items.subList(0, last)) + " or " + items.get(last);
    }

    private static String hex(byte value) {
        return String.format(Locale.ROOT, "0x%02X", value);
    }
}
