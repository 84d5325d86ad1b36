package dev.morsel.benchmarks.harness;

import java.util.List;
import java.util.Locale;

/** Draws the ratios as SVG: bars from 1x on a logarithmic axis, so that twice and half as fast look alike. */
final class Chart {
    private static final int ROW_HEIGHT = 24;
    private static final int TOP = 56;
    private static final int PLOT_WIDTH = 420;
    private static final int MARGIN = 64;
    private static final double CHARACTER_WIDTH = 6.6;

    private final StringBuilder svg = new StringBuilder();
    private final List<Row> rows;
    private final int left;
    private final int lowestPower;
    private final int highestPower;

    private Chart(List<Row> rows) {
        this.rows = rows;
        left = (int) (CHARACTER_WIDTH
                        * rows.stream()
                                .mapToInt(row -> label(row).length())
                                .max()
                                .orElse(0))
                + 32;
        double lowest = 0.5;
        double highest = 2;
        for (Row row : rows) {
            lowest = Math.min(lowest, Math.max(row.ratio().value(), 1.0 / 1024));
            highest = Math.max(highest, Math.min(Math.max(row.ratio().value(), row.target()), 1024));
        }
        lowestPower = (int) Math.floor(log2(lowest));
        highestPower = (int) Math.ceil(log2(highest));
    }

    static String of(List<Row> rows) {
        return new Chart(rows).draw();
    }

    private String draw() {
        int bottom = TOP + ROW_HEIGHT * rows.size();
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>",
                left + PLOT_WIDTH + MARGIN, bottom + 16);
        add("<rect width='100%%' height='100%%' fill='white'/>");
        add("<text x='12' y='20'>Times faster than the peer. Whiskers: 99.9%% confidence. Diamonds: targets.</text>");
        for (int power = lowestPower; power <= highestPower; power++) {
            double x = x(Math.pow(2, power));
            add("<path d='M%.1f %d V%d' stroke='%s'/>", x, TOP - 4, bottom, power == 0 ? "#444" : "#ddd");
            add(
                    "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>",
                    x, TOP - 10, power < 0 ? "1/" + (1 << -power) : (1 << power) + "x");
        }
        for (int i = 0; i < rows.size(); i++) {
            drawRow(rows.get(i), TOP + ROW_HEIGHT * i + ROW_HEIGHT / 2);
        }
        add("</svg>");
        return svg.toString();
    }

    private void drawRow(Row row, int y) {
        Estimate ratio = row.ratio();
        double end = x(ratio.value());
        String label = label(row).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        add("<text x='%d' y='%d' text-anchor='end'>%s</text>", left - 12, y + 4, label);
        add(
                "<path d='M%.1f %d H%.1f' stroke='%s' stroke-width='14'/>",
                x(1), y, end, row.missesTarget() ? "#e69f00" : "#56a4d9");
        if (!Double.isNaN(ratio.error())) {
            add(
                    "<path d='M%.1f %d H%.1f' stroke='#222'/>",
                    x(ratio.value() - ratio.error()), y, x(ratio.value() + ratio.error()));
        }
        if (row.target() > 0) {
            add("<path d='M%.1f %d l4 5 l-4 5 l-4 -5 z' fill='#222'/>", x(row.target()), y - 5);
        }
        add("<text x='%d' y='%d'>%s</text>", left + PLOT_WIDTH + 12, y + 4, Table.times(ratio.value()));
    }

    private static String label(Row row) {
        return row.work() + " vs " + row.peerName();
    }

    private double x(double ratio) {
        double power = ratio <= 0 ? lowestPower : Math.max(lowestPower, Math.min(highestPower, log2(ratio)));
        return left + PLOT_WIDTH * (power - lowestPower) / (highestPower - lowestPower);
    }

    private static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
    private void add(String format, Object... arguments) {
        svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
    }
}
