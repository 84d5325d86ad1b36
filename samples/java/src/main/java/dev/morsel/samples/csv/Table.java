package dev.morsel.samples.csv;

import static java.util.stream.Collectors.joining;

import dev.morsel.samples.cli.BadInputException;
import dev.morsel.samples.cli.Text;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** Prints rows as a JSON array: of objects that the header names, or else of arrays. */
final class Table {
    private final PrintWriter out;
    private final Separator separator;
    private final boolean hasHeader;
    private final int skip;
    private List<String> names = List.of();
    private long rows;
    private long printed;

    Table(PrintWriter out, Separator separator, boolean hasHeader, int skip) {
        this.out = out;
        this.separator = separator;
        this.hasHeader = hasHeader;
        this.skip = skip;
    }

    static boolean isBlank(List<String> row) {
        return row.size() == 1 && row.get(0).isBlank();
    }

    void add(List<String> row, LongSupplier line) {
        // In a table of one column, a quoted empty field or a space is a value.
        boolean padding = (isBlank(row) && names.size() != 1) || (rows == 0 && Separator.isDeclaration(row));
        // Spreadsheets write an empty row as its separators.
        boolean empty = hasHeader && row.size() > 1 && filled(row) == 0;
        if (padding || empty || ++rows <= skip) {
            return;
        }
        if (!hasHeader) {
            print(row.stream().map(Text::json).collect(joining(",", "[", "]")));
        } else if (names.isEmpty()) {
            readHeader(row);
        } else if (row.size() >= names.size() && filled(row) <= names.size()) {
            print(IntStream.range(0, names.size())
                    .mapToObj(column -> names.get(column) + ":" + Text.json(row.get(column)))
                    .collect(joining(",", "{", "}")));
        } else {
            throw new BadInputException("line " + line.getAsLong() + " has " + fields(row) + " but the header has "
                    + fields(names)
                    + ", with a " + separator + " as the separator. If a title stands above the header, use --skip;"
                    + " otherwise try --separator or --no-header.");
        }
    }

    void end() {
        if (hasHeader && names.isEmpty()) {
            throw new BadInputException("has no header row");
        }
        out.println(printed == 0 ? "[]" : "\n]");
    }

    private void readHeader(List<String> row) {
        names = row.stream()
                .limit(filled(row))
                .map(String::strip)
                .map(Text::json)
                .toList();
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name)) {
                throw new BadInputException(
                        "the header names two columns " + name
                                + ", so one would be lost. If a title stands above the header, use --skip; otherwise --no-header.");
            }
        }
    }

    private void print(String json) {
        out.append(printed++ == 0 ? "[\n  " : ",\n  ").append(json);
    }

    /** Returns how many fields there are without the empty ones at the end, which a trailing separator leaves. */
    private static int filled(List<String> row) {
        int count = row.size();
        while (count > 0 && row.get(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }

    private static String fields(List<String> row) {
        return row.size() + (row.size() == 1 ? " field" : " fields");
    }
}
