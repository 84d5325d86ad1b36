package dev.morsel.benchmarks.harness;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Writes rows as Markdown, padded so that it also reads well in a terminal. */
final class Table {
    private static final List<String> HEADINGS =
            List.of("Work", "Peer", "Ratio", "Target", "Morsel's score", "Peer's score", "B/op", "Peer's B/op");

    private Table() {}

    static String of(List<Row> rows) {
        List<List<String>> lines = new ArrayList<>(List.of(HEADINGS));
        rows.forEach(row -> lines.add(cells(row)));
        int[] widths = IntStream.range(0, HEADINGS.size())
                .map(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        lines.add(1, IntStream.of(widths).mapToObj("-"::repeat).toList());
        return lines.stream().map(line -> pad(line, widths)).collect(joining());
    }

    static String times(double ratio) {
        return String.format(Locale.ROOT, "%.2fx", ratio);
    }

    private static List<String> cells(Row row) {
        Estimate ratio = row.ratio();
        return List.of(
                row.work().replace("|", "\\|"),
                row.peerName().replace("|", "\\|"),
                times(ratio.value())
                        + (Double.isNaN(ratio.error()) ? "" : String.format(Locale.ROOT, " ± %.2f", ratio.error())),
                row.target() == 0 ? "" : times(row.target()) + verdict(row),
                round(row.ours().estimate().value()) + " " + row.ours().unit(),
                round(row.peer().estimate().value()) + " " + row.peer().unit(),
                round(Math.rint(row.ours().allocated() * 100) / 100),
                round(Math.rint(row.peer().allocated() * 100) / 100));
    }

    /** A question mark says that the target lies within the ratio's error. */
    private static String verdict(Row row) {
        boolean doubtful =
                Math.abs(row.ratio().value() - row.target()) < row.ratio().error();
        return (row.missesTarget() ? " missed" : " met") + (doubtful ? "?" : "");
    }

    private static String round(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString()
                : "?";
    }

    private static String pad(List<String> cells, int[] widths) {
        return IntStream.range(0, widths.length)
                .mapToObj(column -> cells.get(column)
                        + " ".repeat(widths[column] - cells.get(column).length()))
                .collect(joining(" | ", "| ", " |\n"));
    }
}
