package dev.morsel.samples.logstats;

import dev.morsel.samples.cli.Text;
import java.io.PrintWriter;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** The statistics, for people. */
final class TextReport {
    private static final int BAR_WIDTH = 40;

    private TextReport() {}

    static void write(PrintWriter out, Statistics statistics, long rejected, int top) {
        Timeline timeline = statistics.timeline;
        out.printf(Locale.ROOT, "Requests  %,d%n", statistics.requests());
        out.printf(Locale.ROOT, "Rejected  %,d%n", rejected);
        out.printf(Locale.ROOT, "Bytes     %,d%n", statistics.bytes());
        out.printf("Period    %s to %s%n", timeline.first(), timeline.last());
        out.printf("%nStatuses%n");
        statistics
                .statuses()
                .forEach((status, count) -> out.printf(
                        Locale.ROOT, "%,13d  %s  %5.1f%%%n", count, status, 100.0 * count / statistics.requests()));
        writeTop(out, "paths", statistics.paths, top);
        writeTop(out, "hosts", statistics.hosts, top);
        writeChart(out, timeline);
    }

    private static void writeTop(PrintWriter out, String what, TopCounts counts, int top) {
        if (counts.isExact()) {
            out.printf(Locale.ROOT, "%nTop %s, of %,d%n", what, counts.distinct());
        } else {
            out.printf(
                    Locale.ROOT,
                    "%nTop %s (approximate: too many to track, so one with up to %,d requests may be missing)%n",
                    what,
                    counts.maxError());
        }
        for (TopCounts.Entry entry : counts.top(top)) {
            String doubt =
                    entry.missed() == 0 ? "" : String.format(Locale.ROOT, "  (or up to %,d more)", entry.missed());
            out.printf(Locale.ROOT, "%,13d  %s%s%n", entry.count(), Text.printable(entry.key()), doubt);
        }
    }

    private static void writeChart(PrintWriter out, Timeline timeline) {
        long seconds = timeline.secondsPerBar();
        String pattern =
                "uuuu-MM-dd" + (seconds < Timeline.DAY ? " HH:mm" : "") + (seconds < Timeline.MINUTE ? ":ss" : "");
        DateTimeFormatter label =
                DateTimeFormatter.ofPattern(pattern, Locale.ROOT).withZone(ZoneOffset.UTC);
        List<Timeline.Bar> bars = timeline.bars();
        double most = bars.stream().mapToLong(Timeline.Bar::count).max().orElse(1);
        out.printf("%nRequests per %s, UTC%n", describe(seconds));
        for (Timeline.Bar bar : bars) {
            String drawn = "█".repeat((int) Math.ceil(BAR_WIDTH * bar.count() / most));
            out.println(String.format(Locale.ROOT, "%,13d  %s  %s", bar.count(), label.format(bar.start()), drawn)
                    .stripTrailing());
        }
    }

    private static String describe(long seconds) {
        if (seconds >= Timeline.DAY) {
            return plural(seconds / Timeline.DAY, "day");
        }
        if (seconds >= Timeline.HOUR) {
            return plural(seconds / Timeline.HOUR, "hour");
        }
        return seconds >= Timeline.MINUTE ? plural(seconds / Timeline.MINUTE, "minute") : plural(seconds, "second");
    }

    private static String plural(long count, String unit) {
        return count == 1 ? unit : count + " " + unit + "s";
    }
}
