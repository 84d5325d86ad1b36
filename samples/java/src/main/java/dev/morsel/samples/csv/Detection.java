package dev.morsel.samples.csv;

import static java.util.stream.Collectors.joining;

import dev.morsel.parse.ParseException;
import dev.morsel.samples.cli.BadInputException;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a file's separator by reading its start with each one. */
final class Detection {
    /** How much of the file is tried. */
    static final int LENGTH = 64 * 1024;

    /** The rows that one separator gave, up to the first error. */
    private record Trial(Separator separator, List<List<String>> rows, boolean failed) {
        boolean givesTable() {
            return !failed
                    && splitRows() == rows.size()
                    && rows.stream().map(List::size).distinct().count() == 1;
        }

        long splitRows() {
            return rows.stream().filter(row -> row.size() > 1).count();
        }
    }

    private Detection() {}

    /** Takes the first {@link #LENGTH} bytes, or all if there are fewer, and the rows to skip. */
    static Separator detect(byte[] start, @Nullable Charset charset, int skip) {
        List<Trial> trials = new ArrayList<>();
        for (Separator separator : Separator.values()) {
            List<List<String>> rows = new ArrayList<>();
            boolean failed = !tryRead(separator, start, charset, rows);
            if (!rows.isEmpty() && Separator.isDeclaration(rows.get(0))) {
                return separator;
            }
            // The cut can fall anywhere: it either breaks the last row or shortens it.
            boolean cut = start.length == LENGTH;
            if (cut && !failed && rows.size() > 1) {
                rows.remove(rows.size() - 1);
            }
            trials.add(new Trial(
                    separator,
                    rows.stream().filter(row -> !Table.isBlank(row)).skip(skip).toList(),
                    failed && !cut));
        }
        return choose(trials);
    }

    private static Separator choose(List<Trial> trials) {
        long most = trials.stream()
                .filter(Trial::givesTable)
                .mapToLong(Trial::splitRows)
                .max()
                .orElse(0);
        List<Separator> fitting = trials.stream()
                .filter(trial -> trial.givesTable() && trial.splitRows() == most)
                .map(Trial::separator)
                .toList();
        if (fitting.size() > 1) {
            throw new BadInputException("the separator is ambiguous: "
                    + fitting.stream().map(Separator::toString).collect(joining(" and "))
                    + " each split the rows evenly. Name one with --separator.");
        }
        // With no table, the likeliest separator gives the most useful error, or else the file has one column.
        return Stream.concat(
                        fitting.stream(),
                        trials.stream()
                                .sorted(Comparator.comparingLong(trial -> -trial.splitRows()))
                                .map(Trial::separator))
                .findFirst()
                .orElseThrow();
    }

    private static boolean tryRead(
            Separator separator, byte[] start, @Nullable Charset charset, List<List<String>> rows) {
        try {
            separator.read(new ByteArrayInputStream(start), charset, (row, line) -> rows.add(row));
            return true;
        } catch (ParseException e) {
            return false;
        }
    }
}
